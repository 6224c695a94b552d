package dev.waymark.lab.gobgp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Source;
import dev.waymark.controller.files.TopologyFile;
import dev.waymark.controller.files.TopologyFiles;
import dev.waymark.igp.IgpOptions;
import dev.waymark.lab.bgp.Adverts;
import dev.waymark.lab.bgp.BgpLsEncoder;
import dev.waymark.lab.bgp.LinkStateRoute;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.wire.source.SourceStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A recorded FRR network, read from its IGP and learnt from GoBGP. Each has one area: of more, GoBGP 3.10 loses routes. */
@Tag("bgp-ls")
class GobgpNetworkTest {
    @ParameterizedTest
    @ValueSource(strings = {"isis-sr", "ospf-sr"})
    void bothGiveTheSamePaths(String lab, @TempDir Path scratch) throws IOException {
        Path capture = Path.of("../igp-ingest/src/test/resources/frr", lab, "capture.pcap.gz");
        Topology igp = new TopologyFiles(IgpOptions.DEFAULT)
                .load(List.of(TopologyFile.of(capture)))
                .topology();
        List<Object> expected = answers(igp);
        assertThat(expected)
                .filteredOn(answer -> !(answer instanceof String))
                .hasSizeGreaterThan(igp.nodes().size());

        Neighbour neighbour = Neighbour.at(Receiver.ADDRESS).withGracefulRestart(120);
        try (Gobgpd gobgpd = new Gobgpd(scratch, neighbour)) {
            List<LinkStateRoute> routes = BgpLsEncoder.routes(Adverts.ofCapture(capture), Gobgpd.AS);
            gobgpd.add(routes);
            try (Receiver waymark = Receiver.of(neighbour, gobgpd)) {
                waymark.await(Source.State.SYNCHRONISED);
                assertThat(waymark.status.counted(SourceStatus.Counter.UPDATES)).isEqualTo(routes.size());
                assertThat(waymark.snapshots).hasSize(1);
                assertThat(answers(waymark.snapshots.get(0))).containsExactlyElementsOf(expected);
            }
        }
    }

    /** Between all routers, by each objective. */
    private static List<Object> answers(Topology topology) {
        PathEngine engine = new PathEngine(topology.withVersion(1), Duration.ofMinutes(1));
        List<Object> answers = new ArrayList<>();
        for (List<Node> ends : Lists.cartesianProduct(topology.nodes(), topology.nodes())) {
            for (PathRequest.Objective objective :
                    EnumSet.range(PathRequest.Objective.IGP, PathRequest.Objective.HOPS)) {
                try {
                    answers.add(engine.compute(PathRequest.newBuilder()
                            .setFrom(ends.get(0).name())
                            .setTo(ends.get(1).name())
                            .setMinimize(objective)
                            .build()));
                } catch (WaymarkException e) {
                    answers.add(e.getMessage());
                }
            }
        }
        return answers;
    }
}
