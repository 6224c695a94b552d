package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.BearerToken;
import dev.waymark.api.client.Credentials;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.CreateTokenResponse;
import dev.waymark.api.v1.PolicyEvent;
import dev.waymark.api.v1.PolicyServiceGrpc;
import dev.waymark.api.v1.WatchPoliciesRequest;
import dev.waymark.controller.access.Rule;
import dev.waymark.controller.access.Rules;
import dev.waymark.controller.access.auth.Issuer;
import dev.waymark.controller.cli.Waymark;
import dev.waymark.db.postgres.DataDirectory;
import dev.waymark.db.postgres.Database;
import dev.waymark.push.gribi.strict.Authority;
import dev.waymark.push.gribi.strict.StrictRouter;
import dev.waymark.push.gribi.strict.StrictServer;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A controller that holds every kind of secret runs as a process, logging all that it can, beside a second replica. */
class SecretsTest {
    /** Every secret of the configuration has this in it. */
    private static final String MARK = "s3cr3t";

    private static final String ADMIN = MARK + "-of-the-first-admin-0123456789";
    private static final String PATH = "{\"from\": \"r1\", \"to\": \"r3\"}";
    private static final String NO_HTTP =
            "GET /api/v1/caller HTTP/1.1\r\nHost: localhost\r\nAuthorization : Bearer " + ADMIN + "\r\n\r\n";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final StringBuilder answers = new StringBuilder();

    @TempDir
    Path folder;

    @Test
    void tokensWorkOnEveryReplicaAndWithoutTheDatabaseAndNoSecretIsShown() throws Exception {
        Authority authority = new Authority(folder, "ca");
        List<String> secrets = new ArrayList<>(List.of(MARK));
        try (DataDirectory elsewhere = DataDirectory.lock(folder.resolve("elsewhere"));
                Database database = Database.embedded(elsewhere);
                Connection connection = DriverManager.getConnection(
                        database.login().url(), database.login().driverProperties());
                Statement sql = connection.createStatement();
                StrictServer router = StrictServer.guarded(new StrictRouter(), authority, "ops", "another");
                ServerSocket silentPeer = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
                Issuer issuer = new Issuer()) {
            sql.execute("create role operator login password '" + MARK + "-db'; create schema authorization operator");
            Map<String, String> shared = Map.of(
                    "spring.datasource.url",
                    database.login().url() + "?user=operator&password=" + MARK + "-db",
                    "waymark.access.tokens.admin.role",
                    "admin",
                    "waymark.access.tokens.admin.file",
                    Files.writeString(folder.resolve("admin"), ADMIN).toString());
            Path config = config(authority, router, silentPeer.getLocalPort(), issuer);
            Process process = null;
            try {
                int port;
                try (Controller first =
                        Controller.start(Client.options(folder.resolve("first")).properties(shared))) {
                    process = serve(config, shared);
                    assertThat(send(first.httpPort(), ADMIN, "POST", "/api/v1/topology:import", Client.triangle(50)))
                            .isEqualTo(200);
                    Matcher ready = awaitReady(process);
                    port = Integer.parseInt(ready.group(1));

                    String token = create(port, "ci");
                    String other = create(first.httpPort(), "noc");
                    String jwt = issuer.sign(issuer.claims("waymark-viewer"));
                    secrets.addAll(List.of(token, other, jwt.substring(jwt.lastIndexOf('.'))));
                    awaitStatus(first.httpPort(), token, 200);
                    awaitStatus(port, other, 200);
                    awaitStatus(port, jwt, 200);
                    revokeElsewhere(first, Integer.parseInt(ready.group(2)), other);

                    sql.execute("alter role operator nologin");
                    sql.execute(
                            "select pg_terminate_backend(pid, 60000) from pg_stat_activity where usename = 'operator'");
                    awaitLog("cannot read the stored tokens");
                    assertThat(send(port, token, "POST", "/api/v1/paths:compute", PATH))
                            .isEqualTo(200);
                    assertThat(send(port, other, "POST", "/api/v1/paths:compute", PATH))
                            .isEqualTo(401);
                    assertThat(send(port, ADMIN + "x", "POST", "/api/v1/paths:compute", PATH))
                            .isEqualTo(401);
                    assertThat(send(port, jwt + "x", "POST", "/api/v1/paths:compute", PATH))
                            .isEqualTo(401);
                    assertThat(send(port, ADMIN, "DELETE", "/api/v1/tokens/ci", ""))
                            .isEqualTo(503);
                    sql.execute("alter role operator login");
                }
                int leader = port;
                await().atMost(Client.PATIENCE)
                        .until(() -> send(leader, ADMIN, "GET", "/api/v1/headends", "") == 200
                                && answers.indexOf("UNAUTHENTICATED: ") >= 0);
                readEverything(port);
            } finally {
                if (process != null) {
                    process.destroy();
                    process.waitFor();
                }
            }
        }
        assertThat(log())
                .contains("DEBUG", "token:admin has made the token ci", "is refused: ")
                .doesNotContain(secrets);
        assertThat(answers.toString()).contains("reflector", "token:admin").doesNotContain(secrets);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "spring.datasource.url: 'jdbc:postgresql://me:s3cr3t@127.0.0.1/db'",
                "spring.datasource.url: 'jdbc:postgresql://127.0.0.1:none/db?password=s3cr3t'",
                "spring.datasource: {url: 'jdbc:postgresql://127.0.0.1:none/db', password: 'a${s3cr3t}'}",
                "spring.datasource.password: *s3cr3t",
                "waymark.access.tokens.admin: {role: admin, env: '${s3cr3t}'}"
            })
    void aStartThatFailsShowsNone(String setting) throws IOException {
        Path config = Files.writeString(folder.resolve("waymark.yaml"), setting);
        assertThatThrownBy(() -> Controller.start(
                                Client.options(folder.resolve("data")).configFile(config))
                        .close())
                .isInstanceOf(WaymarkException.class)
                .hasMessageNotContaining(MARK);
    }

    private Path config(Authority authority, StrictServer router, int peerPort, Issuer issuer) throws IOException {
        Authority.Issued own = authority.issue("waymark");
        int pcepPort;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            pcepPort = free.getLocalPort();
        }
        return Files.writeString(folder.resolve("waymark.yaml"), """
                waymark:
                  access.oidc: {issuer: '%s', audience: waymark}
                  replica.wait-for-sources: 0s
                  sources:
                    core: {protocol: ospfv2, interface: absent0, router-id: 192.0.2.250, keys: [{algorithm: md5, env: KEY}]}
                    reflector: {protocol: bgp-ls, peer: 127.0.0.1, port: %d, local-as: 64500, router-id: 192.0.2.250, password: {env: KEY}}
                  pcep: {listen: 127.0.0.1, port: %d, peers: {r2: {address: 127.0.0.2, password: {env: KEY}}}}
                  gribi.targets.r1:
                    address: %s
                    tls: {ca: '%s', certificate: '%s', key: '%s', server-name: r1.example.net}
                    user: ops
                    password: {env: KEY}
                management.endpoints.web.exposure.include: '*'
                management.endpoint.env.show-values: always
                logging.level: {root: info, dev.waymark: trace, org.springframework.security: debug, io.grpc: debug, org.apache: debug}
                """.formatted(
                        issuer.url(),
                        peerPort,
                        pcepPort,
                        router.address(),
                        authority.certificate(),
                        own.certificate(),
                        own.key()));
    }

    private Process serve(Path config, Map<String, String> properties) throws IOException {
        // A logback-test.xml on the tests' class path would silence it.
        Path console = Files.writeString(folder.resolve("logback.xml"), """
                <configuration>
                  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
                  <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
                  <root><appender-ref ref="CONSOLE"/></root>
                </configuration>""");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Waymark.class.getName(),
                "serve",
                "--http-port=0",
                "--grpc-port=0",
                "--data-dir=" + folder.resolve("second"),
                "--config=" + config,
                "--set=logging.config=" + console));
        properties.forEach((key, value) -> command.add("--set=" + key + "=" + value));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        builder.environment().put("KEY", MARK + "-key");
        return builder.start();
    }

    private Matcher awaitReady(Process process) throws IOException {
        await().atMost(Client.PATIENCE.multipliedBy(3)).until(() -> !process.isAlive() || log().contains("Ready: "));
        Matcher ready = Pattern.compile("Ready: REST on \\S+:(\\d+), gRPC on \\S+:(\\d+)")
                .matcher(log());
        assertThat(ready.find()).as(log()).isTrue();
        return ready;
    }

    /** The token has a stream open on the process, and the other replica revokes it. */
    private void revokeElsewhere(Controller elsewhere, int grpcPort, String token) throws Exception {
        Credentials credentials = new Credentials(BearerToken.of(token), null, null, null, null, false);
        ManagedChannel channel = Grpc.newChannelBuilderForAddress(
                        "127.0.0.1", grpcPort, credentials.channelTo("127.0.0.1", false))
                .build();
        try {
            Iterator<PolicyEvent> events = PolicyServiceGrpc.newBlockingStub(channel)
                    .withDeadlineAfter(Client.PATIENCE)
                    .watchPolicies(WatchPoliciesRequest.getDefaultInstance());
            events.next();
            assertThat(send(elsewhere.httpPort(), ADMIN, "DELETE", "/api/v1/tokens/noc", ""))
                    .isEqualTo(200);
            assertThatThrownBy(() -> events.forEachRemaining(event -> {}))
                    .hasMessage("UNAUTHENTICATED: the token has been revoked");
        } finally {
            channel.shutdownNow();
        }
    }

    private void readEverything(int port) throws Exception {
        for (Rule rule : new Rules(false).all()) {
            if (rule.call().matches("GET [^{*:]*")) {
                send(port, ADMIN, "GET", rule.call().substring("GET ".length()), "");
            }
        }
        for (String endpoint : List.of("env", "configprops", "beans", "heapdump", "threaddump", "flyway")) {
            assertThat(send(port, ADMIN, "GET", "/actuator/" + endpoint, "")).isEqualTo(404);
        }
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write(NO_HTTP.getBytes(StandardCharsets.US_ASCII));
            answers.append(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        }
        assertThat(answers.toString()).contains("the Authorization header is malformed");
    }

    /** The one answer that has a secret. */
    private String create(int port, String name) throws Exception {
        int start = answers.length();

        assertThat(send(port, ADMIN, "POST", "/api/v1/tokens", "{\"name\": \"" + name + "\", \"role\": \"viewer\"}"))
                .isEqualTo(201);
        String secret = Json.read(answers.substring(start), CreateTokenResponse.newBuilder())
                .getSecret();
        answers.setLength(start);
        return secret;
    }

    private void awaitStatus(int port, String token, int status) {
        await().atMost(Client.PATIENCE).until(() -> send(port, token, "POST", "/api/v1/paths:compute", PATH) == status);
    }

    private void awaitLog(String words) {
        await().atMost(Client.PATIENCE).until(() -> log().contains(words));
    }

    private String log() throws IOException {
        return Files.readString(folder.resolve("log"), StandardCharsets.ISO_8859_1);
    }

    private int send(int port, String token, String method, String path, String body) throws Exception {
        HttpResponse<String> answer = http.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .header("Authorization", "Bearer " + token)
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        answers.append(answer.body());
        return answer.statusCode();
    }
}
