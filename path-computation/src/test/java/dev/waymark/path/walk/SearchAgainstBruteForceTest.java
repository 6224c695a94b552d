package dev.waymark.path.walk;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathMetrics;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.MixedNetworks;
import dev.waymark.path.PathEngine;
import dev.waymark.path.RandomNetworks;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.graph.Metric;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SearchAgainstBruteForceTest {
    private static final int NETWORKS = Integer.getInteger("waymark.networks", 250);

    @Test
    void everyAnswerIsTheCheapestListAndOfThoseTheShortest() {
        int[] bySegments = new int[5];
        for (int seed = 0; seed < NETWORKS; seed++) {
            RandomNetworks random = new RandomNetworks(seed);
            PathEngine engine = new PathEngine(random.topology());
            BruteForce bruteForce = new BruteForce(engine.topology());
            for (int i = 0; i < 20; i++) {
                PathRequest request = random.request();
                Optional<BruteForce.Best> best = bruteForce.best(request);
                assertThat(answer(engine, request, seed))
                        .as("seed %d, %s", seed, request)
                        .isEqualTo(best);
                bySegments[best.map(BruteForce.Best::segments).orElse(0)]++;
            }
        }
        assertThat(Arrays.stream(bySegments).min().orElseThrow())
                .as("requests with no path, and with each length of list: %s", Arrays.toString(bySegments))
                .isGreaterThan(10);
    }

    @Test
    void theSameHoldsWithBindingsPeersDomainsAlgorithmsAndAnycast() {
        Multiset<String> seen = TreeMultiset.create();
        for (int seed = 0; seed < NETWORKS / 2; seed++) {
            MixedNetworks random = new MixedNetworks(seed);
            PathEngine engine = new PathEngine(random.topology());
            BruteForce bruteForce = new BruteForce(engine.topology());
            for (int i = 0; i < 20; i++) {
                PathRequest request = random.request();
                Optional<BruteForce.Best> best = bruteForce.best(request);

                assertThat(answer(engine, request, seed))
                        .as("seed %d, %s", seed, request)
                        .isEqualTo(best);
                if (best.isPresent()) {
                    seen.addAll(features(request, engine.computeStanding(request)));
                }
            }
        }
        assertThat(List.of(
                        "binding",
                        "peering",
                        "segment after an LSP",
                        "segment after anycast",
                        "unseen hops",
                        "algorithm 1 on MPLS",
                        "algorithm 1 on SRV6",
                        "algorithm 128 on MPLS",
                        "algorithm 128 on SRV6",
                        "includeAll",
                        "minBandwidthMbps",
                        "adjacencySids",
                        "excludeOnBackup",
                        "ipv6"))
                .as("answers with each feature: %s", seen)
                .allMatch(feature -> seen.count(feature) > 10);
    }

    private static Set<String> features(PathRequest request, Path path) {
        Set<String> features = new HashSet<>();
        request.getAllFields().keySet().forEach(field -> features.add(field.getJsonName()));
        features.add("algorithm " + request.getAlgorithm() + " on " + request.getDataplane());
        features.add(path.getHasHopsOutsideTopology() ? "unseen hops" : "all in sight");
        for (int i = 0; i < path.getSegmentsCount(); i++) {
            Segment segment = path.getSegments(i);
            boolean lsp = segment.getType() == Segment.Type.BINDING;
            if (lsp) {
                features.add(segment.hasPeerAs() ? "peering" : "binding");
            }
            if (i + 1 < path.getSegmentsCount() && (lsp || !segment.getAnycast().isEmpty())) {
                features.add(lsp ? "segment after an LSP" : "segment after anycast");
            }
        }
        return features;
    }

    @Test
    void theAnswerDoesNotDependOnEarlierRequests() {
        for (int seed = 0; seed < 30; seed++) {
            RandomNetworks random = new RandomNetworks(seed);
            PathEngine warm = new PathEngine(random.topology());
            List<PathRequest> requests =
                    Stream.generate(random::request).limit(20).toList();
            assertThat(requests.parallelStream()
                            .map(request -> text(warm, request))
                            .toList())
                    .isEqualTo(requests.stream()
                            .map(request -> text(new PathEngine(warm.topology()), request))
                            .toList());
        }
    }

    private static String text(PathEngine engine, PathRequest request) {
        try {
            return engine.compute(request).toString();
        } catch (WaymarkException e) {
            return e.code().name();
        }
    }

    static Optional<BruteForce.Best> answer(PathEngine engine, PathRequest request, int seed) {
        try {
            Path path = engine.computeStanding(request);
            PathMetrics metrics = path.getMetrics();
            Cost cost = new Cost(metrics.getIgp(), metrics.getTe(), metrics.getDelayUs(), metrics.getHops());
            return Optional.of(new BruteForce.Best(
                    cost.get(Metric.valueOf(request.getMinimize().name())), path.getSegmentsCount()));
        } catch (WaymarkException e) {
            assertThat(e.code())
                    .as("seed %d, %s: %s", seed, request, e.getMessage())
                    .isEqualTo(Failure.Code.NO_PATH);
            return Optional.empty();
        }
    }
}
