package dev.waymark.path.igp;

import com.google.common.base.Suppliers;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dev.waymark.topology.Area;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.Topology;
import dev.waymark.topology.Wiring;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;
import org.jspecify.annotations.Nullable;

/** Which router has an address, and which routers can see each other. Only one thread may use it. */
final class Whereabouts {
    private record Member(Area area, int router) {}

    private final Topology topology;
    private final Wiring wiring;
    private final Advertisements advertisements;
    private final SetMultimap<IpAddress, Integer> routerIds = LinkedHashMultimap.create();
    private final SetMultimap<IpAddress, Integer> interfaces = LinkedHashMultimap.create();
    private final Supplier<UnionFind<Member>> areaParts = Suppliers.memoize(this::findAreaParts);

    Whereabouts(Topology topology, Advertisements advertisements) {
        this.topology = topology;
        this.advertisements = advertisements;
        wiring = topology.wiring();
        for (int router = 0; router < wiring.nodeCount(); router++) {
            put(routerIds, topology.node(router).routerId(), router);
            for (InterAsLink exit : topology.node(router).offers().interAsLinks()) {
                put(interfaces, exit.localAddress(), router);
            }
        }
        for (int link = 0; link < wiring.linkCount(); link++) {
            put(interfaces, topology.link(link).ends().localAddress(), wiring.from(link));
            put(interfaces, topology.link(link).ends().remoteAddress(), wiring.to(link));
        }
    }

    /** A router that only redistributes a prefix does not have it. */
    List<Integer> routersWith(Prefix prefix) {
        if (prefix.isHost()) {
            for (SetMultimap<IpAddress, Integer> index : List.of(routerIds, interfaces)) {
                if (index.containsKey(prefix.address())) {
                    return List.copyOf(index.get(prefix.address()));
                }
            }
        }
        return advertisements.offers(prefix).stream()
                .filter(offer -> offer.owned() && offer.reach().type() == RouteType.INTRA_AREA)
                .map(Offer::node)
                .distinct()
                .toList();
    }

    /** The router at the far end, or {@link Lsp#OUTSIDE}. */
    int peer(InterAsLink exit) {
        return addressesOfPeer(exit).stream()
                .map(this::routersWith)
                .filter(routers -> routers.size() == 1)
                .map(routers -> routers.get(0))
                .findFirst()
                .orElse(Lsp.OUTSIDE);
    }

    static List<Prefix> addressesOfPeer(InterAsLink exit) {
        return Stream.of(exit.remoteRouterId(), exit.remoteAddress())
                .filter(Objects::nonNull)
                .map(Prefix::host)
                .distinct()
                .toList();
    }

    /** Whether links of one area join the two, so that the topology shows whatever lies between them. */
    boolean shareAnArea(int one, int other) {
        UnionFind<Member> parts = areaParts.get();
        Set<Area> areas = advertisements.areasOf(other);
        return wiring.in(one).length > 0
                && wiring.in(other).length > 0
                && advertisements.areasOf(one).stream()
                        .anyMatch(area -> areas.contains(area)
                                && parts.inSameSet(new Member(area, one), new Member(area, other)));
    }

    private UnionFind<Member> findAreaParts() {
        UnionFind<Member> parts = new UnionFind<>(Set.of());
        Set<Member> known = new HashSet<>();
        for (int link = 0; link < wiring.linkCount(); link++) {
            for (Area area : topology.link(link).areas().keySet()) {
                List<Member> ends = List.of(new Member(area, wiring.from(link)), new Member(area, wiring.to(link)));
                ends.stream().filter(known::add).forEach(parts::addElement);
                parts.union(ends.get(0), ends.get(1));
            }
        }
        return parts;
    }

    private static void put(SetMultimap<IpAddress, Integer> index, @Nullable IpAddress address, int router) {
        if (address != null) {
            index.put(address, router);
        }
    }
}
