package dev.waymark.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A command of the shell on a real terminal, which util-linux's {@code script} provides. */
final class PseudoTerminal implements AutoCloseable {
    /** The program, in a process of its own. A shell that ran the tests in the background has left them deaf to Ctrl-C. */
    static final String WAYMARK =
            "env --default-signal=INT \"$JAVA\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC " + Waymark.class.getName();

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Process process;
    private final Path screen;

    PseudoTerminal(Path directory, String term, String command) throws IOException {
        screen = Files.createTempFile(directory, ".screen", "");
        ProcessBuilder script = new ProcessBuilder(
                        "script",
                        "--quiet",
                        "--return",
                        "--command",
                        "stty cols 100 rows 30; exec " + command,
                        "/dev/null")
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(screen.toFile());
        script.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "WAYMARK_SERVER"));
        script.environment()
                .putAll(Map.of(
                        "TERM",
                        term,
                        "SHELL",
                        "/bin/sh",
                        "INPUTRC",
                        "/dev/null",
                        "HISTFILE",
                        "",
                        "JAVA",
                        System.getProperty("java.home") + "/bin/java",
                        "CLASSPATH",
                        System.getProperty("java.class.path")));
        process = script.start();
    }

    /** All that was written to it. */
    String screen() throws IOException {
        return new String(Files.readAllBytes(screen), StandardCharsets.UTF_8);
    }

    void awaitShown(String pattern) {
        await().atMost(PATIENCE).untilAsserted(() -> assertThat(screen()).containsPattern(pattern));
    }

    void type(String keys) throws IOException {
        process.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    int exitCode() {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }
}
