package dev.waymark.lab.bgp;

import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.capture.IgpCaptures;
import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.Offers;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.TeAttributes;
import dev.waymark.topology.Topology;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Vertex;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Holds the current adverts of a database. */
public final class Adverts implements AdvertSink {
    private final Map<Map.Entry<Area, Vertex>, Advert> held = new LinkedHashMap<>();
    private final List<Finding> reported = new ArrayList<>();

    /** What the OSPF and IS-IS packets of a capture file amount to. */
    public static List<Advert> ofCapture(Path file) throws IOException {
        Adverts adverts = new Adverts();
        IgpCaptures captures = new IgpCaptures(IgpOptions.DEFAULT, adverts);
        try (InputStream in = Files.newInputStream(file)) {
            captures.read(file.toString(), in);
        }
        captures.flush();
        return adverts.all();
    }

    /** A generated network as IS-IS level 2 would have it. A router's system ID is its position plus one, and its SIDs' prefixes cost nothing. */
    public static List<Advert> inLevelTwo(Topology network) {
        return IntStream.range(0, network.nodes().size())
                .mapToObj(position -> inLevelTwo(network, position))
                .toList();
    }

    private static Advert inLevelTwo(Topology network, int position) {
        Area area = Area.isis(2);
        Node node = network.node(position);
        Offers.Builder offers = new Offers.Builder();
        for (PrefixSid sid : node.offers().prefixSids()) {
            offers.add(ReachablePrefix.own(sid.prefix(), area, 0))
                    .add(PrefixSid.own(sid.prefix(), area, sid.algorithm(), sid.index(), sid.lastHop()));
        }
        node.offers()
                .locators()
                .forEach(locator -> offers.add(ReachablePrefix.own(locator.prefix(), area, 0))
                        .add(locator));
        List<Adjacency> adjacencies = new ArrayList<>();
        for (int leaving : network.wiring().out(position)) {
            Link link = network.link(leaving);
            Vertex.Router neighbour = new Vertex.Router(network.wiring().to(leaving) + 1L);
            List<Adjacency.Sid> sids = new ArrayList<>();
            link.adjSids().forEach(sid -> sids.add(new Adjacency.LabelSid(neighbour, sid)));
            link.endXSids().forEach(sid -> sids.add(new Adjacency.EndX(neighbour, sid)));
            adjacencies.add(new Adjacency(neighbour, link.metric(), link.ends(), link.te(), TeAttributes.NONE, sids));
        }
        return new Advert.Router(
                area,
                new Vertex.Router(position + 1L),
                node.name(),
                node.routerId(),
                false,
                node.capabilities(),
                offers.build(),
                adjacencies,
                List.of(),
                null,
                Set.of(),
                List.of());
    }

    @Override
    public void put(Advert advert) {
        held.put(Map.entry(advert.area(), advert.vertex()), advert);
    }

    @Override
    public void withdraw(Area area, Vertex vertex) {
        held.remove(Map.entry(area, vertex));
    }

    @Override
    public void report(Finding finding) {
        reported.add(finding);
    }

    public List<Advert> all() {
        return List.copyOf(held.values());
    }

    /** The findings that belong to no advert. */
    public List<Finding> reported() {
        return List.copyOf(reported);
    }
}
