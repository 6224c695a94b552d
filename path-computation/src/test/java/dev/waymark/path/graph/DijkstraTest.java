package dev.waymark.path.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.path.RandomNetworks;
import dev.waymark.topology.Topology;
import java.util.BitSet;
import java.util.Random;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.AsWeightedGraph;
import org.junit.jupiter.api.Test;

class DijkstraTest {
    @Test
    void anAimedSearchIsExactOnPathsWithinItsRadiusAndALowerBoundElsewhere() {
        for (int seed = 0; seed < 300; seed++) {
            Topology topology = new RandomNetworks(seed).topology();
            Random random = new Random(seed);
            long heaviest = 1L << random.nextInt(2, 33);
            long[] weights = random.longs(topology.links().size(), 0, heaviest).toArray();
            var reference = new FloydWarshallShortestPaths<>(new AsWeightedGraph<>(
                    topology.graph(), link -> (double) weights[topology.links().indexOf(link)], false, false));
            BitSet all = new BitSet();
            all.set(0, weights.length);
            int goal = topology.nodes().size() - 1;
            Dijkstra search = new Dijkstra(Arcs.outward(topology.wiring(), all, link -> weights[link]), new BitSet());
            Dijkstra fromGoal = new Dijkstra(Arcs.inward(topology.wiring(), all, link -> weights[link]), new BitSet());
            search.reach(0, 0);
            fromGoal.reach(goal, 0);
            search.aimAt(fromGoal);
            long ceiling = search.distanceTo(goal) + random.nextLong(heaviest);
            search.settleUpTo(ceiling);

            for (int node = 0; node <= goal; node++) {
                String name = topology.node(node).name();
                double to = reference.getPathWeight(topology.node(0).name(), name);
                double onward =
                        reference.getPathWeight(name, topology.node(goal).name());
                double bound = (double) Math.min(search.distance(node), search.radius() - search.ahead(node));
                assertThat(bound).as("seed %d, %s", seed, name).isLessThanOrEqualTo(to);
                if (to + onward <= ceiling) {
                    assertThat(bound).as("seed %d, %s", seed, name).isEqualTo(to);
                }
            }
        }
    }
}
