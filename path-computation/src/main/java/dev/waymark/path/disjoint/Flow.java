package dev.waymark.path.disjoint;

import dev.waymark.path.graph.Arcs;
import dev.waymark.path.graph.Dijkstra;
import dev.waymark.path.query.Query;
import dev.waymark.path.search.Deadline;
import dev.waymark.topology.Wiring;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.SuurballeKDisjointShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;

/**
 * The cheapest two disjoint paths of links, by Suurballe's algorithm. They know nothing of segments, SRLGs, LANs or bounds, nor of which
 * headend goes with which endpoint, so no pair of lists costs less. Often they can be written as one.
 *
 * @param paths the links of each; none if no two were found
 */
record Flow(long lowerBound, List<List<Integer>> paths) {
    private static final int FEWEST_LINKS = 128;
    private static final int MOST_LINKS = 32_768;
    private static final int SOURCE = -1;
    private static final int SINK = -2;

    /** The links that a request may use, and what each costs it. */
    record Side(Query query, BitSet open, IntToLongFunction weight) {}

    /** Looks first among the links that lie on cheap paths, and takes more only while one of those could do better. */
    static Flow between(Wiring wiring, List<Side> sides, IntPredicate isRisk, Deadline deadline) {
        BitSet open = new BitSet();
        long[] weights = new long[wiring.linkCount()];
        Arrays.fill(weights, Dijkstra.UNREACHABLE);
        for (Side side : sides) {
            open.or(side.open);
            side.open.stream().forEach(link -> weights[link] = Math.min(weights[link], side.weight.applyAsLong(link)));
        }
        long[] through = cheapestThrough(wiring, sides, open, weights);
        List<Integer> links = open.stream()
                .filter(link -> through[link] < Dijkstra.UNREACHABLE && wiring.from(link) != wiring.to(link))
                .boxed()
                .sorted(Comparator.comparingLong(link -> through[link]))
                .toList();
        Flow flow = new Flow(0, List.of());
        for (int count = FEWEST_LINKS; count <= MOST_LINKS && !deadline.hasPassed(); count *= 4) {
            Flow within = suurballe(wiring, sides, isRisk, links.subList(0, Math.min(count, links.size())), weights);
            long withAnyOther =
                    count < links.size() ? through[links.get(0)] + through[links.get(count)] : Dijkstra.UNREACHABLE;
            if (within.lowerBound <= withAnyOther) {
                return within;
            }
            flow = new Flow(withAnyOther, within.paths);
        }
        return flow;
    }

    private static long[] cheapestThrough(Wiring wiring, List<Side> sides, BitSet open, long[] weights) {
        Dijkstra outward = new Dijkstra(Arcs.outward(wiring, open, link -> weights[link]), new BitSet());
        Dijkstra inward = new Dijkstra(Arcs.inward(wiring, open, link -> weights[link]), new BitSet());
        for (Side side : sides) {
            outward.reach(side.query.from(), 0);
            side.query.to().nodes().forEach(node -> inward.reach(node, 0));
        }
        long[] through = new long[weights.length];
        open.stream()
                .forEach(link -> through[link] =
                        outward.distanceTo(wiring.from(link)) + weights[link] + inward.distanceTo(wiring.to(link)));
        return through;
    }

    /** A link is a vertex, since JGraphT takes no parallel edges here. A router that only one path may pass is an edge. */
    private static Flow suurballe(
            Wiring wiring, List<Side> sides, IntPredicate isRisk, List<Integer> links, long[] weights) {
        Graph<Integer, DefaultWeightedEdge> graph = new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
        IntUnaryOperator entry = node -> weights.length + 2 * node;
        IntUnaryOperator exit = node -> {
            int in = entry.applyAsInt(node);
            if (!isRisk.test(node)) {
                return in;
            }
            join(graph, in, in + 1, 0);
            return in + 1;
        };
        for (int link : links) {
            join(graph, exit.applyAsInt(wiring.from(link)), link, weights[link]);
            join(graph, link, entry.applyAsInt(wiring.to(link)), 0);
        }
        int spare = SINK;
        for (Side side : sides) {
            int start = --spare;
            int end = --spare;
            join(graph, SOURCE, start, 0);
            join(graph, start, entry.applyAsInt(side.query.from()), 0);
            side.query.to().nodes().forEach(node -> join(graph, exit.applyAsInt(node), end, 0));
            join(graph, end, SINK, 0);
        }
        List<GraphPath<Integer, DefaultWeightedEdge>> paths =
                new SuurballeKDisjointShortestPaths<>(graph).getPaths(SOURCE, SINK, 2);
        if (paths.size() < 2) {
            return new Flow(Dijkstra.UNREACHABLE, List.of());
        }
        List<List<Integer>> crossed = paths.stream()
                .map(path -> path.getVertexList().stream()
                        .filter(vertex -> vertex >= 0 && vertex < weights.length)
                        .toList())
                .toList();
        return new Flow(
                crossed.stream()
                        .flatMap(List::stream)
                        .mapToLong(link -> weights[link])
                        .sum(),
                crossed);
    }

    private static void join(Graph<Integer, DefaultWeightedEdge> graph, int from, int to, long weight) {
        if (!graph.containsEdge(from, to)) {
            Graphs.addEdgeWithVertices(graph, from, to, (double) weight);
        }
    }
}
