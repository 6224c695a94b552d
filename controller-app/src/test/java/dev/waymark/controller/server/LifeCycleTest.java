package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.waymark.agent.DryRun;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.PolicyStatus.State;
import dev.waymark.controller.files.TopologyFile;
import dev.waymark.controller.network.Network;
import dev.waymark.db.graph.TopologyStore;
import dev.waymark.db.postgres.DataDirectory;
import dev.waymark.db.postgres.Database;
import dev.waymark.db.postgres.Login;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

class LifeCycleTest {
    private static final String R1_TO_R3 = "'from': 'r1', 'to': 'r3'";

    @TempDir
    Path directory;

    @Test
    void aRestartKeepsEverythingAndTouchesNothingOnTheHeadend() {
        List<String> printed = new CopyOnWriteArrayList<>();
        Client before = new Client(Controller.start(Client.options(directory)));
        try (HeadendAgent agent = before.agent("r1", new DryRun(printed::add))) {
            PolicyStatus confirmed;
            try (Controller first = before.controller()) {
                assertThat(before.put("gold", 1, R1_TO_R3)).isEqualTo(201);
                before.importTopology(Client.triangle(50));
                confirmed = before.awaitState("gold", State.INSTALLED);
                assertThatThrownBy(() -> Controller.start(Client.options(directory)))
                        .hasMessageStartingWith("another controller is using the data directory");
            }
            assertThat(directory.resolve("postgres/postmaster.pid")).doesNotExist();

            try (Controller second = Controller.start(
                    Client.options(directory).grpcPort(before.controller().grpcPort()))) {
                Client after = new Client(second);
                assertThat(after.status("gold").toBuilder()
                                .setHeadendConnected(true)
                                .build())
                        .isEqualTo(confirmed);
                await().atMost(Client.PATIENCE)
                        .until(() -> after.get("/actuator/prometheus").contains("{result=\"acknowledged\"} 1.0"));
                assertThat(after.status("gold")).isEqualTo(confirmed);
                assertThat(after.importTopology(Client.triangle(60))).isEqualTo(2);
                takesAnImportThatFailedAndIsStored(second);
            }
        }
        assertThat(printed).hasSize(1);
    }

    @Test
    void withoutItsExternalDatabaseAControllerAnswersPathsAndRefusesWrites() throws Exception {
        try (DataDirectory elsewhere = DataDirectory.lock(directory.resolve("elsewhere"));
                Database server = Database.embedded(elsewhere)) {
            Login login = server.login();
            try (var connection = DriverManager.getConnection(login.url(), login.driverProperties());
                    var sql = connection.createStatement()) {
                sql.execute("create role operator login password 'secret'; create schema authorization operator");
                Path config = Files.writeString(
                        directory.resolve("waymark.properties"),
                        "\ufeffspring.datasource.url=" + login.url()
                                + "\r\nspring.datasource.username=operator\r\nspring.datasource.password=secret\r\n");
                try (Controller controller = Controller.start(
                        Client.options(directory.resolve("data")).configFile(config))) {
                    Client api = new Client(controller);
                    api.importTopology(Client.triangle(50));
                    assertThat(directory.resolve("data/postgres")).doesNotExist();

                    sql.execute("alter role operator nologin");
                    sql.execute(
                            "select pg_terminate_backend(pid, 60000) from pg_stat_activity where usename = 'operator'");
                    assertThat(api.put("gold", 1, R1_TO_R3)).isEqualTo(503);
                    assertThat(api.send("GET", "/api/v1/policies/gold", "").statusCode())
                            .isEqualTo(404);
                    assertThat(api.send("POST", "/api/v1/paths:compute", "{\"from\": \"r1\", \"to\": \"r3\"}")
                                    .statusCode())
                            .isEqualTo(200);

                    assertThat(api.send("GET", "/actuator/health/readiness", "").statusCode())
                            .isEqualTo(200);
                    await().atMost(Client.PATIENCE)
                            .until(() -> api.get("/actuator/prometheus").contains("waymark_database_up 0.0"));
                    sql.execute("alter role operator login");
                    await().atMost(Client.PATIENCE).until(() -> api.put("gold", 1, R1_TO_R3) == 201);
                }
            }
        }
    }

    @Test
    void aStartThatCannotWorkIsRefusedBeforePostgresIsSetUp() throws IOException {
        TopologyFile bad = TopologyFile.of("bad.json", "{\"nodes\":".getBytes(StandardCharsets.UTF_8));
        assertRefused(Client.options(directory).files(List.of(bad)), "bad.json");
        assertRefused(Client.options(directory).properties(Map.of("waymark.limits.search", "4")), "nearest: searches");
        assertRefused(Client.options(directory).properties(Map.of("waymark.log.format", "xml")), "none of json, text");
        assertRefused(Client.options(directory).address("192.0.2.1"), "no authentication");
        assertRefused(
                Client.options(directory).configFile(directory.resolve("absent.yaml")), "absent.yaml: no such file");
        assertRefused(Client.options(Files.createFile(directory.resolve("file"))), "is not a directory");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertRefused(Client.options(directory).grpcPort(taken.getLocalPort()), "cannot listen for gRPC");
        }
        assertRefused(
                Client.options(directory)
                        .properties(Map.of("spring.datasource.url", "postgres://u:secret@127.0.0.1/db")),
                "must look like jdbc:postgresql://HOST/DATABASE");
        assertRefused(
                Client.options(directory)
                        .address("192.0.2.1")
                        .allowUnauthenticated(true)
                        .properties(Map.of("waymark.access.required", "true")),
                "tokens would cross the network in the clear");
    }

    /** To the controller, that is how a commit looks whose answer was lost. */
    private static void takesAnImportThatFailedAndIsStored(Controller controller) {
        JdbcTemplate sql = controller.context().getBean(JdbcTemplate.class);
        Network network = controller.context().getBean(Network.class);
        sql.execute("alter table audit add constraint broken check (false) not valid");
        assertThat(new Client(controller)
                        .send("POST", "/api/v1/topology:import?name=net.json", Client.triangle(70))
                        .statusCode())
                .isEqualTo(503);
        sql.execute("alter table audit drop constraint broken");

        long stored = controller
                .context()
                .getBean(TopologyStore.class)
                .replace(network.snapshot().topology(), List.of())
                .version();

        await().atMost(Client.PATIENCE)
                .until(() -> network.snapshot().topology().version() == stored);
    }

    private void assertRefused(ControllerOptions options, String cause) {
        assertThatThrownBy(() -> Controller.start(options))
                .isInstanceOf(WaymarkException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n");
        assertThat(directory.resolve("postgres")).doesNotExist();
    }
}
