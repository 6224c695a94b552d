package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Message;
import dev.waymark.agent.DryRun;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.PathBatch;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathResult;
import dev.waymark.api.v1.PathResults;
import dev.waymark.api.v1.PathServiceGrpc;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.Segment;
import dev.waymark.api.v1.TraceRequest;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.io.File;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Batches, streams, traces and pairs through a real controller. */
class PathKindsTest {
    private static final PathRequest R1_TO_R3 =
            PathRequest.newBuilder().setFrom("r1").setTo("r3").build();

    private static Client api;
    private static ManagedChannel channel;

    @BeforeAll
    static void start(@TempDir File directory) {
        api = new Client(Controller.start(Client.options(directory.toPath())));
        channel = Grpc.newChannelBuilderForAddress(
                        "127.0.0.1", api.controller().grpcPort(), InsecureChannelCredentials.create())
                .build();
        assertThatThrownBy(() ->
                        PathServiceGrpc.newBlockingV2Stub(channel).streamPaths().read())
                .hasMessageContaining("no topology yet");
    }

    @AfterAll
    static void stop() {
        channel.shutdownNow();
        api.controller().close();
    }

    @BeforeEach
    void reset() {
        api.importTopology(Client.triangle(50));
    }

    private static String post(String call, Message body) {
        return api.send("POST", "/api/v1/" + call, Json.print(body)).body();
    }

    @Test
    void aBatchKeepsItsOrderAndGivesEachRequestItsOwnError() {
        PathBatch batch = Json.read("""
                {"requests": [{"from": "r1", "to": "r3"}, {"from": "r1", "to": "r9"}, {"from": "r1"},
                              {"from": "r1", "to": "r3", "bounds": {"igp": 1}}, {"from": "r3", "to": "r2"}]}
                """, PathBatch.newBuilder()).build();

        PathResults results = Json.read(post("paths:batchCompute", batch), PathResults.newBuilder())
                .build();

        assertThat(results.getResultsList())
                .map(result -> result.hasPath()
                        ? result.getPath().getSegments(0).getNode()
                        : result.getError().getCode().name())
                .containsExactly("r3", "NOT_FOUND", "BAD_REQUEST", "NO_PATH", "r2");
        assertThat(results.getTopologyVersion())
                .isEqualTo(results.getResults(0).getPath().getTopologyVersion());
        assertThat(PathServiceGrpc.newBlockingStub(channel).batchComputePaths(batch))
                .isEqualTo(results);
    }

    @Test
    void aBatchHasAtMostTenThousandRequests() {
        PathBatch.Builder batch = PathBatch.newBuilder();
        assertThat(Json.read(post("paths:batchCompute", batch.build()), PathResults.newBuilder())
                        .getResultsList())
                .isEmpty();
        batch.addAllRequests(Collections.nCopies(10_000, R1_TO_R3));
        assertThat(Json.read(post("paths:batchCompute", batch.build()), PathResults.newBuilder())
                        .getResultsCount())
                .isEqualTo(10_000);
        assertThat(post("paths:batchCompute", batch.addRequests(R1_TO_R3).build()))
                .contains("413", "the limit is 10000");
    }

    @Test
    void aStreamStaysOnItsSnapshotAndGoesOnAfterAnError() throws Exception {
        var stream = PathServiceGrpc.newBlockingV2Stub(channel).streamPaths();
        stream.write(R1_TO_R3);
        PathResult first = stream.read();
        assertThat(api.importTopology(Client.triangle(5)))
                .isGreaterThan(first.getPath().getTopologyVersion());

        stream.write(R1_TO_R3.toBuilder().setTo("x".repeat(1 << 20)).build());
        for (int i = 0; i < 600; i++) {
            stream.write(R1_TO_R3);
        }
        stream.halfClose();

        assertThat(stream.read().getError().getCode()).isEqualTo(Failure.Code.TOO_LARGE);
        for (int i = 0; i < 600; i++) {
            assertThat(stream.read()).isEqualTo(first);
        }
        assertThat(stream.read()).isNull();
    }

    @Test
    void aPairAndATraceAreTheSameOverRestAndGrpc() {
        PathServiceGrpc.PathServiceBlockingStub paths =
                PathServiceGrpc.newBlockingStub(channel).withDeadlineAfter(Client.PATIENCE);
        PairRequest pair =
                PairRequest.newBuilder().setFirst(R1_TO_R3).setSecond(R1_TO_R3).build();
        TraceRequest trace =
                TraceRequest.newBuilder().setFrom("r1").addLabels(16003).build();
        assertThat(post("pairs:compute", pair)).contains("422", "neither path can avoid link");

        api.importTopology(Client.triangle(5));

        assertThat(post("pairs:compute", pair))
                .contains("\"cost\":\"25\"")
                .isEqualTo(Json.print(paths.computePair(pair)) + "\n");
        assertThat(post("packets:trace", trace))
                .contains("\"delivered\":true")
                .isEqualTo(Json.print(paths.tracePacket(trace)) + "\n");
    }

    @Test
    void anExplicitPolicyStaysOnItsHopsWhenTheIgpMoves() {
        try (HeadendAgent agent = api.agent("r1", new DryRun(line -> {}))) {
            assertThat(api.put("pinned", 1, "'from': 'r1', 'to': 'r3', 'hops': ['r22']"))
                    .isEqualTo(404);
            api.put("pinned", 1, "'from': 'r1', 'to': 'r3', 'hops': ['r2']");
            assertThat(api.awaitState("pinned", PolicyStatus.State.INSTALLED)
                            .getConfirmed()
                            .getSegmentsList())
                    .map(Segment::getLabel)
                    .containsExactly(16003);

            api.importTopology(Client.triangle(5));

            assertThat(api.awaitState("pinned", PolicyStatus.State.INSTALLED)
                            .getConfirmed()
                            .getSegmentsList())
                    .map(Segment::getLabel)
                    .containsExactly(16002, 16003);
        }
    }

    @Test
    void aHeadendGetsTheContainerThatWasWalked() {
        String router = """
                - name: r%1$d
                  srv6Msd: 1
                  locators: [{prefix: "fc00:0:%1$d::/48", endSids: [{sid: "fc00:0:%1$d::", behavior: 43, structure: {block: 32, node: 16, argument: 80}}]}]
                """;
        api.importTopology(
                "nodes:\n" + router.formatted(1) + router.formatted(2) + router.formatted(3)
                        + "links: [{from: r1, to: r2, metric: 1, bidirectional: true}, {from: r2, to: r3, metric: 1, bidirectional: true}]");
        List<String> printed = new CopyOnWriteArrayList<>();
        try (HeadendAgent agent = api.agent("r1", new DryRun(printed::add))) {
            api.put("packed", 2, "'from': 'r1', 'to': 'r3', 'dataplane': 'srv6', 'via': ['r2']");

            assertThat(api.awaitState("packed", PolicyStatus.State.INSTALLED)
                            .getConfirmed()
                            .getSegmentsList())
                    .map(Segment::getSid)
                    .containsExactly("fc00:0:2:3::");
            assertThat(printed).anyMatch(line -> line.contains("[fc00:0:2:3::] via r2"));
        }
    }
}
