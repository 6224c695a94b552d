package dev.waymark.controller.cli.history;

import com.google.common.collect.ImmutableMap;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.ChangeCounts;
import dev.waymark.api.v1.CompareVersionsResponse;
import dev.waymark.api.v1.ListVersionsResponse;
import dev.waymark.api.v1.TopologyChange;
import dev.waymark.api.v1.TopologyVersion;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.topology.change.ChangeWords;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Topology versions and path changes for people. */
final class HistoryView {
    private HistoryView() {}

    static void printVersions(ListVersionsResponse list, Terminal terminal) {
        Table table = new Table("VERSION", "TIME", "ROUTERS", "LINKS", "CHANGES");
        for (TopologyVersion version : list.getVersionsList()) {
            table.add(
                    version.getVersion(),
                    Timestamps.toString(version.getTime()),
                    version.getNodes(),
                    version.getLinks(),
                    summary(version)
                            + (version.getSkipped() == 0
                                    ? ""
                                    : " (with " + Cells.count(version.getSkipped(), "version") + " not stored)"));
        }
        table.print(terminal);
    }

    static void printComparison(CompareVersionsResponse comparison, Terminal terminal) {
        terminal.line("From version " + comparison.getFromVersion() + " to " + comparison.getToVersion() + ": "
                + counts(comparison.getCounts()));
        List<String> lines = new ArrayList<>();
        for (TopologyChange change : comparison.getChangesList()) {
            String sign = change.getAction() == TopologyChange.Action.ADDED
                    ? "+ "
                    : change.getAction() == TopologyChange.Action.REMOVED ? "- " : "~ ";
            lines.add(sign
                    + ChangeWords.subject(change)
                    + (change.getFrom().isEmpty() ? "" : " (" + change.getFrom() + " to " + change.getTo() + ")"));
            change.getFieldsList().forEach(field -> lines.add("    " + ChangeWords.of(field)));
            if (change.getMoreFields() > 0) {
                lines.add("    and " + Cells.count(change.getMoreFields(), "more field"));
            }
        }
        terminal.section(lines);
    }

    private static String summary(TopologyVersion version) {
        if (!version.hasCounts()) {
            return "stored before history was kept";
        }
        return version.getChangesCount() == 0 || version.getChangesCount() > 2
                ? counts(version.getCounts())
                : version.getChangesList().stream().map(ChangeWords::of).collect(Collectors.joining("; "));
    }

    private static String counts(ChangeCounts counts) {
        List<String> parts = new ArrayList<>();
        addCount(parts, counts.getRouters(), "router");
        addCount(parts, counts.getLinks(), "link");
        addCount(parts, counts.getFindings(), "finding");
        if (counts.getReordered()) {
            parts.add("another order");
        }
        return parts.isEmpty() ? "no difference" : String.join(", ", parts);
    }

    private static void addCount(List<String> parts, ChangeCounts.Count count, String noun) {
        ImmutableMap.of("added", count.getAdded(), "removed", count.getRemoved(), "changed", count.getChanged())
                .forEach((verb, number) -> {
                    if (number > 0) {
                        parts.add(Cells.count(number, noun) + " " + verb);
                    }
                });
    }
}
