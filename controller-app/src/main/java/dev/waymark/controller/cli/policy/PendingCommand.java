package dev.waymark.controller.cli.policy;

import dev.waymark.api.v1.Bypass;
import dev.waymark.api.v1.ContextTable;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.ListPendingChangesResponse;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.PendingChange;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.network.PathView;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "pending",
        description =
                "Show what would change on each router. That is what a pause holds back, or a router has not confirmed.",
        footer = {"waymark pending", "waymark pending r1"})
public final class PendingCommand extends ControllerCommand {
    @Parameters(arity = "0..1", paramLabel = "ROUTER", description = "Only this one.")
    private String router = "";

    @Override
    public Integer call() {
        return show(controller().pending(router), PendingCommand::print);
    }

    private static void print(ListPendingChangesResponse list, Terminal terminal) {
        terminal.line(PauseCommand.describe(list.getPause()));
        Table table = new Table("HEADEND", "ENTRY", "ACTION", "HAS", "WOULD GET", "ALSO CHANGES");
        for (PendingChange change : list.getChangesList()) {
            boolean both = change.hasInstalled() && change.hasWanted();
            table.add(
                    change.getHeadend(),
                    change.getName(),
                    both ? "replace" : change.hasWanted() ? "install" : "remove",
                    forwarding(change.getInstalled()),
                    forwarding(change.getWanted()),
                    both
                            ? otherChanges(
                                    change.getInstalled().getPolicy(),
                                    change.getWanted().getPolicy())
                            : "");
        }
        if (table.isEmpty()) {
            terminal.line("No change is pending.");
        }
        table.printAsSection(terminal);
    }

    private static String forwarding(RouterEntry entry) {
        return switch (entry.getRoleCase()) {
            case POLICY -> stack(entry.getPolicy());
            case BACKUP -> "bypass " + bypass(entry.getBackup().getBypass());
            case CONTEXT_TABLE -> context(entry.getContextTable());
            case ROLE_NOT_SET -> "";
        };
    }

    private static String stack(HeadendPolicy policy) {
        String via = Cells.list(
                Stream.concat(
                                policy.getNextHopsList().stream(),
                                policy.getSegmentListsList().stream().flatMap(list -> list.getNextHopsList().stream()))
                        .toList(),
                NextHop::getNode);
        return Stacks.of(policy.getSegmentsList(), policy.getSegmentListsList()) + (via.isEmpty() ? "" : " via " + via);
    }

    private static String bypass(Bypass bypass) {
        return PathView.stack(bypass.getNextHop())
                + (bypass.getLocal()
                        ? " locally"
                        : " via " + bypass.getNextHop().getNode());
    }

    private static String context(ContextTable table) {
        return "context " + Cells.optional(table.hasContextLabel(), table.getContextLabel()) + table.getMirrorSid()
                + " with " + Cells.count(table.getServicesCount(), "service");
    }

    /** The fields that the two stacks do not show. */
    private static String otherChanges(HeadendPolicy before, HeadendPolicy after) {
        boolean sameStack = stack(before).equals(stack(after));
        return HeadendPolicy.getDescriptor().getFields().stream()
                .filter(field -> !before.getField(field).equals(after.getField(field)))
                .map(field -> field.getJsonName())
                .filter(name -> sameStack
                        || !Set.of("segments", "nextHops", "segmentLists").contains(name))
                .collect(Collectors.joining(", "));
    }
}
