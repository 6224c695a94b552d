package dev.waymark.path.igp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import dev.waymark.path.MixedNetworks;
import dev.waymark.path.RandomNetworks;
import dev.waymark.topology.Link;
import dev.waymark.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GrowingRoutesTest {
    @Test
    void theyAreThoseOfTheWholeComputationInWhateverOrderTheyAreAskedFor() {
        int compared = 0;
        for (int seed = 0; seed < 150; seed++) {
            compared += compare(new RandomNetworks(seed).topology(), seed);
            compared += compare(new MixedNetworks(seed).topology(), seed);
            compared += compare(withZeroMetrics(new RandomNetworks(seed).topology(), new Random(seed)), seed);
        }
        assertThat(compared).isGreaterThan(1000);
    }

    private static int compare(Topology topology, int seed) {
        Igp igp = new Igp(topology);
        List<Integer> routers = new ArrayList<>(
                IntStream.range(0, topology.nodes().size()).boxed().toList());
        Random random = new Random(seed);
        int compared = 0;
        for (Fec fec : igp.advertisements().fecs()) {
            if (igp.routes(fec) instanceof GrowingRoutes growing) {
                Routes whole = new PrefixRoutes(
                                igp, igp.advertisements().offers(fec.prefix()), fec.topology(), fec.algorithm())
                        .compact();
                Collections.shuffle(routers, random);
                for (int router : routers) {
                    assertThat(seenAt(router, growing, fec))
                            .as("seed %d, %s at %d", seed, fec, router)
                            .isEqualTo(seenAt(router, whole, fec));
                }
                assertThat(growing.inFull().nextHopsKnownAt(0)).isEqualTo(whole.nextHopsKnownAt(0));
                compared++;
            }
        }
        return compared;
    }

    private static String seenAt(int router, Routes routes, Fec fec) {
        return Arrays.toString(routes.nextHops(router)) + routes.endsAt(router) + routes.hasIndex(router, fec.index());
    }

    private static Topology withZeroMetrics(Topology topology, Random random) {
        List<Link> links = topology.links().stream()
                .map(link -> random.nextInt(3) > 0
                        ? link
                        : new Link(
                                link.id(),
                                link.from(),
                                link.to(),
                                link.ends(),
                                link.lan(),
                                0,
                                Maps.transformValues(link.areas(), metric -> 0L),
                                link.te(),
                                link.flexAlgo(),
                                link.adjSids(),
                                link.endXSids()))
                .toList();
        return Topology.of(1, topology.nodes(), links, List.of());
    }
}
