package dev.waymark.lab.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import tools.jackson.databind.json.JsonMapper;

/** The life of one process, as probes, Prometheus and a log collector see it. */
@Timeout(600)
@ResourceLock("controller") // Its process would starve the emulated guests.
class RunningControllerTest {
    private static final String READINESS = "/actuator/health/readiness";

    private static final String ROUTERS_TEXT = "\"}, {} ${user.name} %n";

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private int httpPort;

    @Test
    void fromItsStartToItsEnd(@TempDir Path directory) throws Exception {
        Path log = directory.resolve("log");
        int grpcPort;

        try (ServerSocket peer = listen()) {
            try (ServerSocket http = listen();
                    ServerSocket grpc = listen()) {
                httpPort = http.getLocalPort();
                grpcPort = grpc.getLocalPort();
            }
            Path config = Files.writeString(directory.resolve("waymark.yaml"), """
                    waymark:
                      log: {format: json}
                      sources:
                        core: {protocol: bgp-ls, peer: 127.0.0.1, port: %d, local-as: 64500, router-id: 192.0.2.250}
                    """.formatted(peer.getLocalPort()));
            Process process = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            classPath(),
                            "dev.waymark.controller.cli.Waymark",
                            "serve",
                            "--data-dir=" + directory.resolve("data"),
                            "--config=" + config,
                            "--http-port=" + httpPort,
                            "--grpc-port=" + grpcPort)
                    .redirectOutput(log.toFile())
                    .redirectError(directory.resolve("errors").toFile())
                    .start();
            ManagedChannel channel = Grpc.newChannelBuilderForAddress(
                            "127.0.0.1", grpcPort, InsecureChannelCredentials.create())
                    .build();
            try {
                while (!isReady()) {
                    assertThat(process.isAlive())
                            .as(Files.readString(directory.resolve("errors")))
                            .isTrue();
                    Thread.sleep(20);
                }
                assertThat(get("/api/v1/policies").statusCode()).isEqualTo(200);
                Iterator<ServingStatus> health = Streams.stream(
                                HealthGrpc.newBlockingStub(channel).watch(HealthCheckRequest.getDefaultInstance()))
                        .map(HealthCheckResponse::getStatus)
                        .dropWhile(status -> status != ServingStatus.SERVING)
                        .iterator();
                assertThat(health.next()).isEqualTo(ServingStatus.SERVING);

                exportsAllThatRulesAndDashboardUse(get("/actuator/prometheus").body());
                try (Socket session = peer.accept()) {
                    session.getOutputStream().write(shutdown());
                    while (!Files.readString(log).contains("Ready: ")
                            || !Files.readString(log).contains("forged")) {
                        Thread.sleep(20);
                    }
                }

                process.destroy();
                assertThat(health.next()).isEqualTo(ServingStatus.NOT_SERVING);
            } finally {
                channel.shutdownNow();
                process.destroy();
                process.waitFor();
            }
        }
        assertThat(Files.readAllLines(log))
                .map(JsonMapper.shared()::readTree)
                .allMatch(line -> line.has("@timestamp") && line.has("level"))
                .map(line -> line.get("message").asString())
                .anyMatch(message -> message.contains(ROUTERS_TEXT));
    }

    private static void exportsAllThatRulesAndDashboardUse(String text) throws IOException {
        Scrape scrape = new Scrape(text);
        assertThat(scrape.missing(
                        "sum by (colour) (rate(waymark_policies{state=~\"NO_PATH|LOST\"}[5m])) + waymark_none"))
                .containsExactly("state=LOST", "waymark_none", "colour");
        assertThat(Stream.concat(
                                Queries.alerts().stream()
                                        .map(alert -> alert.get("expr").asString()),
                                Queries.ofDashboard().stream())
                        .flatMap(query -> scrape.missing(query).stream()))
                .isEmpty();

        String manual = Files.readString(Path.of("../docs/monitoring.md"));
        assertThat(text.lines()
                        .filter(line -> line.startsWith("waymark_"))
                        .map(line -> line.replaceFirst("(_bucket|_count|_sum|_max)?[{ ].*", ""))
                        .distinct()
                        .filter(name -> !manual.contains("`" + name + "`")))
                .as("not in the manual")
                .isEmpty();
    }

    /** A BGP NOTIFICATION with a shutdown communication (RFC 9003). */
    private static byte[] shutdown() {
        byte[] text = (ROUTERS_TEXT + "\nforged").getBytes(StandardCharsets.UTF_8);
        ByteBuffer message = ByteBuffer.allocate(22 + text.length);
        return message.putLong(-1)
                .putLong(-1)
                .putShort((short) message.capacity())
                .put(new byte[] {3, 6, 2, (byte) text.length})
                .put(text)
                .array();
    }

    /** Without the tests' own configuration of the log, which turns it off. */
    private static String classPath() {
        return Splitter.on(':')
                .splitToStream(System.getProperty("java.class.path"))
                .filter(entry -> Stream.of("logback.xml", "logback-test.xml")
                        .noneMatch(name -> Files.exists(Path.of(entry, name))))
                .collect(Collectors.joining(":"));
    }

    private boolean isReady() throws InterruptedException {
        try {
            return get(READINESS).statusCode() == 200;
        } catch (IOException notListening) {
            return false;
        }
    }

    private HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return client.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + path))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private static ServerSocket listen() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }
}
