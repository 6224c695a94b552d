package dev.waymark.controller.cli.terminal;

import com.google.common.base.Suppliers;
import com.google.protobuf.MessageOrBuilder;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.BearerToken;
import dev.waymark.api.json.Json;
import dev.waymark.api.json.Text;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import tools.jackson.databind.json.JsonMapper;

/** Standard output and error. Names from routers and files cannot move the cursor or start a line of their own. */
public final class Terminal {
    private final PrintWriter out;
    private final PrintWriter err;
    private final Supplier<Integer> columns;
    private final StatusLine statusLine;

    /** Output waits here while a status is shown, since both may go to one screen. */
    private final StringBuilder held = new StringBuilder();

    private String status = "";

    /** One that shows no progress. */
    public Terminal(PrintWriter out, PrintWriter err) {
        this(out, err, () -> 0);
    }

    /** The width of the screen of {@code err}, or 0 for none, is asked for only once work has taken long. */
    public Terminal(PrintWriter out, PrintWriter err, IntSupplier columns) {
        this.out = out;
        this.err = err;
        this.columns = Suppliers.memoize(columns::getAsInt);
        statusLine = new StatusLine(err);
    }

    public static Terminal silent() {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return new Terminal(nowhere, nowhere);
    }

    public void line(String text) {
        verbatim(Text.printable(text));
    }

    public void blankLine() {
        verbatim("");
    }

    /** Lines after a blank one, unless there are none. */
    public void section(List<String> lines) {
        if (!lines.isEmpty()) {
            blankLine();
            lines.forEach(this::line);
        }
    }

    /** A line that is seen at once, for commands that keep running. */
    public void announce(String text) {
        line(text);
        flush();
    }

    /** Text that is Waymark's own, or is escaped already, and a line end. */
    public synchronized void verbatim(String text) {
        if (status.isEmpty()) {
            out.println(text);
        } else {
            held.append(text).append('\n');
        }
    }

    public void json(MessageOrBuilder message) {
        verbatim(Json.pretty(message));
    }

    /** For a stream of answers. */
    public void jsonLine(MessageOrBuilder message) {
        verbatim(Json.print(message));
    }

    /** For what is no message of the API. It is seen at once. */
    public void announceJson(Map<String, ?> members) {
        verbatim(JsonMapper.shared().writeValueAsString(members));
        flush();
    }

    /** The one form that errors have in JSON. */
    public void jsonError(WaymarkException error) {
        verbatim("{\"error\":"
                + Json.print(error.toFailure().toBuilder().setMessage(BearerToken.masked(error.getMessage()))) + "}");
    }

    public void warn(String text) {
        note("warning: " + text);
    }

    /** A line on standard error. */
    public void note(String text) {
        detail("waymark: " + text);
    }

    /** A further line of a note. */
    public synchronized void detail(String text) {
        statusLine.draw("");
        release();
        err.println(BearerToken.masked(Text.printable(text)));
        err.flush();
    }

    public synchronized void flush() {
        show(status);
    }

    /** Flushes, and tells whether the reader of a pipe has left. */
    public synchronized boolean isUnread() {
        flush();
        return out.checkError();
    }

    /** Shows work on a terminal, from when it has taken long until it is closed. */
    public Progress progress(String label, Progress.Unit unit) {
        return Progress.start(this, Text.printable(label), unit);
    }

    /** For work that cannot tell how far it is. */
    public <T> T during(String label, Supplier<T> work) {
        Progress progress = progress(label, Progress.Unit.NONE);
        try (progress) {
            return work.get();
        }
    }

    int columns() {
        return columns.get();
    }

    StatusLine statusLine() {
        return statusLine;
    }

    synchronized void show(String next) {
        if (!held.isEmpty()) {
            statusLine.draw("");
        }
        release();
        status = next;
        statusLine.draw(next);
    }

    private void release() {
        out.append(held).flush();
        held.setLength(0);
    }
}
