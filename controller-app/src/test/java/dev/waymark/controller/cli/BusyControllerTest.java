package dev.waymark.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.PathBatch;
import dev.waymark.api.v1.PathResults;
import dev.waymark.controller.cli.client.Backoff;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A scripted controller, since a real one cannot be made to shed just the first tries. */
class BusyControllerTest {
    private final AtomicInteger toShed = new AtomicInteger();
    private final List<Integer> batches = new CopyOnWriteArrayList<>();
    private volatile String retryAfter = "0";
    private HttpServer server;
    private Path requests;

    @BeforeEach
    void serve(@TempDir Path directory) throws IOException {
        requests = Files.write(
                directory.resolve("requests"),
                IntStream.rangeClosed(1, 5)
                        .mapToObj(n -> "{\"from\": \"a\", \"to\": \"b\", \"maxSegments\": " + n + "}")
                        .toList());
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/api/v1/paths:batchCompute", this::answer);
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        PathBatch batch =
                Json.read(exchange.getRequestBody(), PathBatch.newBuilder()).build();
        batches.add(batch.getRequestsCount());
        PathResults.Builder results = PathResults.newBuilder();
        batch.getRequestsList()
                .forEach(request ->
                        results.addResultsBuilder().getPathBuilder().setTopologyVersion(request.getMaxSegments()));
        if (toShed.getAndDecrement() > 0) {
            exchange.getResponseHeaders().add("Retry-After", retryAfter);
            send(exchange, 429, "{\"code\": \"OVERLOADED\", \"detail\": \"busy\"}");
        } else if (batch.getRequestsCount() > 3) {
            send(exchange, 413, "{\"code\": \"TOO_LARGE\", \"detail\": \"too many\"}");
        } else {
            send(exchange, 200, Json.print(results));
        }
    }

    private static void send(HttpExchange exchange, int status, String body) throws IOException {
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
        exchange.close();
    }

    private Run run() {
        return Run.of(
                "path",
                "--requests",
                requests,
                "--server",
                "127.0.0.1:" + server.getAddress().getPort());
    }

    @Test
    void aBatchIsSentAgainWhenItIsShedAndInHalvesWhenItIsTooLarge() {
        toShed.set(2);
        Run run = run();

        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.out().lines().map(line -> line.replaceAll("\\D", ""))).containsExactly("1", "2", "3", "4", "5");
        assertThat(batches).containsExactly(5, 5, 5, 2, 3);
    }

    @Test
    void aWaitPastItsPatienceHasAnExitCodeOfItsOwn() {
        toShed.set(1);
        retryAfter = "3600";
        run().assertFailed(75, "busy");
    }

    @Test
    void theWaitsGrowAndEnd() {
        Backoff backoff = new Backoff();
        List<Duration> waits = Stream.generate(() -> backoff.next(Optional.of("1")))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();

        assertThat(waits.get(0)).isBetween(Duration.ofMillis(1000), Duration.ofMillis(1100));
        assertThat(waits.get(waits.size() - 1)).isGreaterThan(Duration.ofSeconds(3));
        assertThat(waits.stream().reduce(Duration.ZERO, Duration::plus))
                .isBetween(Duration.ofSeconds(54), Duration.ofSeconds(60));
    }
}
