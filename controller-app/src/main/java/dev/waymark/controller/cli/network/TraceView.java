package dev.waymark.controller.cli.network;

import com.google.common.base.Splitter;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.PacketTrace.Branch;
import dev.waymark.api.v1.PacketTrace.Fate;
import dev.waymark.api.v1.PacketTrace.Operation;
import dev.waymark.api.v1.PacketTrace.Step;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;

/** A trace as people read it: a row for each branch of each step. */
final class TraceView {
    private TraceView() {}

    static void print(PacketTrace trace, Terminal terminal) {
        summary(trace).forEach(terminal::line);
        Table table = new Table("STEP", "ROUTER", "GETS", "DOES", "OVER", "THEN");
        for (Step step : trace.getStepsList()) {
            String id = Integer.toString(step.getId());
            if (step.getBranchesCount() == 0) {
                table.add(id, router(step), stack(step), Cells.word(step.getFate()), "", "");
            }
            for (Branch branch : step.getBranchesList()) {
                table.add(
                        id,
                        router(step),
                        stack(step),
                        operation(trace, branch),
                        branch.getLink() + String.join(",", branch.getLspLinksList()),
                        branch.getNext() == 0
                                ? ""
                                : branch.getNext() + " " + router(trace.getSteps(branch.getNext() - 1)));
            }
        }
        table.printAsSection(terminal);
    }

    private static List<String> summary(PacketTrace trace) {
        List<String> lines = new ArrayList<>();
        for (Step step : trace.getStepsList()) {
            String place = " at " + router(step) + " (step " + step.getId() + ")"
                    + (step.getReason().isEmpty() ? "" : ": " + step.getReason());
            switch (step.getFate()) {
                case DELIVERED -> lines.add("Delivered" + place);
                case LEFT -> lines.add("Leaves the topology (step " + step.getId() + ")");
                case DROPPED -> {
                    if (step.getBranchesCount() == 0) {
                        lines.add("Dropped" + place);
                    }
                }
                default -> {}
            }
            step.getBranchesList().stream()
                    .filter(branch -> branch.getOperation() == Operation.DROP)
                    .forEach(branch -> lines.add("Dropped" + place + ": " + branch.getDetail()));
        }
        List<Step> looping = trace.getStepsList().stream()
                .filter(step -> step.getFate() == Fate.LOOPS)
                .toList();
        if (!looping.isEmpty()) {
            lines.add("Loops through " + Cells.list(looping, Step::getNode));
        }
        if (trace.getDelivered()) {
            lines.add(PathView.worstBranch(trace.getMetrics(), 0));
        }
        return lines;
    }

    private static String operation(PacketTrace trace, Branch branch) {
        return switch (branch.getOperation()) {
            case SWAP ->
                "swap to "
                        + Splitter.on(' ')
                                .splitToList(stack(trace.getSteps(branch.getNext() - 1)))
                                .get(0);
            case LSP -> "enter " + branch.getDetail();
            case END -> "End";
            case END_X -> "End.X";
            case END_SHIFT -> "End, shift";
            case END_X_SHIFT -> "End.X, shift";
            default -> Cells.word(branch.getOperation());
        };
    }

    private static String router(Step step) {
        return step.getNode().isEmpty() ? "(outside)" : step.getNode();
    }

    private static String stack(Step step) {
        NextHop wire = NextHop.newBuilder()
                .addAllLabels(step.getLabelsList())
                .addAllSids(step.getSidsList())
                .setLdpFec(step.getLdpFec())
                .build();
        return wire.equals(NextHop.getDefaultInstance()) ? "" : PathView.stack(wire);
    }
}
