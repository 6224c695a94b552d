package dev.waymark.path.igp;

import dev.waymark.topology.Area;
import dev.waymark.topology.Wiring;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.Stream;

/** Every router's next hops towards one destination, at one bit a link. */
public final class Routes {
    static final long NO_SID = -1;

    private final Wiring wiring;
    private final BitSet nextHops;
    private final BitSet local;
    private final Map<Long, BitSet> routersByIndex;
    private final Map<Area, BitSet> routersByArea;

    /**
     * @param routersByIndex the routers that have a route, by the SID index that came with it
     * @param routersByArea the same by the area that it came from; empty where no router's labels depend on that
     */
    Routes(
            Wiring wiring,
            BitSet nextHops,
            BitSet local,
            Map<Long, BitSet> routersByIndex,
            Map<Area, BitSet> routersByArea) {
        this.routersByArea = routersByArea;
        this.wiring = wiring;
        this.nextHops = nextHops;
        this.local = local;
        this.routersByIndex = routersByIndex;
    }

    /** Whether the link is one of its router's next hops. */
    public boolean uses(int link) {
        return nextHops.get(link);
    }

    public int[] nextHops(int node) {
        int[] links = wiring.out(node);
        int[] used = new int[links.length];
        int count = 0;
        for (int link : links) {
            if (nextHops.get(link)) {
                used[count++] = link;
            }
        }
        return Arrays.copyOf(used, count);
    }

    /** Whether the router delivers the traffic itself. */
    public boolean endsAt(int node) {
        return local.get(node);
    }

    Area areaAt(int node) {
        for (Map.Entry<Area, BitSet> routers : routersByArea.entrySet()) {
            if (routers.getValue().get(node)) {
                return routers.getKey();
            }
        }
        return Area.UNSPECIFIED;
    }

    boolean hasIndex(int node, long index) {
        BitSet routers = routersByIndex.get(index);
        return routers != null && routers.get(node);
    }

    /** The routers whose route came with this SID index. The set is the caller's own. */
    BitSet withIndex(long index) {
        BitSet routers = new BitSet();
        routers.or(routersByIndex.getOrDefault(index, routers));
        return routers;
    }

    /** Longest-prefix match: routers that have none of these routes take the other ones. */
    Routes orElse(Routes shorterPrefix) {
        BitSet routed = routed();
        BitSet links = (BitSet) nextHops.clone();
        shorterPrefix.nextHops.stream()
                .filter(link -> !routed.get(wiring.from(link)))
                .forEach(links::set);
        BitSet ends = (BitSet) shorterPrefix.local.clone();
        ends.andNot(routed);
        ends.or(local);
        routed.or(shorterPrefix.routed());
        return new Routes(wiring, links, ends, Map.of(NO_SID, routed), Map.of());
    }

    private BitSet routed() {
        BitSet routed = new BitSet();
        routersByIndex.values().forEach(routed::or);
        return routed;
    }

    /** About how many bytes it takes. */
    int weight() {
        return 256
                + (nextHops.size()
                                + local.size()
                                + Stream.concat(routersByIndex.values().stream(), routersByArea.values().stream())
                                        .mapToInt(BitSet::size)
                                        .sum())
                        / 8;
    }
}
