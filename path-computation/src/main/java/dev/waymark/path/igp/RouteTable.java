package dev.waymark.path.igp;

import dev.waymark.topology.Area;
import dev.waymark.topology.Wiring;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.Stream;

/** Routes that are worked out for all routers, at one bit a link. */
final class RouteTable extends Routes {
    private final BitSet nextHops;
    private final BitSet local;
    private final Map<Long, BitSet> routersByIndex;
    private final Map<Area, BitSet> routersByArea;

    /**
     * @param routersByIndex the routers that have a route, by the SID index that came with it
     * @param routersByArea the same by the area that it came from; may be empty where no router's labels depend on that
     */
    RouteTable(
            Wiring wiring,
            BitSet nextHops,
            BitSet local,
            Map<Long, BitSet> routersByIndex,
            Map<Area, BitSet> routersByArea) {
        super(wiring);
        this.nextHops = nextHops;
        this.local = local;
        this.routersByIndex = routersByIndex;
        this.routersByArea = routersByArea;
    }

    @Override
    public boolean endsAt(int node) {
        return local.get(node);
    }

    @Override
    BitSet nextHopsKnownAt(int node) {
        return nextHops;
    }

    @Override
    Area areaAt(int node) {
        for (Map.Entry<Area, BitSet> routers : routersByArea.entrySet()) {
            if (routers.getValue().get(node)) {
                return routers.getKey();
            }
        }
        return Area.UNSPECIFIED;
    }

    @Override
    boolean hasIndex(int node, long index) {
        BitSet routers = routersByIndex.get(index);
        return routers != null && routers.get(node);
    }

    @Override
    RouteTable inFull() {
        return this;
    }

    /** Longest-prefix match: routers that have none of these routes take the other ones. */
    RouteTable orElse(RouteTable shorterPrefix) {
        BitSet routed = routed();
        BitSet links = new BitSet();
        links.or(nextHops);
        shorterPrefix.nextHops.stream()
                .filter(link -> !routed.get(wiring.from(link)))
                .forEach(links::set);
        BitSet ends = new BitSet();
        ends.or(shorterPrefix.local);
        ends.andNot(routed);
        ends.or(local);
        routed.or(shorterPrefix.routed());
        return new RouteTable(wiring, links, ends, Map.of(NO_SID, routed), Map.of());
    }

    private BitSet routed() {
        BitSet routed = new BitSet();
        routersByIndex.values().forEach(routed::or);
        return routed;
    }

    @Override
    int weight() {
        int routerBits = Stream.concat(routersByIndex.values().stream(), routersByArea.values().stream())
                .mapToInt(BitSet::size)
                .sum();
        return 256 + (nextHops.size() + local.size() + routerBits) / Byte.SIZE;
    }
}
