package dev.waymark.path.graph;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Dijkstra's algorithm, which goes only as far as it is asked to and can then be resumed. {@link #aimAt} turns it into A*. */
public final class Dijkstra {
    /** Larger than any distance, and small enough to add a few of. */
    public static final long UNREACHABLE = Long.MAX_VALUE / 256;

    private final Arcs arcs;
    private final BitSet closedLinks;
    private final long[] distances;
    private NodeQueue queue = new NodeQueue();

    /** The distances of the search from the goal, which are exact up to its radius. */
    private long @Nullable [] toGoal;

    private long goalRadius;

    public Dijkstra(Arcs arcs, BitSet closedLinks) {
        this.arcs = arcs;
        this.closedLinks = closedLinks;
        distances = new long[arcs.nodeCount()];
        Arrays.fill(distances, UNREACHABLE);
    }

    /** Offers a distance, which may not be less than a radius that was already asked for or settled. */
    public void reach(int node, long distance) {
        if (distance < distances[node]) {
            distances[node] = distance;
            queue.add(node, distance + ahead(node));
        }
    }

    /**
     * Settles the rest in the order of distance plus {@link #ahead}, which the radius is then measured in too.
     *
     * @param fromGoal a search over the same arcs the other way, which must go no further. Both advance until they meet.
     */
    public void aimAt(Dijkstra fromGoal) {
        long shortest = UNREACHABLE;
        while (radius() + fromGoal.radius() < shortest) {
            int near = settleNext();
            int far = fromGoal.settleNext();
            shortest = Math.min(shortest, distances[near] + fromGoal.distances[near]);
            shortest = Math.min(shortest, distances[far] + fromGoal.distances[far]);
        }
        toGoal = fromGoal.distances;
        goalRadius = fromGoal.radius();
        NodeQueue unsettled = queue;
        queue = new NodeQueue();
        unsettled.forEach((node, distance) -> {
            if (distance == distances[node]) {
                queue.add(node, distance + ahead(node));
            }
        });
    }

    /** The least that the rest of the way from a node costs; 0 without a goal. */
    public long ahead(int node) {
        return toGoal == null ? 0 : Math.min(toGoal[node], goalRadius);
    }

    /** The least distance that is not settled; {@link #UNREACHABLE} once all are. */
    public long radius() {
        while (!queue.isEmpty()) {
            long key = queue.firstKey();
            int node = queue.firstNode();
            if (key == distances[node] + ahead(node)) {
                return Math.min(key, UNREACHABLE);
            }
            queue.removeFirst();
        }
        return UNREACHABLE;
    }

    /** Settles the nearest node and returns it; -1 once all are settled. */
    public int settleNext() {
        if (radius() == UNREACHABLE) {
            return -1;
        }
        int node = queue.firstNode();
        queue.removeFirst();
        long distance = distances[node];
        for (int arc = arcs.first(node), end = arcs.first(node + 1); arc < end; arc++) {
            long further = distance + arcs.weight(arc);
            if (further < distances[arcs.neighbour(arc)] && !closedLinks.get(arcs.link(arc))) {
                reach(arcs.neighbour(arc), further);
            }
        }
        return node;
    }

    public void settleUpTo(long distance) {
        long last = Math.min(distance, UNREACHABLE - 1);
        while (radius() <= last) {
            settleNext();
        }
    }

    /** Settles nodes until this one's distance is known, and returns it. With a goal, the node must have a way there. */
    public long distanceTo(int node) {
        while (radius() < Math.min(distances[node] + ahead(node), UNREACHABLE)) {
            settleNext();
        }
        return distances[node];
    }

    /** The least distance offered so far, which is the true one if it is within the radius. */
    public long distance(int node) {
        return distances[node];
    }
}
