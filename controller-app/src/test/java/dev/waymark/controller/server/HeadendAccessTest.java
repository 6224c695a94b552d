package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.waymark.agent.DryRun;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.agent.Transport;
import dev.waymark.api.client.Credentials;
import dev.waymark.api.v1.ControllerMessage;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendServiceGrpc;
import dev.waymark.controller.access.Role;
import dev.waymark.push.Headends;
import dev.waymark.push.gribi.strict.Authority;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(Guarded.Shared.class)
class HeadendAccessTest {
    private final Guarded guarded;

    HeadendAccessTest(Guarded guarded) {
        this.guarded = guarded;
    }

    @ParameterizedTest
    @CsvSource({"r1, r1", "r1, R1", "r1, 192.0.2.1", "192.0.2.1, r1", "192.0.2.1, 192.0.2.1"})
    void aHeadendIsItsRouterHoweverEitherNamesIt(String certified, String claimed) throws Exception {
        String token = guarded.create(
                "'name': '" + certified + "-as-" + claimed + "', 'role': 'headend', 'node': '" + certified + "'");
        for (Credentials credentials :
                List.of(guarded.credentials(token), guarded.credentialsOf(guarded.routers.issue(certified)))) {
            assertThat(hello(credentials, claimed).read().getWelcome().getNode())
                    .isEqualTo("r1");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"r2", "192.0.2.2", "R2", "r9"})
    void itCannotSpeakForAnotherNorDisplaceIt(String other) throws Exception {
        BlockingClientCall<HeadendMessage, ControllerMessage> real =
                hello(guarded.credentialsOf(guarded.routers.issue("r2")), "r2");
        assertThat(real.read().hasWelcome()).isTrue();

        for (Credentials r1 : List.of(
                guarded.credentials(guarded.token(Role.HEADEND)), guarded.credentialsOf(guarded.routers.issue("r1")))) {
            assertThatThrownBy(() -> hello(r1, other).read())
                    .hasMessage("PERMISSION_DENIED: the credential is for \"r1\", and not for \"" + other + "\"");
        }

        assertThat(isConnected("r2")).isTrue();
        real.cancel("done", null);
    }

    @Test
    void aRouterThatTheTopologyLacksWaitsOnlyUnderItsOwnName() throws Exception {
        Credentials r9 = guarded.credentialsOf(guarded.routers.issue("r9"));
        assertThat(hello(r9, "r9").read().hasWaiting()).isTrue();
        assertThatThrownBy(() -> hello(r9, "r1").read())
                .hasMessageStartingWith("UNAVAILABLE: the credential is for \"r9\"");
    }

    @ParameterizedTest
    @CsvSource({"r1, 192.0.2.1", "192.0.2.1, r1"})
    void aStreamDoesNotFollowANameToAnotherRouter(String certified, String claimed) throws Exception {
        Credentials credentials = guarded.credentialsOf(guarded.routers.issue(certified));
        BlockingClientCall<HeadendMessage, ControllerMessage> call = hello(credentials, claimed);
        assertThat(call.read().hasWelcome()).isTrue();
        try {
            importTopology(
                    Client.triangle(50).replace("r1", "r0").replace("r2", "r1").replace("r0", "r2"));

            assertThatThrownBy(() -> drain(call)).hasMessageContaining("the router was renamed");
            assertThatThrownBy(() -> hello(credentials, claimed).read()).hasMessageStartingWith("PERMISSION_DENIED");
        } finally {
            importTopology(Client.triangle(50));
            await().atMost(Client.PATIENCE)
                    .until(() -> guarded.controller
                            .context()
                            .getBean(Headends.class)
                            .nameOf("192.0.2.1")
                            .equals(Optional.of("r1")));
        }
    }

    private void importTopology(String document) {
        assertThat(guarded.send(Guarded.ADMIN, "POST", "/api/v1/topology:import", document)
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void aRevokedTokenOrCertificateLosesItsSession() throws Exception {
        BlockingClientCall<HeadendMessage, ControllerMessage> byToken =
                hello(guarded.credentials(guarded.create("'name': 'r3', 'role': 'headend', 'node': 'r3'")), "r3");
        assertThat(byToken.read().hasWelcome()).isTrue();
        guarded.revoke("r3");
        assertThatThrownBy(() -> drain(byToken)).hasMessage("UNAUTHENTICATED: the token has been revoked");
        await().atMost(Client.PATIENCE).until(() -> !isConnected("r3"));

        Authority.Issued stolen = guarded.routers.issue("r3");
        BlockingClientCall<HeadendMessage, ControllerMessage> byCertificate =
                hello(guarded.credentialsOf(stolen), "r3");
        assertThat(byCertificate.read().hasWelcome()).isTrue();
        guarded.routers.revoke(stolen);
        assertThatThrownBy(() -> drain(byCertificate)).hasMessage("UNAUTHENTICATED: the certificate has been revoked");
        assertThatThrownBy(() -> hello(guarded.credentialsOf(stolen), "r3").read())
                .hasMessage("UNAUTHENTICATED: the certificate has been revoked");
        assertThat(hello(guarded.credentialsOf(guarded.routers.issue("r3")), "r3")
                        .read()
                        .hasWelcome())
                .isTrue();
    }

    @Test
    void aCertificateOfAnotherAuthorityIsNobody() throws IOException {
        Authority impostor = new Authority(Files.createDirectory(guarded.folder.resolve("impostor")), "routers");
        for (Authority authority : List.of(guarded.servers, impostor)) {
            assertThatThrownBy(() -> hello(guarded.credentialsOf(authority.issue("r1")), "r1")
                            .read())
                    .hasMessageMatching("(?s)(UNAUTHENTICATED|UNAVAILABLE): .*");
        }
    }

    @Test
    void theAgentWaitsForItsFilesAndThenInstallsItsPolicy() throws IOException {
        List<String> events = new CopyOnWriteArrayList<>();
        Path certificate = guarded.folder.resolve("agent.pem");
        Authority.Issued issued = guarded.routers.issue("192.0.2.2");
        Transport transport = new Transport(
                new Credentials(null, null, guarded.servers.certificate(), certificate, issued.key(), false), false);
        guarded.send(
                Guarded.ADMIN,
                "PUT",
                "/api/v1/policies/mutual",
                "{\"color\": 901, \"path\": {\"from\": \"r2\", \"to\": \"r3\"}}");
        HeadendAgent agent = HeadendAgent.start(
                "localhost:" + guarded.controller.grpcPort(), transport, "r2", new DryRun(line -> {}), events::add);
        try (agent) {
            await().atMost(Client.PATIENCE).until(() -> events.toString().contains("agent.pem: no such file"));
            Files.copy(issued.certificate(), certificate);
            await().atMost(Client.PATIENCE)
                    .until(() -> guarded.get(Guarded.ADMIN, "/api/v1/policies/mutual")
                            .body()
                            .contains("INSTALLED"));
        }
    }

    private boolean isConnected(String router) {
        return guarded.controller.context().getBean(Headends.class).isConnected(router);
    }

    private BlockingClientCall<HeadendMessage, ControllerMessage> hello(Credentials credentials, String node)
            throws InterruptedException, StatusException {
        BlockingClientCall<HeadendMessage, ControllerMessage> call = HeadendServiceGrpc.newBlockingV2Stub(
                        guarded.channel(credentials))
                .withDeadlineAfter(Client.PATIENCE)
                .connect();
        call.write(HeadendMessage.newBuilder()
                .setHello(HeadendMessage.Hello.newBuilder().setNode(node))
                .build());
        return call;
    }

    private static void drain(BlockingClientCall<HeadendMessage, ControllerMessage> call)
            throws InterruptedException, StatusException {
        while (call.hasNext()) {
            call.read();
        }
    }
}
