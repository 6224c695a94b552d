package dev.waymark.controller.cli.whatif;

import dev.waymark.api.v1.Drain;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Drains as people read them. */
final class DrainView {
    private DrainView() {}

    static Table table(List<Drain> drains) {
        Table table = new Table("DRAIN", "COVERS", "SINCE", "STATE", "REASON");
        drains.forEach(drain -> table.add(
                drain.getName(),
                Parts.words(Parts.of(drain)),
                Cells.time(drain.getStatus().getSince()),
                state(drain.getStatus()),
                drain.getReason()));
        return table;
    }

    static void print(Drain drain, Terminal terminal) {
        Drain.Status status = drain.getStatus();
        table(List.of(drain)).print(terminal);
        terminal.section(
                List.of("Links: " + (status.getLinksCount() == 0 ? "none" : Cells.some(status.getLinksList()))));
        Table policies = new Table("POLICY", "IS", "BECAUSE");
        status.getStayingList().forEach(policy -> policies.add(policy, "STAYING", "it has no other path"));
        status.getLeavingList().forEach(policy -> policies.add(policy, "leaving", "its headend has yet to confirm"));
        status.getEndingList()
                .forEach(policy -> policies.add(policy, "ENDING HERE", "a drained router is its headend or endpoint"));
        policies.printAsSection(terminal);
    }

    static String state(Drain.Status status) {
        if (status.getClear()) {
            return "clear" + (status.getEndingCount() == 0 ? "" : ", but " + status.getEndingCount() + " ending here");
        }
        if (status.getStayingCount() + status.getLeavingCount() == 0) {
            return "NOT CLEAR (no topology)";
        }
        return Stream.of(status.getStayingCount() + " staying", status.getLeavingCount() + " leaving")
                .filter(count -> !count.startsWith("0 "))
                .collect(Collectors.joining(", ", "NOT CLEAR (", ")"));
    }

    /** What whoever does the work must not miss. */
    static List<String> alarms(Drain drain) {
        Drain.Status status = drain.getStatus();
        List<String> alarms = new ArrayList<>(status.getWarningsList());
        if (status.getStayingCount() > 0) {
            alarms.add("THE WORK WILL CUT " + Cells.policies(status.getStayingCount()) + " with no path off the drain: "
                    + Cells.some(status.getStayingList()));
        }
        if (status.getEndingCount() > 0) {
            alarms.add(ending(status.getEndingCount()) + ": " + Cells.some(status.getEndingList()));
        }
        return alarms;
    }

    static String ending(int policies) {
        return "THE WORK WILL CUT " + Cells.policies(policies) + " from or to a drained router";
    }
}
