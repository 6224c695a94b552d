package dev.waymark.path.graph;

import dev.waymark.topology.Wiring;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * A weighted subgraph, laid out so that Dijkstra's algorithm reads memory in order. The arcs at a node are those from {@code
 * first(node)} up to {@code first(node + 1)}.
 */
public final class Arcs {
    /** An arc that is no link. */
    public record Extra(int node, int neighbour, long weight) {
        public Extra reversed() {
            return new Extra(neighbour, node, weight);
        }
    }

    private final int[] first;
    private final int[] links;
    private final int[] neighbours;
    private final long[] weights;

    private Arcs(Wiring wiring, BitSet included, IntToLongFunction weight, boolean outward) {
        first = new int[wiring.nodeCount() + 1];
        links = new int[included.cardinality()];
        neighbours = new int[links.length];
        weights = new long[links.length];
        int arc = 0;
        for (int node = 0; node < wiring.nodeCount(); node++) {
            for (int link : outward ? wiring.out(node) : wiring.in(node)) {
                if (included.get(link)) {
                    links[arc] = link;
                    neighbours[arc] = outward ? wiring.to(link) : wiring.from(link);
                    weights[arc++] = weight.applyAsLong(link);
                }
            }
            first[node + 1] = arc;
        }
    }

    private Arcs(Arcs base, int firstNumber, List<Extra> extras) {
        first = new int[base.first.length];
        links = new int[base.links.length + extras.size()];
        neighbours = new int[links.length];
        weights = new long[links.length];
        int[] byNode = IntStream.range(0, extras.size())
                .boxed()
                .sorted(Comparator.comparingInt(extra -> extras.get(extra).node))
                .mapToInt(Integer::intValue)
                .toArray();
        int arc = 0;
        int next = 0;
        for (int node = 0; node < nodeCount(); node++) {
            int count = base.first[node + 1] - base.first[node];
            System.arraycopy(base.links, base.first[node], links, arc, count);
            System.arraycopy(base.neighbours, base.first[node], neighbours, arc, count);
            System.arraycopy(base.weights, base.first[node], weights, arc, count);
            for (arc += count; next < byNode.length && extras.get(byNode[next]).node == node; next++) {
                int extra = byNode[next];
                links[arc] = firstNumber + extra;
                neighbours[arc] = extras.get(extra).neighbour;
                weights[arc++] = extras.get(extra).weight;
            }
            first[node + 1] = arc;
        }
    }

    /** These arcs and some more, which get the link numbers from {@code firstNumber} up. */
    public Arcs with(int firstNumber, List<Extra> extras) {
        return extras.isEmpty() ? this : new Arcs(this, firstNumber, extras);
    }

    /** Each node's outgoing links, for distances from the seeds. */
    public static Arcs outward(Wiring wiring, BitSet links, IntToLongFunction weight) {
        return new Arcs(wiring, links, weight, true);
    }

    /** Each node's incoming links, for distances to the seeds. */
    public static Arcs inward(Wiring wiring, BitSet links, IntToLongFunction weight) {
        return new Arcs(wiring, links, weight, false);
    }

    public int nodeCount() {
        return first.length - 1;
    }

    public int first(int node) {
        return first[node];
    }

    public int link(int arc) {
        return links[arc];
    }

    public int neighbour(int arc) {
        return neighbours[arc];
    }

    public long weight(int arc) {
        return weights[arc];
    }
}
