package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.google.common.base.Splitter;
import com.google.rpc.RetryInfo;
import dev.waymark.agent.DryRun;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.ApplyPoliciesRequest;
import dev.waymark.api.v1.ExportServiceGrpc;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.HistoryServiceGrpc;
import dev.waymark.api.v1.PathBatch;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathServiceGrpc;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyServiceGrpc;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.ProtectionServiceGrpc;
import dev.waymark.api.v1.PushServiceGrpc;
import dev.waymark.api.v1.TopologyServiceGrpc;
import dev.waymark.controller.limits.Kind;
import dev.waymark.controller.limits.Limits;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.ClientCalls;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Places are held by requests that never finish arriving, so no test depends on how long anything takes. */
@Timeout(300)
class OverloadTest {
    private static final int BODY = 4096;
    private static final String PATH = "{\"from\": \"r1\", \"to\": \"r3\"}";
    private static final PathRequest REQUEST =
            PathRequest.newBuilder().setFrom("r1").setTo("r3").build();

    /** A route and a method of one kind. */
    private record Door(Kind kind, String route, MethodDescriptor<?, ?> method) {}

    private static final List<Door> DOORS = List.of(
            new Door(Kind.SEARCHES, "POST paths:compute", PathServiceGrpc.getComputePathMethod()),
            new Door(Kind.SEARCHES, "POST pairs:compute", PathServiceGrpc.getComputePairMethod()),
            new Door(Kind.SEARCHES, "POST packets:trace", PathServiceGrpc.getTracePacketMethod()),
            new Door(Kind.SEARCHES, "POST protection:compute", ProtectionServiceGrpc.getComputeProtectionMethod()),
            new Door(Kind.BATCHES, "POST paths:batchCompute", PathServiceGrpc.getBatchComputePathsMethod()),
            new Door(Kind.TABLES, "GET lfib", TopologyServiceGrpc.getGetLabelTablesMethod()),
            new Door(Kind.TABLES, "GET policies", PolicyServiceGrpc.getListPoliciesMethod()),
            new Door(Kind.TABLES, "POST history/paths:compute", HistoryServiceGrpc.getComputePastPathMethod()),
            new Door(Kind.IMPORTS, "POST export:import", ExportServiceGrpc.getImportExportMethod()),
            new Door(Kind.READS, "GET policies/gold", PolicyServiceGrpc.getGetPolicyMethod()),
            new Door(Kind.WRITES, "PUT policies/gold?dryRun=true", PolicyServiceGrpc.getPutPolicyMethod()),
            new Door(Kind.WRITES, "DELETE protection-groups/g", ProtectionServiceGrpc.getDeleteProtectionGroupMethod()),
            new Door(Kind.APPLIES, "POST policies:apply", PolicyServiceGrpc.getApplyPoliciesMethod()),
            new Door(Kind.IMPORTS, "POST topology:import", TopologyServiceGrpc.getImportTopologyMethod()),
            new Door(Kind.EMERGENCIES, "PUT pause", PushServiceGrpc.getPutPauseMethod()));

    private static Client api;
    private static ManagedChannel channel;
    private final List<AutoCloseable> held = new ArrayList<>();

    @BeforeAll
    static void start(@TempDir Path directory) {
        Map<String, String> limits =
                new HashMap<>(Map.of("waymark.limits.batch-size", "2", "waymark.limits.apply-size", "2"));
        Stream.of(Limits.Size.values()).forEach(size -> limits.put("waymark.limits." + size.setting(), "" + BODY));
        api = new Client(Controller.start(Client.options(directory).properties(limits)));
        channel = Grpc.newChannelBuilderForAddress(
                        "127.0.0.1", api.controller().grpcPort(), InsecureChannelCredentials.create())
                .build();
        api.importTopology(Client.triangle(50));
    }

    @AfterAll
    static void stop() {
        channel.shutdownNow();
        api.controller().close();
    }

    @AfterEach
    void everyPlaceIsGivenBack() throws Exception {
        for (AutoCloseable request : held) {
            request.close();
        }
        EnumSet.complementOf(EnumSet.of(Kind.SCRAPES)).forEach(kind -> awaitActive(kind, 0));
    }

    static Stream<Kind> kinds() {
        return DOORS.stream().map(Door::kind).distinct();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aFullKindIsShedOnBothProtocolsAndNoOtherIs(Kind full) throws Exception {
        fill(full, DOORS.stream().filter(door -> door.kind == full).findFirst().orElseThrow().method);
        double before = metric("waymark_requests_shed_total", full);
        int shed = 0;
        for (Door door : DOORS) {
            // Not a document, so that nothing is changed.
            HttpResponse<String> answer = send(door, "?");
            if (door.kind != full) {
                assertThat(answer.statusCode()).as(door.route).isIn(200, 400, 404);
                continue;
            }
            assertThat(answer.statusCode()).as(door.route).isEqualTo(429);
            assertThat(answer.headers().firstValue("Retry-After")).contains("1");
            assertThat(answer.body()).contains("OVERLOADED", "waymark.limits." + full.label());
            com.google.rpc.Status status =
                    refusal(() -> call(channel, door.method, new byte[0]), Failure.Code.OVERLOADED);
            assertThat(status.getDetails(1)
                            .unpack(RetryInfo.class)
                            .getRetryDelay()
                            .getSeconds())
                    .isOne();
            shed += 2;
        }
        assertThat(metric("waymark_requests_shed_total", full)).isEqualTo(before + shed);
    }

    @Test
    void thePageThatAnyoneMayLoadSharesNoPlaceWithReads() {
        fill(Kind.READS, PolicyServiceGrpc.getGetPolicyMethod());

        assertThat(api.send("GET", "/swagger-ui/index.html", "").statusCode()).isEqualTo(200);
    }

    @Test
    void aCallThatTakesNoPlaceStillHasASize() throws Exception {
        for (MethodDescriptor<?, ?> method : List.of(
                HealthGrpc.getCheckMethod(), HealthGrpc.getWatchMethod(), PolicyServiceGrpc.getWatchPoliciesMethod())) {
            refusal(() -> call(channel, method, new byte[1 << 20]), Failure.Code.TOO_LARGE);
        }
    }

    @Test
    void streamsOfPathsAreCounted() throws Exception {
        fill(Kind.STREAMS, PathServiceGrpc.getStreamPathsMethod());
        refusal(() -> call(channel, PathServiceGrpc.getStreamPathsMethod(), new byte[0]), Failure.Code.OVERLOADED);
    }

    @Test
    void withMoreRequestsStuckThanTomcatUsuallyHasThreadsProbesAndPushesGoOn() throws IOException {
        api.put("gold", 1, "'from': 'r1', 'to': 'r3'");
        Map<Kind, String> routes = Map.of(
                Kind.SEARCHES,
                "POST paths:compute",
                Kind.BATCHES,
                "POST paths:batchCompute",
                Kind.WRITES,
                "PUT policies/x",
                Kind.APPLIES,
                "POST policies:apply",
                Kind.EMERGENCIES,
                "PUT pause");
        for (Map.Entry<Kind, String> route : routes.entrySet()) {
            for (int i = 0; i < Limits.DEFAULT.places(route.getKey()); i++) {
                headOnly(route.getValue(), 100);
            }
            awaitActive(route.getKey(), Limits.DEFAULT.places(route.getKey()));
        }
        // These are refused, and Tomcat then waits for the rest of each.
        for (int i = 0; i < 40; i++) {
            assertThat(statusLine(headOnly("PUT policies/x", 100))).contains("429");
        }
        fill(Kind.TABLES, TopologyServiceGrpc.getGetLabelTablesMethod());

        assertThat(api.get("/actuator/health/readiness")).contains("UP");
        assertThat(HealthGrpc.newBlockingStub(channel)
                        .check(HealthCheckRequest.getDefaultInstance())
                        .getStatus())
                .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
        try (HeadendAgent agent = api.agent("r1", new DryRun(line -> {}))) {
            api.awaitState("gold", PolicyStatus.State.INSTALLED);
            api.importTopology(Client.triangle(5));
            assertThat(api.awaitState("gold", PolicyStatus.State.INSTALLED)
                            .getConfirmed()
                            .getNextHops(0)
                            .getNode())
                    .isEqualTo("r3");
            assertThat(api.get("/actuator/prometheus"))
                    .contains(
                            "waymark_convergence_seconds_count{cause=\"topology\"} 1",
                            "waymark_headends{protocol=\"AGENT\",state=\"connected\"} 1.0",
                            "waymark_topology_changes_total{change=\"altered\",element=\"link\"} 2.0",
                            "waymark_topology_changes_total{change=\"added\",element=\"router\"} 3.0");
        }
    }

    @Test
    void aLongBodyIsRefusedBeforeItIsSent() throws Exception {
        for (Door door : DOORS) {
            assertThat(statusLine(headOnly(door.route, BODY + 1)))
                    .as(door.route)
                    .contains("413");
            refusal(() -> call(channel, door.method, new byte[1 << 20]), Failure.Code.TOO_LARGE);
        }
    }

    @Test
    void aBodyOfNoStatedLengthOrACompressedOneIsHeldToTheLimitToo() throws Exception {
        assertThat(api.send("POST", "/api/v1/paths:compute", PATH + " ".repeat(BODY - PATH.length()))
                        .statusCode())
                .isEqualTo(200);
        for (String route : List.of("paths:compute", "topology:import")) {
            HttpRequest chunked = HttpRequest.newBuilder(
                            URI.create("http://127.0.0.1:" + api.controller().httpPort() + "/api/v1/" + route))
                    .version(HttpClient.Version.HTTP_1_1)
                    .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[BODY + 1])))
                    .build();
            assertThat(HttpClient.newHttpClient()
                            .send(chunked, HttpResponse.BodyHandlers.ofString())
                            .body())
                    .contains("TOO_LARGE", "4096 bytes");
        }
        refusal(
                () -> PathServiceGrpc.newBlockingStub(channel)
                        .withCompression("gzip")
                        .computePath(REQUEST.toBuilder().setTo("x".repeat(BODY)).build()),
                Failure.Code.TOO_LARGE);
    }

    @Test
    void batchesAndAppliesAreCountedAlikeOnBothProtocols() throws Exception {
        PathBatch batch = PathBatch.newBuilder()
                .addAllRequests(Collections.nCopies(3, REQUEST))
                .build();
        ApplyPoliciesRequest apply = ApplyPoliciesRequest.newBuilder()
                .addAllPolicies(
                        Collections.nCopies(3, Policy.newBuilder().setName("p").build()))
                .build();

        assertThat(api.send("POST", "/api/v1/paths:batchCompute", Json.print(batch))
                        .statusCode())
                .isEqualTo(413);
        assertThat(api.send("POST", "/api/v1/policies:apply", Json.print(apply)).statusCode())
                .isEqualTo(413);
        refusal(() -> PathServiceGrpc.newBlockingStub(channel).batchComputePaths(batch), Failure.Code.TOO_LARGE);
        refusal(() -> PolicyServiceGrpc.newBlockingStub(channel).applyPolicies(apply), Failure.Code.TOO_LARGE);
        assertThat(PathServiceGrpc.newBlockingStub(channel)
                        .batchComputePaths(batch.toBuilder().removeRequests(0).build())
                        .getResultsList())
                .hasSize(2);
    }

    @Test
    void namesThatCallersChooseAddNoSeries() {
        for (int i = 0; i < 3; i++) {
            sayMadeUpNames("zzq" + i);
        }
        String scrape = await().atMost(Client.PATIENCE)
                .until(
                        () -> api.get("/actuator/prometheus"),
                        text -> text.contains("GetProtectionGroup") && text.contains("/api/v1/routes"));
        assertThat(scrape.lines()
                        .filter(line -> line.toLowerCase(Locale.ROOT).contains("zzq") || line.contains("54321")))
                .isEmpty();
    }

    private static void sayMadeUpNames(String name) {
        for (String path : List.of(
                "/",
                "/api/v1/",
                "/api/v1/policies/",
                "/api/v1/routes?node=",
                "/actuator/",
                "/actuator/health/",
                "/swagger-ui/",
                "/v3/api-docs/")) {
            api.send("GET", path + name, "");
            api.send(name.toUpperCase(Locale.ROOT), path + name, "");
            api.send("GET", path + name, new byte[0], "Origin", "http://" + name + ".example");
        }
        api.send(
                "PUT",
                "/api/v1/policies/" + name + "?allowUnknown=true",
                "{\"color\": 7, \"path\": {\"from\": \"" + name + "\", \"to\": \"r3\"}}");
        api.send("POST", "/api/v1/paths:compute", PATH.replace("r1", name));
        ManagedChannel named = Grpc.newChannelBuilderForAddress(
                        "127.0.0.1", api.controller().grpcPort(), InsecureChannelCredentials.create())
                .overrideAuthority(name + ".localhost:54321")
                .build();
        try {
            for (MethodDescriptor<?, ?> method : List.of(
                    ProtectionServiceGrpc.getGetProtectionGroupMethod(),
                    PathServiceGrpc.getComputePathMethod().toBuilder()
                            .setFullMethodName("waymark.v1.PathService/" + name)
                            .build(),
                    PathServiceGrpc.getComputePathMethod().toBuilder()
                            .setFullMethodName(name + "/ComputePath")
                            .build())) {
                assertThatThrownBy(() -> call(named, method, new byte[0])).isInstanceOf(StatusRuntimeException.class);
                assertThatThrownBy(() -> call(channel, method, new byte[0])).isInstanceOf(StatusRuntimeException.class);
            }
        } finally {
            named.shutdownNow();
        }
    }

    private static HttpResponse<String> send(Door door, String body) {
        List<String> route = Splitter.on(' ').splitToList(door.route);
        return api.send(route.get(0), "/api/v1/" + route.get(1), body);
    }

    private Socket headOnly(String route, int length) throws IOException {
        Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), api.controller().httpPort());
        held.add(socket);
        socket.getOutputStream()
                .write((route.replace(" ", " /api/v1/") + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + length
                                + "\r\n\r\n")
                        .getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    private static String statusLine(Socket socket) throws IOException {
        return new String(socket.getInputStream().readNBytes("HTTP/1.1 200".length()), StandardCharsets.UTF_8);
    }

    /** A client sends the headers of a streaming call without waiting for a message. */
    private void fill(Kind kind, MethodDescriptor<?, ?> method) {
        for (int i = 0; i < Limits.DEFAULT.places(kind); i++) {
            ClientCall<byte[], byte[]> call = channel.newCall(
                    raw(method)
                            .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
                            .build(),
                    CallOptions.DEFAULT);
            call.start(new ClientCall.Listener<>() {}, new Metadata());
            held.add(() -> call.cancel("the test is over", null));
        }
        awaitActive(kind, Limits.DEFAULT.places(kind));
    }

    private static void call(ManagedChannel over, MethodDescriptor<?, ?> method, byte[] request) {
        ClientCalls.blockingUnaryCall(
                over, raw(method).setType(MethodDescriptor.MethodType.UNARY).build(), CallOptions.DEFAULT, request);
    }

    private static MethodDescriptor.Builder<byte[], byte[]> raw(MethodDescriptor<?, ?> method) {
        MethodDescriptor.Marshaller<byte[]> bytes = new MethodDescriptor.Marshaller<>() {
            @Override
            public InputStream stream(byte[] value) {
                return new ByteArrayInputStream(value);
            }

            @Override
            public byte[] parse(InputStream stream) {
                return new byte[0];
            }
        };
        return method.toBuilder(bytes, bytes);
    }

    private static com.google.rpc.Status refusal(Runnable call, Failure.Code code) throws IOException {
        StatusRuntimeException error = catchThrowableOfType(StatusRuntimeException.class, call::run);
        assertThat(error.getStatus().getCode()).as(error.getMessage()).isEqualTo(Status.Code.RESOURCE_EXHAUSTED);
        com.google.rpc.Status status = StatusProto.fromThrowable(error);
        assertThat(status.getDetails(0).unpack(Failure.class).getCode()).isEqualTo(code);
        return status;
    }

    private static void awaitActive(Kind kind, int count) {
        await().atMost(Client.PATIENCE)
                .pollDelay(Duration.ZERO)
                .alias(kind.label())
                .until(() -> metric("waymark_requests_active", kind) == count);
    }

    private static double metric(String name, Kind kind) {
        String start = name + "{kind=\"" + kind.label() + "\"} ";
        return api.get("/actuator/prometheus")
                .lines()
                .filter(line -> line.startsWith(start))
                .mapToDouble(line -> Double.parseDouble(line.substring(start.length())))
                .findFirst()
                .orElseThrow();
    }
}
