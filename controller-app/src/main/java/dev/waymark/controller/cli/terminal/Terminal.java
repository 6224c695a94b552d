package dev.waymark.controller.cli.terminal;

import com.google.protobuf.MessageOrBuilder;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.BearerToken;
import dev.waymark.api.json.Json;
import dev.waymark.api.json.Text;
import java.io.PrintWriter;
import java.util.List;

/** Standard output and error. Names from routers and files cannot move the cursor or start a line of their own. */
public record Terminal(PrintWriter out, PrintWriter err) {
    public void line(String text) {
        out.println(Text.printable(text));
    }

    public void blankLine() {
        out.println();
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
        out.flush();
    }

    public void json(MessageOrBuilder message) {
        out.println(Json.pretty(message));
    }

    public void warn(String text) {
        note("warning: " + text);
    }

    /** A line on standard error. */
    public void note(String text) {
        out.flush();
        err.println("waymark: " + BearerToken.masked(Text.printable(text)));
        err.flush();
    }

    public static String errorLine(WaymarkException error) {
        return "{\"error\":" + Json.print(error.toFailure()) + "}";
    }
}
