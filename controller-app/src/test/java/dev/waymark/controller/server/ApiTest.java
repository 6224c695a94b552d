package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.waymark.agent.DryRun;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.AuditServiceGrpc;
import dev.waymark.api.v1.ExportServiceGrpc;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.HistoryServiceGrpc;
import dev.waymark.api.v1.ListPoliciesRequest;
import dev.waymark.api.v1.ListPoliciesResponse;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathServiceGrpc;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyServiceGrpc;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.PolicyStatus.State;
import dev.waymark.api.v1.Problem;
import dev.waymark.api.v1.ProtectionServiceGrpc;
import dev.waymark.api.v1.PushServiceGrpc;
import dev.waymark.api.v1.RouteTables;
import dev.waymark.api.v1.TopologyServiceGrpc;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.protobuf.StatusProto;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServiceResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One controller, with real PostgreSQL, HTTP, gRPC and agents. */
class ApiTest {
    private static final String R1_TO_R3 = "'from': 'r1', 'to': 'r3'";

    private static Client api;
    private static ManagedChannel channel;
    private final List<String> printed = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void start(@TempDir Path directory) {
        api = new Client(
                Controller.start(Client.options(directory).properties(Map.of("waymark.limits.import-body", "100KB"))));
        channel = Grpc.newChannelBuilderForAddress(
                        "127.0.0.1", api.controller().grpcPort(), InsecureChannelCredentials.create())
                .build();
    }

    @AfterAll
    static void stop() {
        channel.shutdownNow();
        api.controller().close();
    }

    @BeforeEach
    void reset() {
        PolicyServiceGrpc.PolicyServiceBlockingStub policies = PolicyServiceGrpc.newBlockingStub(channel);
        for (Policy policy :
                policies.listPolicies(ListPoliciesRequest.getDefaultInstance()).getPoliciesList()) {
            assertThat(api.send("DELETE", "/api/v1/policies/" + policy.getName(), "")
                            .statusCode())
                    .isEqualTo(200);
        }
        api.importTopology(Client.triangle(50));
    }

    @Test
    void aPolicyFollowsTheTopologyOntoItsHeadend() {
        try (HeadendAgent agent = api.agent("192.0.2.1", new DryRun(printed::add))) {
            assertThat(api.put("gold", 1, R1_TO_R3)).isEqualTo(201);
            assertThat(api.awaitState("gold", State.INSTALLED)
                            .getConfirmed()
                            .getNextHops(0)
                            .getLabelsList())
                    .containsExactly(16003);

            api.importTopology(Client.triangle(60));
            api.importTopology(Client.triangle(5));
            assertThat(api.awaitState("gold", State.INSTALLED)
                            .getConfirmed()
                            .getNextHops(0)
                            .getNode())
                    .isEqualTo("r3");

            assertThat(api.put("gold", 1, R1_TO_R3 + ", 'bounds': {'igp': 1}")).isEqualTo(200);
            assertThat(api.status("gold").getError().getCode()).isEqualTo(Failure.Code.NO_PATH);
            await().atMost(Client.PATIENCE).until(() -> !api.status("gold").hasConfirmed());
        }
        assertThat(printed)
                .map(line -> line.replaceFirst(" on .*", ""))
                .containsExactly(
                        "install gold (color 1 to 192.0.2.3): push [16003] via r2",
                        "replace gold (color 1 to 192.0.2.3): forward via r3",
                        "remove gold (color 1 to 192.0.2.3)");
        assertThat(api.get("/actuator/prometheus"))
                .contains("waymark_policies{state=\"NO_PATH\"} 1.0", "waymark_topology_links 6.0");
    }

    @Test
    void aRefusalIsShownWithTheStackThatStays() {
        try (HeadendAgent agent = api.agent("r1", new DryRun(printed::add, 1))) {
            api.put("deep", 1, R1_TO_R3);
            api.awaitState("deep", State.INSTALLED);
            api.put("deep", 1, R1_TO_R3 + ", 'via': ['r2']");

            PolicyStatus status = api.awaitState("deep", State.REFUSED);
            assertThat(status.getRefusal()).isEqualTo("the list is 2 deep, and the MSD is 1");
            assertThat(status.getError().getMessage()).isEqualTo("r1 refused the policy: " + status.getRefusal());
            assertThat(status.getConfirmed().getSegmentsCount()).isOne();
        }
    }

    @Test
    void concurrentWritesAndImportsLeaveTheHeadendWithJustTheStoredPolicies() {
        DryRun router = new DryRun(line -> {});
        try (HeadendAgent agent = api.agent("r1", router)) {
            List<CompletableFuture<Void>> writers = IntStream.range(0, 4)
                    .mapToObj(seed -> CompletableFuture.runAsync(
                            () -> {
                                Random random = new Random(seed);
                                for (int step = 0; step < 25; step++) {
                                    int color = 1 + random.nextInt(4);
                                    switch (random.nextInt(4)) {
                                        case 0 -> api.importTopology(Client.triangle(random.nextBoolean() ? 5 : 50));
                                        case 1 ->
                                            assertThat(api.send("DELETE", "/api/v1/policies/p" + color, "")
                                                            .statusCode())
                                                    .isIn(200, 404);
                                        default ->
                                            assertThat(api.put("p" + color, color, R1_TO_R3))
                                                    .isIn(200, 201);
                                    }
                                }
                            },
                            task -> new Thread(task).start()))
                    .toList();
            writers.forEach(CompletableFuture::join);
            api.put("last", 9, R1_TO_R3);

            List<Policy> stored = Json.read(api.get("/api/v1/policies"), ListPoliciesResponse.newBuilder())
                    .getPoliciesList();
            await().atMost(Client.PATIENCE)
                    .untilAsserted(() -> assertThat(Maps.transformValues(
                                    Map.copyOf(router.installed()),
                                    entry -> entry.getPolicy().getNextHopsList()))
                            .isEqualTo(stored.stream()
                                    .collect(Collectors.toMap(
                                            Policy::getName,
                                            policy ->
                                                    policy.getStatus().getPath().getNextHopsList()))));
        }
    }

    @Test
    void repeatingAWriteChangesNothing() {
        api.put("same", 1, R1_TO_R3);
        String before = api.get("/api/v1/policies/same");

        assertThat(api.importTopology(Client.triangle(50)))
                .isEqualTo(api.status("same").getPath().getTopologyVersion());
        HttpResponse<String> again = api.send(
                "PUT", "/api/v1/policies/same", before.getBytes(StandardCharsets.UTF_16), "Content-Type", "text/plain");
        assertThat(again.statusCode()).isEqualTo(200);
        assertThat(api.get("/api/v1/policies/same")).isEqualTo(before);
    }

    @Test
    void onlyOnePolicyHasAHeadendColourAndEndpoint() {
        api.put("older", 1, R1_TO_R3);
        assertThat(api.put("newer", 1, "'from': '192.0.2.1', 'to': '192.0.2.3'"))
                .isEqualTo(409);
        assertThat(api.put("newer", 1, "'from': '192.0.2.9', 'to': 'r3'")).isEqualTo(404);
        assertThat(api.put("newer?allowUnknown=true", 1, "'from': '192.0.2.9', 'to': 'r3'"))
                .isEqualTo(201);

        api.importTopology(Client.triangle(50).replace("192.0.2.1", "192.0.2.9"));
        assertThat(api.status("newer").getError().getCode()).isEqualTo(Failure.Code.CONFLICT);
        assertThat(api.status("older").hasPath()).isTrue();

        api.send("DELETE", "/api/v1/policies/older", "");
        assertThat(api.status("newer").hasPath()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        POST   | /api/v1/paths:compute               | {"from":"r1","to":"r33"}                  | 404 | NOT_FOUND   | nearest: r3
        POST   | /api/v1/paths:compute               | {"exlude":[]}                             | 400 | BAD_REQUEST | exlude
        POST   | /api/v1/paths:compute               | {"from":"r1","to":"r3","bounds":{"te":1}} | 422 | NO_PATH     | r3
        PUT    | /api/v1/policies/p                  | {"path":{"from":"r1","to":"r3"}}          | 400 | BAD_REQUEST | color
        PUT    | /api/v1/policies/a%20b              | {"color":1}                               | 400 | BAD_REQUEST | letters
        PUT    | /api/v1/policies/p                  | {"name":"q"}                              | 400 | BAD_REQUEST | URL
        PUT    | /api/v1/policies/p?allowUnknown=x   | {}                                        | 400 | BAD_REQUEST | allowUnknown
        POST   | /api/v1/topology:import?name=a.json | {"nodes":[{"name":"a"},{"name":"a"}]}     | 400 | BAD_REQUEST | a.json
        GET    | /api/v1/lfib?node=r1,r2             | ''                                        | 404 | NOT_FOUND   | r1,r2
        GET    | /api/v1/policies/a%2Fb              | ''                                        | 400 | BAD_REQUEST | slash
        GET    | /nothing                            | ''                                        | 404 | NOT_FOUND   | /nothing
        DELETE | /api/v1/topology                    | ''                                        | 405 | BAD_REQUEST | DELETE
        """)
    void aBadRequestGetsAProblemAndChangesNothing(
            String method, String path, String body, int status, Failure.Code code, String cause) {
        String before = api.get("/api/v1/topology");

        HttpResponse<String> answer = api.send(method, path, body);

        Problem problem = Json.read(answer.body(), Problem.newBuilder()).build();
        assertThat(List.of(answer.statusCode(), problem.getStatus())).containsOnly(status);
        assertThat(answer.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(problem.getCode()).isEqualTo(code);
        assertThat(problem.getDetail()).contains(cause);
        assertThat(api.get("/api/v1/topology")).isEqualTo(before);
    }

    @Test
    void bodiesPastTheLimitsAreRefused() {
        assertThat(api.send("POST", "/api/v1/topology:import", " ".repeat(102_401))
                        .statusCode())
                .isEqualTo(413);
        assertThat(api.send("POST", "/api/v1/paths:compute", " ".repeat((1 << 20) + 1))
                        .statusCode())
                .isEqualTo(413);
    }

    @Test
    void severalFilesAreImportedTogether() {
        String part = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"f\"\r\n\r\n";
        String body = part + Client.triangle(50) + "\r\n" + part + "{\"nodes\": [{\"name\": \"r4\"}]}\r\n--b--\r\n";

        assertThat(api.send(
                                "POST",
                                "/api/v1/topology:import",
                                body.getBytes(StandardCharsets.UTF_8),
                                "Content-Type",
                                "multipart/form-data; boundary=b")
                        .body())
                .contains("\"nodes\":4");
        assertThat(Json.read(api.get("/api/v1/routes?node=r1&node=r4"), RouteTables.newBuilder())
                        .getRoutersCount())
                .isEqualTo(2);
    }

    @Test
    void aPageElsewhereCannotDriveTheController() throws IOException {
        String own = "http://127.0.0.1:" + api.controller().httpPort();
        assertThat(api.send("GET", "/api/v1/findings", new byte[0], "Origin", own)
                        .statusCode())
                .isEqualTo(200);
        assertThat(api.send("POST", "/api/v1/topology:import", new byte[0], "Origin", "http://example.test")
                        .statusCode())
                .isEqualTo(403);
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), api.controller().httpPort())) {
            socket.getOutputStream()
                    .write("GET /api/v1/findings HTTP/1.0\r\nHost: example.test\r\n\r\n"
                            .getBytes(StandardCharsets.UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 403");
        }
    }

    @Test
    void grpcGivesTheSameAnswersAndFailures() throws IOException {
        PathServiceGrpc.PathServiceBlockingStub paths = PathServiceGrpc.newBlockingStub(channel);
        PathRequest request = PathRequest.newBuilder().setFrom("r1").setTo("r3").build();
        assertThat(api.send("POST", "/api/v1/paths:compute", Json.print(request))
                        .body())
                .isEqualTo(Json.print(paths.computePath(request)) + "\n");

        Throwable error = catchThrowable(
                () -> paths.computePath(request.toBuilder().setTo("r33").build()));
        assertThat(Status.fromThrowable(error).getCode()).isEqualTo(Status.Code.NOT_FOUND);
        assertThat(StatusProto.fromThrowable(error)
                        .getDetails(0)
                        .unpack(Failure.class)
                        .getCode())
                .isEqualTo(Failure.Code.NOT_FOUND);
    }

    @Test
    void everyCallIsListedByReflectionAndHasARouteInOpenApi() throws Exception {
        var reflection = ServerReflectionGrpc.newBlockingV2Stub(channel).serverReflectionInfo();
        reflection.write(
                ServerReflectionRequest.newBuilder().setListServices("").build());
        reflection.halfClose();
        List<String> services =
                Lists.transform(reflection.read().getListServicesResponse().getServiceList(), ServiceResponse::getName);
        String openApi = api.get("/v3/api-docs");

        for (var service : List.of(
                TopologyServiceGrpc.getServiceDescriptor(),
                PathServiceGrpc.getServiceDescriptor(),
                PolicyServiceGrpc.getServiceDescriptor(),
                PushServiceGrpc.getServiceDescriptor(),
                ProtectionServiceGrpc.getServiceDescriptor(),
                HistoryServiceGrpc.getServiceDescriptor(),
                AuditServiceGrpc.getServiceDescriptor(),
                ExportServiceGrpc.getServiceDescriptor())) {
            assertThat(services).contains(service.getName());
            service.getMethods().stream()
                    .filter(method -> method.getType().clientSendsOneMessage())
                    .forEach(method -> assertThat(openApi)
                            .containsIgnoringCase("\"operationId\":\"" + method.getBareMethodName() + "\""));
        }
        assertThat(openApi).contains("\"topologyVersion\":{\"type\":\"string\"");
        assertThat(api.get("/swagger-ui/index.html")).contains("swagger-ui");
    }

    @Test
    void aQuestionAboutThePastIsNotAnsweredWithThePresent() {
        assertThat(api.get("/api/v1/topology?at=1")).contains("unknown parameter");
        assertThat(api.get("/api/v1/history/topology?version=1")).contains("unknown parameter");
    }

    @Test
    void bothPortsReportHealth() {
        assertThat(api.get("/actuator/health/readiness")).contains("UP");
        await().atMost(Client.PATIENCE)
                .until(() -> HealthGrpc.newBlockingStub(channel)
                                .check(HealthCheckRequest.getDefaultInstance())
                                .getStatus()
                        == HealthCheckResponse.ServingStatus.SERVING);
    }

    @Test
    void withoutAuthenticationEveryoneIsAnonymousAndNoTokenCanBeLeftBehind() {
        assertThat(api.get("/api/v1/caller"))
                .isEqualTo("{\"name\":\"anonymous\",\"role\":\"ADMIN\",\"address\":\"127.0.0.1\"}\n");
        assertThat(api.send("POST", "/api/v1/tokens", "{\"name\": \"later\", \"role\": \"admin\"}")
                        .body())
                .contains("CONFLICT", "has no authentication");
    }
}
