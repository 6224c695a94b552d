package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.waymark.api.v1.PolicyStatus.State;
import dev.waymark.push.gribi.strict.Authority;
import dev.waymark.push.gribi.strict.StrictRouter;
import dev.waymark.push.gribi.strict.StrictServer;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The controller, PostgreSQL and a configuration file, against a strict router over TLS. */
@Tag("gribi")
class GribiTest {
    private static final String GOLD = """
            {"color": 1, "path": {"from": "r1", "to": "r3"}, "prefixes": ["10.1.0.0/16"], "serviceLabel": 42, "bindingLabel": 15000}
            """;

    @TempDir
    Path folder;

    @Test
    void aPolicyFollowsTheTopologyAndARestartRaisesTheEpochAndReprogramsNothing() throws IOException {
        BigInteger firstEpoch;
        StrictRouter router = new StrictRouter();
        Authority authority = new Authority(folder, "ca");
        Authority.Issued own = authority.issue("waymark");
        try (StrictServer server = StrictServer.guarded(router, authority, "ops", "s3cr3t")) {
            Path config = Files.writeString(folder.resolve("waymark.yaml"), """
                    waymark:
                      gribi:
                        targets:
                          first:
                            node: 192.0.2.1
                            address: %s
                            tls: {ca: '%s', certificate: '%s', key: '%s', server-name: r1.example.net}
                            user: ops
                            password: {file: '%s'}
                    """.formatted(
                            server.address(),
                            authority.certificate(),
                            own.certificate(),
                            own.key(),
                            Files.writeString(folder.resolve("password"), "s3cr3t\n")));
            ControllerOptions options = Client.options(folder.resolve("data")).configFile(config);

            try (Controller first = Controller.start(options)) {
                Client api = new Client(first);
                api.importTopology(triangle(5));
                assertThat(api.send("PUT", "/api/v1/policies/gold", GOLD).statusCode())
                        .isEqualTo(201);
                api.awaitState("gold", State.INSTALLED);
                assertThat(router.forwarding())
                        .isEqualTo(Map.of("10.1.0.0/16", "10.0.13.3 [42]", "label 15000", "10.0.13.3 []"));

                router.require(forwarding -> forwarding.size() == 2);
                api.importTopology(triangle(50));
                await().atMost(Client.PATIENCE).untilAsserted(() -> {
                    assertThat(router.forwarding())
                            .isEqualTo(
                                    Map.of("10.1.0.0/16", "10.0.12.2 [16003, 42]", "label 15000", "10.0.12.2 [16003]"));
                    assertThat(router.leaks()).isEmpty();
                });
                api.awaitState("gold", State.INSTALLED);
                firstEpoch = router.electionId();
            }

            router.takeLog();
            try (Controller second = Controller.start(options)) {
                Client api = new Client(second);
                await().atMost(Client.PATIENCE)
                        .until(() -> api.get("/actuator/prometheus").contains("{result=\"acknowledged\"} 1.0"));
                assertThat(api.status("gold").getState()).isEqualTo(State.INSTALLED);
                assertThat(router.electionId()).isGreaterThan(firstEpoch);
                assertThat(router.takeLog()).isEmpty();

                String renamed = "{\"prune\": {}, \"policies\": ["
                        + GOLD.replace("\"color\": 1", "\"name\": \"silver\", \"color\": 2") + "]}";
                assertThat(api.send("POST", "/api/v1/policies:apply", renamed).statusCode())
                        .isEqualTo(200);
                api.awaitState("silver", State.INSTALLED);
                assertThat(router.takeLog()).isEmpty();

                router.require(forwarding -> true);
                api.send("DELETE", "/api/v1/policies/silver", "");
                await().atMost(Client.PATIENCE).until(() -> router.entries().isEmpty());
            }
        }
        assertThat(router.violations()).isEmpty();
    }

    private static String triangle(int direct) {
        return Client.triangle(direct)
                .replace("\"r1\", \"to\": \"r2\",", "\"r1\", \"to\": \"r2\", \"remoteAddress\": \"10.0.12.2\",")
                .replace("\"r1\", \"to\": \"r3\",", "\"r1\", \"to\": \"r3\", \"remoteAddress\": \"10.0.13.3\",");
    }
}
