package dev.waymark.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.Topology;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NetworksTest {
    @Test
    void aGeneratedRouterHasLinksBothWaysToThreePredecessors() throws IOException {
        Topology topology = Networks.named("1000");

        assertThat(topology.links()).hasSize(2 * (1 + 2 + 3 * 997));
        assertThat(topology.links().stream()
                        .filter(link -> link.te().adminGroups().contains(IspNetwork.TENTH_OF_LINKS))
                        .count())
                .isBetween(500L, 700L);
    }

    @Test
    void aMapKeepsItsDirectionsWeightsAndDelays() {
        Topology topology = Networks.repetita(List.of(
                "NODES 2",
                "label x y",
                "a 0.0 0.0",
                "b 0.0 0.0",
                "",
                "EDGES 1",
                "label src dest weight bw delay",
                "l 1 0 250 1000 4"));

        assertThat(topology.links())
                .extracting(link -> link.from() + ">" + link.to() + " " + link.metric() + " "
                        + link.te().delayUs())
                .containsExactly("r2>r1 250 4000");
    }

    @Test
    void noPairComesAgainBeforeAllHaveCome() {
        RandomPairs pairs = new RandomPairs(IspNetwork.generate(30, 1), 1);

        assertThat(Stream.generate(pairs::next).limit(30 * 29))
                .doesNotHaveDuplicates()
                .noneMatch(ends -> ends.from().equals(ends.to()));
    }
}
