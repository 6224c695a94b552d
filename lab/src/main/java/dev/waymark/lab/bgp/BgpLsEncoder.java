package dev.waymark.lab.bgp;

import static dev.waymark.lab.bgp.Tlvs.number;
import static dev.waymark.lab.bgp.Tlvs.tlv;

import com.google.common.primitives.Bytes;
import dev.waymark.topology.Area;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.Locator;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A BGP-LS producer: writes adverts as routes, and leaves out what BGP-LS cannot carry. It shares no code or constant with the decoder, so
 * that the two can be held against each other.
 */
public final class BgpLsEncoder {
    private static final int NODE = 1;
    private static final int LINK = 2;
    private static final int IPV4_PREFIX = 3;
    private static final int IPV6_PREFIX = 4;
    private static final int SRV6_SID = 6;
    private static final int BGP = 7;

    private static final List<RouteType> ROUTE_TYPES = List.of(
            RouteType.INTRA_AREA,
            RouteType.INTER_AREA,
            RouteType.EXTERNAL_1,
            RouteType.EXTERNAL_2,
            RouteType.NSSA_1,
            RouteType.NSSA_2);

    private final long as;
    private final Map<ByteBuffer, byte[]> routes = new LinkedHashMap<>();
    /** OSPFv2 names a LAN by its DR's address, and BGP-LS by the DR's router ID as well. */
    private final Map<IpAddress, Long> routerByAddress = new HashMap<>();

    private BgpLsEncoder(long as) {
        this.as = as;
    }

    /** The routes of a whole network, in instance 0 of an AS. */
    public static List<LinkStateRoute> routes(Collection<Advert> adverts, long as) {
        BgpLsEncoder encoder = new BgpLsEncoder(as);
        Map<Map.Entry<Area, Vertex>, List<Advert.Router>> routers = new LinkedHashMap<>();
        for (Advert advert : adverts) {
            if (advert instanceof Advert.Router router) {
                routers.computeIfAbsent(
                                Map.entry(router.area().inTopology(0), router.vertex()), key -> new ArrayList<>())
                        .add(router);
                router.adjacencies().stream()
                        .filter(link -> router.area().isOspf() && link.neighbour() instanceof Vertex.Lan)
                        .forEach(link -> encoder.routerByAddress.put(
                                link.ends().localAddress(), router.vertex().id()));
            }
        }
        routers.values().forEach(encoder::addRouter);
        adverts.stream().filter(Advert.Lan.class::isInstance).forEach(lan -> encoder.addLan((Advert.Lan) lan));
        return encoder.routes.entrySet().stream()
                .map(route -> new LinkStateRoute(route.getKey().array(), route.getValue()))
                .toList();
    }

    /** A full feed from an internal peer: an UPDATE for each route, and then End-of-RIB. */
    public static List<byte[]> updates(Collection<Advert> adverts, long as) {
        return Stream.concat(
                        routes(adverts, as).stream().map(LinkStateRoute::announcement),
                        Stream.of(LinkStateRoute.endOfRib()))
                .toList();
    }

    private void addRouter(List<Advert.Router> topologies) {
        Advert.Router first = Collections.min(topologies, Comparator.comparing(Advert::area));
        add(NODE, first, true, NodeTlvs.of(first, topologies));
        for (Advert.Router router : topologies) {
            Area area = router.area();
            for (Adjacency link : router.adjacencies()) {
                add(
                        LINK,
                        router,
                        true,
                        LinkTlvs.of(area, link),
                        node(257, area, link.neighbour(), true),
                        LinkTlvs.descriptors(link.ends()),
                        topology(area));
            }
            PrefixTlvs.each(router, (prefix, type, attribute) -> addPrefix(router, prefix, type, attribute));
            for (Locator locator : router.offers().locators()) {
                for (Srv6Sid sid : locator.endSids()) {
                    // The behaviour of a SID that states none is plain End.
                    byte[] behavior = tlv(1250, number(Math.max(1, sid.behavior()), 2), number(locator.algorithm(), 2));
                    add(
                            SRV6_SID,
                            router,
                            true,
                            Bytes.concat(behavior, Tlvs.structure(sid)),
                            topology(area),
                            tlv(518, sid.address().octets()));
                }
            }
            router.offers().interAsLinks().forEach(link -> addPeering(router.routerId(), link));
        }
    }

    private void addLan(Advert.Lan lan) {
        Area area = lan.area();
        add(NODE, lan, true, new byte[0]);
        for (Vertex.Router member : lan.members()) {
            add(
                    LINK,
                    lan,
                    true,
                    tlv(1095, number(0, area.isOspf() ? 2 : 3)),
                    node(257, area, member, true),
                    topology(area));
        }
        lan.prefixes().forEach(prefix -> addPrefix(lan, prefix, RouteType.INTRA_AREA, tlv(1155, number(0, 4))));
    }

    private void addPrefix(Advert advert, Prefix prefix, @Nullable RouteType type, byte[] attribute) {
        boolean ospf = advert.area().isOspf();
        boolean asWide = ospf && (type == RouteType.EXTERNAL_1 || type == RouteType.EXTERNAL_2);
        add(
                prefix.ipv6() ? IPV6_PREFIX : IPV4_PREFIX,
                advert,
                !asWide,
                attribute,
                topology(advert.area()),
                ospf && type != null ? tlv(264, number(ROUTE_TYPES.indexOf(type) + 1L, 1)) : new byte[0],
                tlv(
                        265,
                        number(prefix.length(), 1),
                        Arrays.copyOf(prefix.address().octets(), (prefix.length() + 7) / 8)));
    }

    /** RFC 9086 section 5.2. A link without an IPv4 router ID at each end cannot be written. */
    private void addPeering(@Nullable IpAddress routerId, InterAsLink link) {
        IpAddress peerId = link.remoteRouterId();
        if (routerId != null && !routerId.ipv6() && peerId != null && !peerId.ipv6()) {
            byte[] nlri = tlv(
                    LINK,
                    number(BGP, 1),
                    number(0, 8),
                    tlv(256, tlv(512, number(as, 4)), tlv(516, routerId.octets())),
                    tlv(257, tlv(512, number(link.remoteAs(), 4)), tlv(516, peerId.octets())),
                    LinkTlvs.descriptors(new LinkEnds(link.localAddress(), link.remoteAddress(), null, null)));
            routes.put(ByteBuffer.wrap(nlri), LinkTlvs.of(link));
        }
    }

    private void add(int type, Advert advert, boolean inArea, byte[] attribute, byte[]... descriptors) {
        Area area = advert.area();
        int protocol = switch (area.protocol()) {
            case ISIS -> area.id();
            case OSPFV2 -> 3;
            case OSPFV3 -> 6;
            case UNSPECIFIED -> throw new IllegalArgumentException("an advert names no IGP");
        };
        routes.putIfAbsent(
                ByteBuffer.wrap(tlv(
                        type,
                        number(protocol, 1),
                        number(0, 8),
                        node(256, area, advert.vertex(), inArea),
                        Bytes.concat(descriptors))),
                attribute);
    }

    private byte[] node(int type, Area area, Vertex vertex, boolean inArea) {
        return tlv(
                type,
                tlv(512, number(as, 4)),
                area.isOspf() && inArea ? tlv(514, number(area.id(), 4)) : new byte[0],
                tlv(515, id(area, vertex)));
    }

    private byte[] id(Area area, Vertex vertex) {
        if (vertex instanceof Vertex.Router router) {
            return LinkTlvs.id(area, router);
        }
        long id = ((Vertex.Lan) vertex).id();
        long designated =
                area.protocol() == Area.Protocol.OSPFV2 ? routerByAddress.getOrDefault(IpAddress.v4((int) id), 0L) : 0;
        return number(designated << 32 | id, area.isOspf() ? 8 : 7);
    }

    private static byte[] topology(Area area) {
        return area.topology() == 0 ? new byte[0] : tlv(263, number(area.topology(), 2));
    }
}
