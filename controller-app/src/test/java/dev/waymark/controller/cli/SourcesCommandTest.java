package dev.waymark.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.json.Json;
import dev.waymark.api.v1.SourceList;
import dev.waymark.controller.cli.admin.SourcesCommand;
import dev.waymark.controller.cli.terminal.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class SourcesCommandTest {
    private final SourceList list = Json.read("""
            {"stale": true, "staleRouters": 3, "staleSince": "2026-01-02T03:04:05.678Z", "sources": [
              {"name": "core", "protocol": "ISIS", "attachment": "eth1", "state": "SYNCHRONISED", "uptimeSeconds": 90061, "routers": 9, "unreachableRouters": 1,
               "counters": {"received": 40, "sent": 30, "malformed": 1, "rejected": 2}, "lastError": "a bad checksum", "lastErrorAt": "2026-01-01T00:00:00Z",
               "neighbours": [{"id": "1920.0000.2001", "state": "Up, level 2"}]},
              {"name": "edge", "protocol": "OSPFV2", "tap": true, "attachment": "eth2", "state": "DOWN", "reason": "no carrier", "lastError": "no carrier"}]}
            """, SourceList.newBuilder()).build();

    private static List<String> rows(Consumer<Terminal> printing) {
        StringWriter out = new StringWriter();
        printing.accept(new Terminal(new PrintWriter(out), new PrintWriter(out)));
        return new Run(0, out.toString(), "").rows();
    }

    @Test
    void theTableIsFollowedByWhatIsWrong() {
        assertThat(rows(terminal -> SourcesCommand.printAll(list, terminal)))
                .containsExactly(
                        "SOURCE PROTOCOL AT STATE UPTIME ROUTERS RECEIVED SENT DROPPED",
                        "core isis eth1 synchronised 1d1h 9 40 30 3",
                        "edge ospfv2 tap eth2 down - 0 0 0 0",
                        "",
                        "core: it has no path to 1 router in its database",
                        "core: last error, at 2026-01-01T00:00:00Z: a bad checksum",
                        "edge: no carrier",
                        "The topology is stale since 2026-01-02T03:04:05Z: no source sees 3 routers that it holds.");
    }

    @Test
    void oneSourceShowsItsNeighboursAndCounters() {
        assertThat(rows(terminal -> SourcesCommand.printOne(list.getSources(0), terminal)))
                .contains("1920.0000.2001 - Up, level 2", "rejected 2");
    }
}
