package dev.waymark.controller.cli.admin;

import com.google.common.collect.Lists;
import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Source;
import dev.waymark.api.v1.SourceList;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "sources",
        description = "Show the listeners and BGP-LS peers, and why one is not up.",
        footer = "waymark sources core")
public final class SourcesCommand extends ControllerCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "One source, with its neighbours and all its counters.")
    private @Nullable String name;

    @Override
    public Integer call() {
        SourceList list = controller().sources();
        if (name == null) {
            return show(list, SourcesCommand::printAll);
        }
        String wanted = name;
        return show(
                list.getSourcesList().stream()
                        .filter(source -> source.getName().equalsIgnoreCase(wanted))
                        .findFirst()
                        .orElseThrow(() -> WaymarkException.notFound("there is no source " + Text.quoted(wanted)
                                + Suggestions.nearest(
                                        wanted, Lists.transform(list.getSourcesList(), Source::getName)))),
                SourcesCommand::printOne);
    }

    public static void printAll(SourceList list, Terminal terminal) {
        if (list.getSourcesCount() == 0) {
            terminal.line("No source is configured, so the topology comes from files.");
            return;
        }
        summary(list.getSourcesList()).print(terminal);
        List<String> remarks = new ArrayList<>();
        list.getSourcesList()
                .forEach(source -> remarks(source).forEach(remark -> remarks.add(source.getName() + ": " + remark)));
        if (list.getStaleRouters() > 0) {
            remarks.add("The topology is stale since " + Cells.time(list.getStaleSince()) + ": no source sees "
                    + Cells.count(list.getStaleRouters(), "router") + " that it holds.");
        }
        if (!list.getProblem().isEmpty()) {
            remarks.add("The topology does not follow the sources: " + list.getProblem());
        }
        terminal.section(remarks);
    }

    public static void printOne(Source source, Terminal terminal) {
        summary(List.of(source)).print(terminal);
        terminal.section(remarks(source));
        Table neighbours = new Table("NEIGHBOUR", "ADDRESS", "STATE");
        source.getNeighboursList()
                .forEach(neighbour -> neighbours.add(neighbour.getId(), neighbour.getAddress(), neighbour.getState()));
        neighbours.printAsSection(terminal);
        Table counters = new Table("COUNTER", "VALUE");
        source.getCountersMap().forEach(counters::add);
        counters.printAsSection(terminal);
    }

    private static Table summary(List<Source> sources) {
        Table table =
                new Table("SOURCE", "PROTOCOL", "AT", "STATE", "UPTIME", "ROUTERS", "RECEIVED", "SENT", "DROPPED");
        for (Source source : sources) {
            table.add(
                    source.getName(),
                    Cells.word(source.getProtocol()) + (source.getTap() ? " tap" : ""),
                    source.getAttachment(),
                    Cells.word(source.getState()),
                    uptime(source),
                    source.getRouters(),
                    sum(source, Counter.RECEIVED),
                    sum(source, Counter.SENT),
                    sum(source, Counter.MALFORMED, Counter.AUTHENTICATION_FAILED, Counter.REJECTED));
        }
        return table;
    }

    private static List<String> remarks(Source source) {
        List<String> remarks = new ArrayList<>();
        if (!source.getReason().isEmpty()) {
            remarks.add(source.getReason());
        }
        if (source.getUnreachableRouters() > 0) {
            remarks.add(
                    "it has no path to " + Cells.count(source.getUnreachableRouters(), "router") + " in its database");
        }
        if (!source.getLastError().isEmpty() && !source.getLastError().equals(source.getReason())) {
            remarks.add("last error, at " + Cells.time(source.getLastErrorAt()) + ": " + source.getLastError());
        }
        return remarks;
    }

    private static long sum(Source source, Counter... counters) {
        return Stream.of(counters)
                .mapToLong(counter -> source.getCountersOrDefault(counter.label(), 0))
                .sum();
    }

    private static String uptime(Source source) {
        if (source.getState() != Source.State.SYNCHRONISED && source.getState() != Source.State.LISTENING) {
            return "";
        }
        return Cells.duration(Duration.ofSeconds(source.getUptimeSeconds()));
    }
}
