package dev.waymark.lab.gobgp;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.v1.ImportTopologyRequest;
import dev.waymark.api.v1.ListSourcesRequest;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathServiceGrpc;
import dev.waymark.api.v1.Source;
import dev.waymark.api.v1.SourceList;
import dev.waymark.api.v1.SourceServiceGrpc;
import dev.waymark.api.v1.TopologyServiceGrpc;
import dev.waymark.controller.files.TopologyFile;
import dev.waymark.controller.files.TopologyFiles;
import dev.waymark.controller.server.Controller;
import dev.waymark.controller.server.ControllerOptions;
import dev.waymark.igp.IgpOptions;
import dev.waymark.lab.bgp.Adverts;
import dev.waymark.lab.bgp.BgpLsEncoder;
import dev.waymark.lab.bgp.LinkStateRoute;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Topology;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** A whole controller, from its configuration file to its API, on two sessions with GoBGP. */
@Tag("bgp-ls")
@ResourceLock("controller")
class GobgpControllerTest {
    private static final Path CAPTURE = Path.of("../igp-ingest/src/test/resources/frr/isis-sr/capture.pcap.gz");
    private static final String SOURCE = """
                %s:
                  protocol: bgp-ls
                  peer: 127.0.0.1
                  port: %d
                  local-address: 127.0.0.3
                  local-as: 4200000001
                  router-id: 192.0.2.200
                  password: {file: "%s"}
            """;

    @Test
    void twoPeersGiveOneTopologyThatOutlastsBoth(@TempDir Path scratch) throws IOException {
        Neighbour waymark = Neighbour.at("127.0.0.3").withPassword("a-lab-key").withGracefulRestart(1);
        List<LinkStateRoute> routes = BgpLsEncoder.routes(Adverts.ofCapture(CAPTURE), Gobgpd.AS);
        Path key = Files.writeString(scratch.resolve("key"), "a-lab-key\n");
        try (Gobgpd west = new Gobgpd(scratch, waymark);
                Gobgpd east = new Gobgpd(scratch, waymark)) {
            west.add(routes);
            east.add(routes);
            Path config = Files.writeString(
                    scratch.resolve("waymark.yaml"),
                    "waymark:\n  sources:\n" + SOURCE.formatted("west", west.port(), key)
                            + SOURCE.formatted("east", east.port(), key));
            try (Controller controller = Controller.start(new ControllerOptions(scratch.resolve("data"))
                    .httpPort(0)
                    .grpcPort(0)
                    .quiet(true)
                    .configFile(config))) {
                ManagedChannel channel = Grpc.newChannelBuilderForAddress(
                                "127.0.0.1", controller.grpcPort(), InsecureChannelCredentials.create())
                        .proxyDetector(target -> null)
                        .build();
                try {
                    tryOut(channel, west, east);
                } finally {
                    channel.shutdownNow();
                }
            }
        }
    }

    private static void tryOut(ManagedChannel channel, Gobgpd west, Gobgpd east) {
        Supplier<SourceList> sources =
                () -> SourceServiceGrpc.newBlockingStub(channel).listSources(ListSourcesRequest.getDefaultInstance());
        PathRequest request = PathRequest.newBuilder()
                .setFrom("r1")
                .setTo("r7")
                .setMinimize(PathRequest.Objective.DELAY)
                .build();
        Topology igp = new TopologyFiles(IgpOptions.DEFAULT)
                .load(List.of(TopologyFile.of(CAPTURE)))
                .topology();
        Runnable answersAsTheIgpWould =
                () -> assertThat(PathServiceGrpc.newBlockingStub(channel).computePath(request))
                        .isEqualTo(new PathEngine(igp.withVersion(1)).compute(request));

        awaitRouters(sources, igp.nodes().size(), igp.nodes().size());
        answersAsTheIgpWould.run();
        assertThatThrownBy(() -> TopologyServiceGrpc.newBlockingStub(channel)
                        .importTopology(ImportTopologyRequest.getDefaultInstance()))
                .hasMessageContaining("the topology comes from live sources");

        west.kill();
        awaitRouters(sources, 0, igp.nodes().size());
        assertThat(sources.get().getStale()).isFalse();

        east.kill();
        awaitRouters(sources, 0, 0);
        assertThat(sources.get().getStaleRouters()).isEqualTo(igp.nodes().size());
        answersAsTheIgpWould.run();
    }

    private static void awaitRouters(Supplier<SourceList> sources, Integer... seen) {
        eventually(() -> {
            SourceList list = sources.get();
            assertThat(list.getSourcesList())
                    .as(list::toString)
                    .extracting(Source::getRouters)
                    .containsExactly(seen);
            assertThat(list.getTopologyVersion()).isOne();
        });
    }
}
