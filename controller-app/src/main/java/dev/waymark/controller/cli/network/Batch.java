package dev.waymark.controller.cli.network;

import com.google.protobuf.Message;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Input;
import dev.waymark.controller.cli.terminal.Progress;
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.controller.files.FileErrors;
import dev.waymark.controller.limits.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Answers a file of requests with a line for each, so that a pipeline can pair each answer with its request. It takes together the lines
 * that can be read without waiting, so a program that waits for each answer gets it.
 */
public final class Batch<Q> {
    private static final int LONGEST_LINE = 4 << 20;
    private static final int MOST_CHARACTERS_TOGETHER = 2 << 20;
    private static final String FIRST_LINE = "line 1, ";

    private record Line(int number, @Nullable WaymarkException malformed) {}

    private final Function<String, Q> reader;
    private final Function<List<Q>, Iterator<? extends Message>> answerer;
    private final Terminal terminal;
    private final List<Line> lines = new ArrayList<>();
    private final List<Q> requests = new ArrayList<>();
    private @Nullable Progress progress;
    private long total;
    private long answered;
    private int characters;
    private int exitCode = ExitCode.OK;

    /**
     * Takes the two halves of answering.
     *
     * @param reader gets a line of JSON
     * @param answerer gives the answers in order, and throws from {@code next} for a request that has none
     */
    public Batch(
            Function<String, Q> reader, Function<List<Q>, Iterator<? extends Message>> answerer, Terminal terminal) {
        this.reader = reader;
        this.answerer = answerer;
        this.terminal = terminal;
    }

    public int answer(Input file) {
        String name = file.name();
        total = count(file);
        try (InputStream in = file.file().opener().open();
                BufferedReader text = new BufferedReader(Text.reader(in))) {
            try {
                answer(text, name);
            } finally {
                answerTaken(name);
            }
        } catch (IOException e) {
            throw FileErrors.unreadable(name, e);
        } catch (WaymarkException e) {
            throw endsAll(e) ? e : e.at(name);
        } finally {
            if (progress != null) {
                progress.close();
            }
        }
        return exitCode;
    }

    /** About how many requests a file has. 0 for a stream, which can be read only once. */
    private static long count(Input file) {
        if (file.size() == 0) {
            return 0;
        }
        try (BufferedReader text =
                new BufferedReader(Text.reader(file.file().opener().open()))) {
            long requests = 0;
            for (String line = readLine(text, 0); line != null; line = readLine(text, 0)) {
                requests += line.isBlank() ? 0 : 1;
            }
            return requests;
        } catch (IOException | WaymarkException e) {
            // Answering meets the same fault, after the lines before it.
            return 0;
        }
    }

    private void answer(BufferedReader text, String file) throws IOException {
        int number = 1;
        for (String line = readLine(text, number); line != null; line = readLine(text, ++number)) {
            if (!line.isBlank()) {
                take(line, number);
            }
            if (!text.ready() || lines.size() == Limits.DEFAULT.batchSize() || characters > MOST_CHARACTERS_TOGETHER) {
                answerTaken(file);
            }
        }
    }

    private void take(String line, int number) {
        characters += line.length();
        try {
            requests.add(reader.apply(line));
            lines.add(new Line(number, null));
        } catch (WaymarkException e) {
            lines.add(new Line(number, e));
        }
    }

    private void answerTaken(String file) {
        List<Line> taken = List.copyOf(lines);
        List<Q> asked = List.copyOf(requests);
        lines.clear();
        requests.clear();
        characters = 0;
        // Someone who types requests one by one would have the bar in the way.
        if (progress == null && taken.size() > 1) {
            progress = terminal.progress("Answering", Progress.Unit.ITEMS);
        }
        advance(0);
        Iterator<? extends Message> answers = asked.isEmpty() ? Collections.emptyIterator() : answerer.apply(asked);
        for (Line line : taken) {
            advance(1);
            if (line.malformed != null) {
                report(line.malformed, file, line.number);
                continue;
            }
            try {
                terminal.jsonLine(answers.next());
            } catch (WaymarkException e) {
                report(e, file, line.number);
            }
        }
        terminal.flush();
    }

    private void advance(int lines) {
        answered += lines;
        if (progress != null) {
            progress.set(answered, total);
        }
    }

    private void report(WaymarkException error, String file, int number) {
        if (endsAll(error)) {
            throw error;
        }
        // That the network has no such path or router is an answer. Anything else leaves the request unanswered.
        if (error.code() == Failure.Code.NO_PATH || error.code() == Failure.Code.NOT_FOUND) {
            terminal.jsonError(error);
            return;
        }
        WaymarkException placed = onLine(error, number).at(file);
        terminal.jsonError(placed);
        terminal.note(placed.getMessage());
        exitCode = Math.max(exitCode, ExitCode.of(error.code()));
    }

    private static boolean endsAll(WaymarkException error) {
        return error.code() == Failure.Code.UNAVAILABLE || error.code() == Failure.Code.OVERLOADED;
    }

    /** The JSON reader sees one line at a time, and calls each the first. */
    private static WaymarkException onLine(WaymarkException error, int number) {
        String message = error.getMessage();
        return message.startsWith(FIRST_LINE)
                ? new WaymarkException(
                        error.code(), "line " + number + ", " + message.substring(FIRST_LINE.length()), error)
                : error.at("line " + number);
    }

    private static @Nullable String readLine(BufferedReader text, int number) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = text.read(); next != '\n'; next = text.read()) {
            if (next < 0) {
                return line.isEmpty() ? null : line.toString();
            }
            if (line.append((char) next).length() > LONGEST_LINE) {
                throw WaymarkException.tooLarge("line " + number + " is longer than " + LONGEST_LINE + " characters");
            }
        }
        return line.toString();
    }
}
