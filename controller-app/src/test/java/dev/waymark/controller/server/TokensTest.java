package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.waymark.api.json.Json;
import dev.waymark.api.v1.AccessServiceGrpc;
import dev.waymark.api.v1.ApiToken;
import dev.waymark.api.v1.CallerInfo;
import dev.waymark.api.v1.CreateTokenRequest;
import dev.waymark.api.v1.CreateTokenResponse;
import dev.waymark.api.v1.DeletePolicyRequest;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.GetCallerRequest;
import dev.waymark.api.v1.GetPolicyRequest;
import dev.waymark.api.v1.ListAuditEntriesResponse;
import dev.waymark.api.v1.ListTokensRequest;
import dev.waymark.api.v1.PolicyEvent;
import dev.waymark.api.v1.PolicyServiceGrpc;
import dev.waymark.api.v1.RevokeTokenRequest;
import dev.waymark.api.v1.WatchPoliciesRequest;
import dev.waymark.controller.access.Role;
import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.ClientCalls;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;

@ExtendWith(Guarded.Shared.class)
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TokensTest {
    private static final String CALLER = "/api/v1/caller";

    private final Guarded guarded;
    private final JdbcClient sql;

    TokensTest(Guarded guarded) {
        this.guarded = guarded;
        sql = guarded.controller.context().getBean(JdbcClient.class);
    }

    @Test
    void aTokenNamesItsCallerOnBothPortsAndIsStoredOnlyAsAHash() {
        AccessServiceGrpc.AccessServiceBlockingStub admin =
                AccessServiceGrpc.newBlockingStub(guarded.channel(guarded.credentials(Guarded.ADMIN)));
        CreateTokenResponse made = admin.createToken(CreateTokenRequest.newBuilder()
                .setName("ci")
                .setRole(ApiToken.Role.OPERATOR)
                .build());
        String secret = made.getSecret();
        CallerInfo expected = CallerInfo.newBuilder()
                .setName("token:ci")
                .setRole(ApiToken.Role.OPERATOR)
                .setAddress("127.0.0.1")
                .build();

        assertThat(Json.read(
                                guarded.get(secret, CALLER, "X-Forwarded-For", "192.0.2.9")
                                        .body(),
                                CallerInfo.newBuilder())
                        .build())
                .isEqualTo(expected);
        assertThat(AccessServiceGrpc.newBlockingStub(guarded.channel(guarded.credentials(secret)))
                        .getCaller(GetCallerRequest.getDefaultInstance()))
                .isEqualTo(expected);
        assertThat(admin.listTokens(ListTokensRequest.getDefaultInstance()).getTokensList())
                .contains(made.getToken());
        assertThat(made.getToken().getCreatedBy()).isEqualTo("token:admin");

        assertThat(sql.sql("select t::text from api_token t where sha256 = encode(sha256(?::text::bytea), 'hex')")
                        .param(secret)
                        .query(String.class)
                        .single())
                .startsWith("(ci,")
                .doesNotContain(secret.substring(3));

        admin.revokeToken(RevokeTokenRequest.newBuilder().setName("ci").build());
        assertThat(guarded.get(secret, CALLER).body()).contains("UNAUTHENTICATED", "unknown, or has been revoked");
    }

    @Test
    void theAuditLogHasATokensLifeAndWhatItDid() {
        String secret = guarded.create("'name': 'audited', 'role': 'operator'");
        assertThat(guarded.send(
                                secret,
                                "PUT",
                                "/api/v1/policies/audited",
                                "{\"color\": 902, \"path\": {\"from\": \"r3\", \"to\": \"r2\"}}")
                        .statusCode())
                .isEqualTo(201);
        PolicyServiceGrpc.newBlockingStub(guarded.channel(guarded.credentials(secret)))
                .deletePolicy(
                        DeletePolicyRequest.newBuilder().setName("audited").build());
        guarded.revoke("audited");

        String log = guarded.get(Guarded.ADMIN, "/api/v1/audit?name=audited").body();
        assertThat(Json.read(log, ListAuditEntriesResponse.newBuilder()).getEntriesList())
                .map(entry ->
                        entry.getActor() + " " + entry.getAddress() + " " + entry.getAction() + " " + entry.getKind())
                .containsExactly(
                        "token:admin 127.0.0.1 DELETE TOKEN",
                        "token:audited 127.0.0.1 DELETE POLICY",
                        "token:audited 127.0.0.1 CREATE POLICY",
                        "token:admin 127.0.0.1 CREATE TOKEN");
        assertThat(log).doesNotContain(secret);
    }

    @Test
    void aRevocationEndsStreamsOnBothPortsAndNoOthers() throws Exception {
        String secret = guarded.create("'name': 'watcher', 'role': 'viewer'");
        Iterator<PolicyEvent> other = watch(Guarded.ADMIN);
        Iterator<PolicyEvent> grpc = watch(secret);
        try (Stream<String> events = events(secret)) {
            guarded.revoke("watcher");
            assertThat(events.filter(line -> !line.isEmpty()).toList())
                    .last()
                    .asString()
                    .contains("ENDED", "UNAUTHENTICATED", "revoked");
        }
        assertEnds(grpc, "the token has been revoked");

        guarded.send(
                Guarded.ADMIN,
                "PUT",
                "/api/v1/policies/seen",
                "{\"color\": 900, \"path\": {\"from\": \"r3\", \"to\": \"r1\"}}");
        await().atMost(Client.PATIENCE).until(() -> other.next().getName().equals("seen"));
    }

    @ParameterizedTest
    @CsvSource({"policies:apply, applies", "topology:import, imports"})
    void aBodyThatComesAfterTheRevocationIsRefused(String route, String kind) throws Exception {
        String secret = guarded.create("'name': 'late', 'role': 'admin'");
        try (Socket socket = guarded.credentials(null)
                .sslContext()
                .getSocketFactory()
                .createSocket("localhost", guarded.controller.httpPort())) {
            String head = "POST /api/v1/" + route
                    + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: 1\r\nAuthorization: Bearer "
                    + secret + "\r\n\r\n";
            awaitActive(kind, 0);
            socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
            awaitActive(kind, 1);

            guarded.revoke("late");
            socket.getOutputStream().write('?');

            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 401")
                    .contains("invalid_token", "the token has been revoked");
        }
    }

    @Test
    void aRevocationEndsACallWhoseRequestHasNotComeAndFreesItsPlace() throws Exception {
        String secret = guarded.create("'name': 'lingering', 'role': 'operator'");
        // A client sends the headers of a streaming call without waiting for a message.
        var call = ClientCalls.blockingBidiStreamingCall(
                guarded.channel(guarded.credentials(secret)),
                PolicyServiceGrpc.getPutPolicyMethod().toBuilder()
                        .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
                        .build(),
                CallOptions.DEFAULT.withDeadlineAfter(Client.PATIENCE));
        Future<?> answer = CompletableFuture.runAsync(
                () -> assertThatThrownBy(call::read).hasMessage("UNAUTHENTICATED: the token has been revoked"),
                work -> new Thread(work).start());
        awaitActive("writes", 1);

        guarded.revoke("lingering");

        answer.get();
        awaitActive("writes", 0);
    }

    @Test
    void aTokenInTheWrongPlaceIsNotRepeated() {
        String secret = guarded.token(Role.VIEWER);

        assertThat(guarded.get(secret, "/api/v1/policies/" + secret).body())
                .contains("wm_...")
                .doesNotContain(secret);
        assertThatThrownBy(() -> PolicyServiceGrpc.newBlockingStub(guarded.channel(guarded.credentials(secret)))
                        .getPolicy(GetPolicyRequest.newBuilder().setName(secret).build()))
                .hasMessageContaining("wm_...")
                .hasMessageNotContaining(secret);
    }

    private void awaitActive(String kind, int count) {
        Gauge active = guarded.controller
                .context()
                .getBean(MeterRegistry.class)
                .get("waymark.requests.active")
                .tag("kind", kind)
                .gauge();
        await().atMost(Client.PATIENCE).until(() -> active.value() == count);
    }

    @Test
    void expiryEndsAStream() throws Exception {
        String secret = guarded.create("'name': 'brief', 'role': 'viewer', 'lifetimeSeconds': 1");
        assertThatThrownBy(() -> watch(secret).forEachRemaining(event -> {}))
                .hasMessageStartingWith("UNAUTHENTICATED: the token expired at");
        assertThat(guarded.get(secret, CALLER).body()).contains("the token expired at");
        assertThat(guarded.get(Guarded.ADMIN, "/api/v1/tokens").body()).contains("\"expired\":true");
    }

    @Test
    void aRowThatIsDeletedByHandIsRevoked() throws Exception {
        Iterator<PolicyEvent> stream = watch(guarded.create("'name': 'leaked', 'role': 'admin'"));
        sql.sql("delete from api_token where name = 'leaked'").update();
        assertEnds(stream, "the token has been revoked");
    }

    @Test
    void aConfiguredTokenFollowsItsFile() throws Exception {
        Iterator<PolicyEvent> stream = watch("a".repeat(32));
        Files.writeString(guarded.rotating, "b".repeat(32) + "\n");
        assertEnds(stream, "the token has been revoked");
        await().atMost(Client.PATIENCE)
                .until(() -> guarded.get("b".repeat(32), CALLER).statusCode() == 200);

        Files.delete(guarded.rotating);
        await().atMost(Client.PATIENCE)
                .until(() -> guarded.get("b".repeat(32), CALLER).statusCode() == 401);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'name': 'x' | 400 | role:",
                "'name': 'a b', 'role': 'viewer' | 400 | a token's name",
                "'name': 'x', 'role': 'headend' | 400 | names its router",
                "'name': 'x', 'role': 'admin', 'node': 'r1' | 400 | names its router",
                "'name': 'x', 'role': 'admin', 'lifetimeSeconds': 0 | 400 | it cannot be 0",
                "'name': 'admin', 'role': 'viewer' | 409 | stands in the configuration"
            })
    void aBadRequestMakesNoToken(String fields, int status, String words) {
        HttpResponse<String> answer =
                guarded.send(Guarded.ADMIN, "POST", "/api/v1/tokens", "{" + fields.replace('\'', '"') + "}");
        assertThat(answer.statusCode()).isEqualTo(status);
        assertThat(answer.body()).contains(words);
        assertThat(guarded.get(Guarded.ADMIN, "/api/v1/tokens").body()).doesNotContain("\"x\"");
    }

    /** Returns once the stream is open. */
    private Iterator<PolicyEvent> watch(String token) {
        Iterator<PolicyEvent> events = PolicyServiceGrpc.newBlockingStub(guarded.channel(guarded.credentials(token)))
                .watchPolicies(WatchPoliciesRequest.getDefaultInstance());
        assertThat(events.next().getType()).isEqualTo(PolicyEvent.Type.SYNCED);
        return events;
    }

    private Stream<String> events(String token) {
        return guarded.send(token, "GET", "/api/v1/policies:watch", "", HttpResponse.BodyHandlers.ofLines())
                .body();
    }

    private static void assertEnds(Iterator<PolicyEvent> stream, String reason) throws Exception {
        StatusRuntimeException end =
                assertThrows(StatusRuntimeException.class, () -> stream.forEachRemaining(event -> {}));
        assertThat(end.getStatus().getCode()).isEqualTo(Status.Code.UNAUTHENTICATED);
        assertThat(StatusProto.fromThrowable(end).getDetails(0).unpack(Failure.class))
                .isEqualTo(Failure.newBuilder()
                        .setCode(Failure.Code.UNAUTHENTICATED)
                        .setMessage(reason)
                        .build());
    }
}
