package dev.waymark.controller.cli.policy;

import dev.waymark.api.v1.PolicyEvent;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "watch",
        description = "Show the policies, and then each change as it happens. With --json, each event is a line.",
        footer = "waymark policy watch --state no-path,refused,failed")
final class PolicyWatchCommand extends ControllerCommand {
    @Mixin
    private FilterOptions filter = new FilterOptions();

    @Option(names = "--changes-only", description = "Do not begin with the policies as they are.")
    private boolean changesOnly;

    @Override
    public Integer call() {
        Terminal terminal = terminal();
        controller().policies().watch(filter.filter(), !changesOnly, event -> {
            if (event.getType() != PolicyEvent.Type.HEARTBEAT) {
                if (json) {
                    terminal.jsonLine(event);
                } else {
                    terminal.line(line(event));
                }
            }
            return !terminal.isUnread();
        });
        return ExitCode.OK;
    }

    private static String line(PolicyEvent event) {
        String head =
                "%s  %-7s  %s".formatted(Cells.time(event.getTime()), Cells.word(event.getType()), event.getName());
        if (!event.hasPolicy()) {
            return head.stripTrailing();
        }
        PolicyStatus status = event.getPolicy().getStatus();
        return Stream.of(head, Cells.word(status.getState()), Stacks.wanted(status), Remarks.why(status))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("  "));
    }
}
