package dev.waymark.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Topology;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The benchmark means something only if its feed is read as the network that it was written from. */
class BgpLsFeedTest {
    private static Set<List<Object>> links(Topology topology) {
        return topology.links().stream()
                .map(link -> List.<Object>of(
                        link.from(),
                        link.to(),
                        link.ends(),
                        link.metric(),
                        link.te(),
                        link.adjSids(),
                        link.endXSids().get(0).sid().address()))
                .collect(Collectors.toSet());
    }

    @Test
    void theFeedGivesTheNetworkAndItsPaths() throws Exception {
        Topology network = BgpLsBenchmark.network(300);
        Topology read = BgpLsBenchmark.read(BgpLsBenchmark.feed(network));

        assertThat(read.findings()).isEmpty();
        assertThat(links(read)).hasSize(2 * (6 * 300 - 21)).isEqualTo(links(network));
        for (Dataplane dataplane : List.of(Dataplane.MPLS, Dataplane.SRV6)) {
            PathRequest request = PathRequest.newBuilder()
                    .setFrom("r299")
                    .setTo("r300")
                    .setDataplane(dataplane)
                    .setMinimize(PathRequest.Objective.DELAY)
                    .build();
            assertThat(new PathEngine(read).compute(request).getMetrics().getDelayUs())
                    .isEqualTo(new PathEngine(network)
                            .compute(request)
                            .getMetrics()
                            .getDelayUs());
        }
    }
}
