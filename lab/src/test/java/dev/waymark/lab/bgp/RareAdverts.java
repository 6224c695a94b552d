package dev.waymark.lab.bgp;

import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Area;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.Label;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Offers;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.TeAttributes;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.SidMapping;
import dev.waymark.topology.advert.Vertex;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Adverts with what the recorded networks lack: OSPFv3, further topologies, mappings, peerings, external routes and the rarer flags. */
final class RareAdverts {
    private static final Vertex.Router R1 = new Vertex.Router(0xc0000201L);
    private static final Vertex.Router R2 = new Vertex.Router(0xc0000202L);
    private static final SidFlags FLAGS = new SidFlags(true, false, true, 7);
    private static final TeAttributes TE =
            new TeAttributes(5L, 900L, 800L, List.of(1, 40), List.of(101L, 102L), null, null);

    private RareAdverts() {}

    static Stream<List<Advert>> networks() {
        return Stream.of(
                List.of(router(Area.isis(1).inTopology(2), R2, true)),
                List.of(router(Area.ospfv2(1), R2, false)),
                List.of(router(Area.ospfv3(0), new Vertex.Lan(R2.id() << 32 | 9), true)));
    }

    private static Advert router(Area area, Vertex neighbour, boolean ipv6) {
        Prefix own = Prefix.parse(ipv6 ? "2001:db8::1/128" : "192.0.2.1/32");
        Prefix other = Prefix.parse(ipv6 ? "2001:db8::2/128" : "192.0.2.2/32");
        Offers.Builder offers = new Offers.Builder()
                .add(ReachablePrefix.own(own, area, 1))
                .add(new PrefixSid(own, area, 0, 0, new Label(15_100), PrefixSid.LastHop.KEEP, false, null, null))
                .add(new ReachablePrefix(other, area, 30, RouteType.INTER_AREA, 0, true, 0))
                .add(new PrefixSid(other, area, 128, 102, null, PrefixSid.LastHop.EXPLICIT_NULL, true, null, 99L))
                .add(new FlexAlgo(128, area, 100, 2, List.of(0), List.of(1), List.of(33), List.of(101L), true, null))
                .add(new InterAsLink(
                        64511,
                        IpAddress.parse("203.0.113.1"),
                        IpAddress.parse("198.51.100.1"),
                        IpAddress.parse("198.51.100.2"),
                        10,
                        List.of(
                                new AdjSid(new Label(24_000), false, FLAGS),
                                new AdjSid(new Label(24_001), false, new SidFlags(false, true, false, 0)))));
        List<Adjacency.Sid> sids = new ArrayList<>(List.of(new Adjacency.IndexSid(R2, 5, ipv6, FLAGS)));
        if (area.isOspf()) {
            offers.add(new ReachablePrefix(
                    Prefix.parse(ipv6 ? "::/0" : "0.0.0.0/0"),
                    area,
                    0,
                    RouteType.EXTERNAL_2,
                    20,
                    false,
                    0,
                    IpAddress.parse(ipv6 ? "2001:db8::9" : "192.0.2.9")));
        }
        if (ipv6) {
            Prefix locator = Prefix.parse("2001:db8:80::/48");
            offers.add(new ReachablePrefix(locator, area, 2, RouteType.INTRA_AREA, 0, false, 128))
                    .add(new Locator(locator, 128, List.of(sid("2001:db8:80::", 48))));
            sids.add(new Adjacency.EndX(R2, new EndXSid(sid("2001:db8:80:e001::", 57), 128, FLAGS)));
        }
        return new Advert.Router(
                area,
                R1,
                "r1",
                IpAddress.parse("192.0.2.1"),
                true,
                new Capabilities(
                        new LabelBlock(List.of(new LabelBlock.Range(20_000, 100), new LabelBlock.Range(16_000, 200))),
                        LabelBlock.NONE,
                        10,
                        3,
                        List.of(0, 128)),
                offers.build(),
                List.of(new Adjacency(neighbour, 10, new LinkEnds(null, null, 4L, null), TE, TE, sids)),
                List.of(new SidMapping(other, 16, 0, 200, !area.isOspf())),
                200,
                Set.of(own),
                List.of());
    }

    private static Srv6Sid sid(String address, int behavior) {
        return new Srv6Sid(IpAddress.parse(address), behavior, new Srv6Sid.Structure(32, 16, 16, 0));
    }
}
