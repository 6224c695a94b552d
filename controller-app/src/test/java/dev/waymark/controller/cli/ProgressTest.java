package dev.waymark.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import dev.waymark.controller.cli.command.ExitCode;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real program on a real terminal. The controller is scripted, since work must last until the test has seen its bar. */
@EnabledOnOs(OS.LINUX)
class ProgressTest {
    private static final String ERASED = "\r\033[K";

    private final CompletableFuture<Void> seen = new CompletableFuture<>();
    private HttpServer server;

    @TempDir
    private Path folder;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.start();
    }

    @AfterEach
    void stop() {
        seen.complete(null);
        server.stop(0);
    }

    private PseudoTerminal ask(String command) throws IOException {
        return new PseudoTerminal(
                folder,
                "xterm",
                PseudoTerminal.WAYMARK + " " + command + " --server 127.0.0.1:"
                        + server.getAddress().getPort());
    }

    private void answer(String route, Supplier<String> json) {
        server.createContext("/api/v1/" + route, exchange -> {
            exchange.getRequestBody().readAllBytes();
            byte[] body = json.get().replace('\'', '"').getBytes(StandardCharsets.UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
    }

    private String onceSeen(String json) {
        seen.join();
        return json;
    }

    private void assertBarThenAnswer(String command, String bar, String answer) throws IOException {
        try (PseudoTerminal terminal = ask(command)) {
            terminal.awaitShown(bar);
            seen.complete(null);
            assertThat(terminal.exitCode()).isZero();
            assertThat(terminal.screen()).contains(ERASED + answer);
        }
    }

    @Test
    void ctrlCEndsASweepErasesItsBarAndHangsUp() throws IOException {
        CompletableFuture<Void> hungUp = new CompletableFuture<>();
        server.createContext("/api/v1/failures:sweep", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            OutputStream events = exchange.getResponseBody();
            await().atMost(Duration.ofMinutes(3)).until(() -> {
                try {
                    events.write(
                            "event: progress\ndata:{\"done\":30,\"total\":120}\n\n".getBytes(StandardCharsets.UTF_8));
                    events.flush();
                    return seen.isDone();
                } catch (IOException e) {
                    return hungUp.complete(null);
                }
            });
        });

        try (PseudoTerminal terminal = ask("sweep")) {
            terminal.awaitShown("\rTrying failures  \\[#{6}\\.{18}]  25%  30 of 120");
            terminal.type("\003");

            assertThat(terminal.exitCode()).isEqualTo(ExitCode.INTERRUPTED);
            assertThat(terminal.screen().replace("^C", "")).endsWith(ERASED);
            assertThat(hungUp).succeedsWithin(Duration.ofMinutes(1));
        }
    }

    @Test
    void aBatchCountsItsRequests() throws IOException {
        Files.writeString(folder.resolve("requests"), "{}\n\n{}\n");
        answer("paths:batchCompute", () -> onceSeen("{'results': [{'path': {}}, {'path': {}}]}"));

        assertBarThenAnswer("path --requests requests", "Answering .* 0 of 2", "{}\r\n");
    }

    @Test
    void anUploadCountsItsBytes() throws IOException {
        Files.write(folder.resolve("core.pcap"), new byte[300_000]);
        answer("topology:import", () -> onceSeen("{'version': 2}"));

        assertBarThenAnswer("import core.pcap", "Sending core.pcap .* 100%  0.3 of 0.3 MB", "Topology version 2");
    }

    @Test
    void aRolloutCountsItsPolicies() throws IOException {
        Files.writeString(folder.resolve("p.yaml"), "policies: [{name: a}]");
        answer("policies:apply", () -> "{'changes': [{'name': 'a', 'etag': 'e', 'action': 'CREATE'}]}");
        answer(
                "policies",
                () -> "{'policies': [{'name': 'a', 'etag': 'e', 'status': {'state': '"
                        + (seen.isDone() ? "INSTALLED" : "PENDING") + "'}}]}");

        assertBarThenAnswer("apply -f p.yaml --wait --timeout 1h", "Installing .* 0 of 1", "1 of 1 installed.");
    }

    @Test
    void readingShowsABarOnlyIfStandardErrorIsATerminalThatCanRedraw() throws IOException {
        String read = PseudoTerminal.WAYMARK + " topology -f -";
        try (PseudoTerminal shown = new PseudoTerminal(folder, "xterm", read + " >out");
                PseudoTerminal redirected = new PseudoTerminal(folder, "xterm", read + " 2>err");
                PseudoTerminal dumb = new PseudoTerminal(folder, "dumb", read)) {
            shown.awaitShown("Reading standard input  0.0 MB  ([2-9]|\\d\\d)s");
            for (PseudoTerminal each : List.of(shown, redirected, dumb)) {
                each.type("nodes: [{name: a}]\n" + "\004".repeat(8));
                assertThat(each.exitCode()).isZero();
            }

            assertThat(shown.screen()).endsWith(ERASED);
            assertThat(Files.readString(folder.resolve("out")))
                    .startsWith("1 router")
                    .doesNotContain("\r");
            assertThat(List.of(redirected.screen(), dumb.screen()))
                    .allSatisfy(
                            screen -> assertThat(screen).contains("1 router").doesNotContain("Reading"));
            assertThat(folder.resolve("err")).isEmptyFile();
        }
    }
}
