package dev.waymark.controller.cli.policy;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.ListPathChangesResponse;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.PathChange;
import dev.waymark.api.v1.PolicyPath;
import dev.waymark.controller.cli.client.Target;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.command.ListOptions;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        description = "Show how paths changed and why, newest first.",
        footer = {"waymark policy history gold", "waymark policy history --topology-version 42"})
final class PolicyHistoryCommand extends ControllerCommand {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "NAME",
            description = "A policy, which may have been deleted. By default, all.")
    private String name = "";

    @Option(
            names = "--topology-version",
            paramLabel = "VERSION",
            description = "Only the paths that were computed on this version.")
    private long version;

    @Mixin
    private ListOptions list = new ListOptions();

    @Override
    public Integer call() {
        Target target = Target.of("history/path-changes")
                .with("policy", name)
                .with("topologyVersion", version == 0 ? "" : Long.toString(version));
        return list.show(
                controller().http(),
                target,
                ListPathChangesResponse.newBuilder(),
                terminal(),
                read -> show(read.build(), PolicyHistoryCommand::print));
    }

    private static void print(ListPathChangesResponse list, Terminal terminal) {
        Table table = new Table("TIME", "POLICY", "VERSION", "SEGMENTS", "VIA", "CAUSE");
        for (PathChange change : list.getChangesList()) {
            PolicyPath path = change.getAfter();
            table.add(
                    Timestamps.toString(change.getTime()),
                    change.getPolicy(),
                    change.getTopologyVersion(),
                    !change.hasAfter() ? "" : path.getSegmentListsCount() == 0 ? "no path" : stacks(path),
                    Cells.list(
                            path.getSegmentListsList().stream()
                                    .flatMap(each -> each.getNextHopsList().stream())
                                    .toList(),
                            NextHop::getNode),
                    change.getReason()
                            + (change.getSkipped() == 0
                                    ? ""
                                    : " (after " + Cells.count(change.getSkipped(), "change") + " not stored)"));
        }
        table.print(terminal);
    }

    private static String stacks(PolicyPath path) {
        return (path.getCandidatePath().isEmpty() ? "" : path.getCandidatePath() + ": ")
                + Stacks.of(path.getSegmentListsList())
                + (path.getStandbyListsCount() == 0 ? "" : ", standby " + Stacks.of(path.getStandbyListsList()));
    }
}
