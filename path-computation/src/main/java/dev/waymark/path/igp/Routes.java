package dev.waymark.path.igp;

import dev.waymark.topology.Area;
import dev.waymark.topology.Wiring;
import java.util.BitSet;

/** Every router's next hops towards one destination. Safe for concurrent use. */
public abstract sealed class Routes permits RouteTable, GrowingRoutes {
    static final long NO_SID = -1;

    final Wiring wiring;

    Routes(Wiring wiring) {
        this.wiring = wiring;
    }

    /** Whether the router delivers the traffic itself. */
    public abstract boolean endsAt(int node);

    /** Whether the link is one of its router's next hops. */
    public boolean uses(int link) {
        return nextHopsKnownAt(wiring.from(link)).get(link);
    }

    public int nextHopCount(int node) {
        BitSet nextHops = nextHopsKnownAt(node);
        int count = 0;
        for (int link : wiring.out(node)) {
            count += nextHops.get(link) ? 1 : 0;
        }
        return count;
    }

    public int[] nextHops(int node) {
        BitSet nextHops = nextHopsKnownAt(node);
        int[] used = new int[nextHopCount(node)];
        int count = 0;
        for (int i = 0; count < used.length; i++) {
            int link = wiring.out(node)[i];
            if (nextHops.get(link)) {
                used[count++] = link;
            }
        }
        return used;
    }

    /** One bit a link, of which at least those of this router's links are right. */
    abstract BitSet nextHopsKnownAt(int node);

    /** The area that the router's route came from, where any router's labels depend on that. */
    abstract Area areaAt(int node);

    /** Whether the router has a route that came with this SID index. */
    abstract boolean hasIndex(int node, long index);

    abstract RouteTable inFull();

    /** About how many bytes it can come to take. */
    abstract int weight();
}
