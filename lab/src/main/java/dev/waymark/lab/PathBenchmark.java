package dev.waymark.lab;

import com.google.common.math.Quantiles;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.PathEngine;
import dev.waymark.path.graph.Cost;
import dev.waymark.topology.Link;
import dev.waymark.topology.Topology;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * A whole answer (search, encoding and walk) beside JGraphT's Dijkstra, which finds only a path. They take turns at blocks of pairs, so
 * that both get exactly the same pairs and the same machine. The results are the {@link Times}, not the time of a block.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgs = {"-Xms2g", "-Xmx2g"})
@Warmup(iterations = 1, time = 8)
@Measurement(iterations = 1, time = 8)
@SuppressWarnings("NullAway.Init") // JMH sets the fields, through the setup method.
public class PathBenchmark {
    private static final int BLOCK = 50;

    /** The times of single requests in one iteration. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Times {
        private final List<Long> ours = new ArrayList<>();
        private final List<Long> baseline = new ArrayList<>();
        private int unproved;

        @Setup(Level.Iteration)
        public void clear() {
            ours.clear();
            baseline.clear();
            unproved = 0;
        }

        public int pairs() {
            return ours.size();
        }

        public double medianMs() {
            return Quantiles.median().compute(ours) / 1e6;
        }

        public double p99Ms() {
            return Quantiles.percentiles().index(99).compute(ours) / 1e6;
        }

        public double baselineMedianMs() {
            return Quantiles.median().compute(baseline) / 1e6;
        }

        /** Includes the requests that ran out of time with no answer. */
        public int notProvedOptimal() {
            return unproved;
        }
    }

    /** As {@link Networks#named} reads it. */
    @Param("1000")
    String network;

    @Param("TE")
    Workload workload;

    private PathEngine engine;
    private RandomPairs pairs;
    private Graph<String, DefaultWeightedEdge> graph;

    @Setup
    public void load() throws IOException {
        Topology topology = Networks.named(network);
        engine = new PathEngine(topology);
        pairs = new RandomPairs(topology, 1);
        graph = new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
        topology.nodes().forEach(node -> graph.addVertex(node.name()));
        for (Link link : topology.links()) {
            graph.setEdgeWeight(graph.addEdge(link.from(), link.to()), (double)
                    Cost.of(link).get(workload.objective()));
        }
    }

    @Benchmark
    public void block(Times times, Blackhole sink) {
        List<PathRequest> requests = Stream.generate(() -> workload.request(pairs.next(), engine))
                .limit(BLOCK)
                .toList();
        for (PathRequest request : requests) {
            long start = System.nanoTime();
            boolean proved = answer(request, sink);
            times.ours.add(System.nanoTime() - start);
            times.unproved += proved ? 0 : 1;
        }
        for (PathRequest request : requests) {
            long start = System.nanoTime();
            sink.consume(DijkstraShortestPath.findPathBetween(graph, request.getFrom(), request.getTo()));
            times.baseline.add(System.nanoTime() - start);
        }
    }

    /** Returns whether the answer is proved: an optimal list, or that there is none. */
    private boolean answer(PathRequest request, Blackhole sink) {
        try {
            Path path =
                    (workload == Workload.NEW_TOPOLOGY ? new PathEngine(engine.topology()) : engine).compute(request);
            sink.consume(path);
            return !path.getNotProvedOptimal();
        } catch (WaymarkException e) {
            if (e.code() != Failure.Code.NO_PATH && e.code() != Failure.Code.TIMEOUT) {
                throw e;
            }
            return e.code() == Failure.Code.NO_PATH;
        }
    }
}
