package dev.waymark.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.waymark.controller.cli.terminal.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** One run of the command line, in this process. */
record Run(int exitCode, String out, String err) {
    static final String CAPTURE = "src/main/resources/demo/frr-isis.pcap.gz";

    static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Waymark.run(
                new Terminal(new PrintWriter(out), new PrintWriter(err)),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(exitCode, out.toString(), err.toString());
    }

    /** The words of a line, separated by spaces. */
    static Run line(String line) {
        return of(Splitter.on(' ').splitToList(line).toArray());
    }

    /** The lines of standard output, without the padding of tables. */
    List<String> rows() {
        return out.lines().map(row -> row.replaceAll(" +", " ")).toList();
    }

    void assertFailed(int expectedExitCode, String... parts) {
        assertThat(err).hasLineCount(1).startsWith("waymark: ").contains(parts);
        assertThat(exitCode).isEqualTo(expectedExitCode);
    }
}
