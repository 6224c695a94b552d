package dev.waymark.lab.docs;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;

/** One shell, so that variables and the current folder last from one command to the next. */
final class Terminal {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Duration SETTLING = Duration.ofSeconds(Long.getLong("waymark.settling", 30));
    private static final Pattern READY = Pattern.compile("Ready: |Ctrl-C|(?i:\\bconnected to)");
    private static final Pattern PROBLEM_DOCUMENT = Pattern.compile("\"status\": ?[45]\\d\\d");

    private final Process shell;
    private final Path directory;
    private final Path inside;
    private int count;

    Terminal(Process shell, Path directory, Path inside) {
        this.shell = shell;
        this.directory = directory;
        this.inside = inside;
        // Curl's progress meter is not shown where the answer goes to a terminal.
        type("set -o pipefail; echo no-progress-meter >~/.curlrc");
    }

    /** Fails unless the command prints what its page shows, or succeeds where that shows nothing. */
    void check(Command command) {
        if (command.keepsRunning()) {
            start(command);
        } else if (command.onlyReads() && command.output().isPresent()) {
            // A person types slower than headends answer, and than the controller writes what it stores in the
            // background.
            eventually(SETTLING, () -> run(command));
        } else {
            run(command);
        }
    }

    private void start(Command command) {
        String name = submit(command.uncommented().replaceAll(" *&$", ""), "&");
        eventually(
                PATIENCE,
                () -> assertThat(hasEnded(name)
                                || READY.matcher(read(name + ".out")).find())
                        .withFailMessage(() -> "%s%nis not ready:%n%s".formatted(command, read(name + ".out")))
                        .isTrue());
        require(!hasEnded(name), command, "has ended", read(name + ".out"));
    }

    private void run(Command command) {
        String name = submit(command.text(), "");
        eventually(PATIENCE, () -> require(hasEnded(name), command, "has not ended", read(name + ".out")));
        String printed = read(name + ".out");
        String shown = command.output().orElse("");
        if (shown.isBlank()) {
            String status = read(name + ".status").strip();
            require(status.equals("0"), command, "exits with " + status, printed);
            require(!PROBLEM_DOCUMENT.matcher(printed).find(), command, "is refused", printed);
        }
        if (command.output().isPresent()) {
            boolean same =
                    command.onlyReads() ? Output.matches(shown, printed) : Output.matchesBeforeAnswers(shown, printed);
            require(same, command, "does not print what the page shows, but", printed);
        }
    }

    private String submit(String text, String background) {
        String name = "." + ++count;
        type("{ eval '%1$s'; echo $? >%2$s.status; } </dev/null >%2$s.out 2>&1 %3$s"
                .formatted(text.replace("'", "'\\''"), inside.resolve(name), background));
        return name;
    }

    private void type(String line) {
        try {
            shell.outputWriter(StandardCharsets.UTF_8).append(line).append('\n').flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean hasEnded(String name) {
        return read(name + ".status").endsWith("\n");
    }

    private String read(String name) {
        Path file = directory.resolve(name);
        try {
            return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void require(boolean met, Command command, String problem, String printed) {
        if (!met) {
            throw new AssertionError("%s%n%s:%n%s".formatted(command, problem, printed));
        }
    }
}
