package dev.waymark.controller.cli.policy;

import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.ListHeadendsResponse;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "headends",
        description = "Show each router's protocol and connection, and how much it has confirmed.",
        footer = "waymark headends")
public final class HeadendsCommand extends ControllerCommand {
    @Override
    public Integer call() {
        return show(controller().headends(), HeadendsCommand::print);
    }

    private static void print(ListHeadendsResponse list, Terminal terminal) {
        Table table =
                new Table("HEADEND", "PROTOCOL", "CONNECTED", "SINCE", "INSTALLED", "PENDING", "REFUSED", "PROBLEM");
        for (HeadendStatus headend : list.getHeadendsList()) {
            table.add(
                    headend.getNode(),
                    Cells.word(headend.getProtocol()),
                    headend.getConnected() ? "yes" : "no",
                    headend.hasSince() ? Cells.time(headend.getSince()) : "",
                    headend.getInstalled(),
                    headend.getPending(),
                    headend.getRefused(),
                    headend.getProblem());
        }
        table.print(terminal);
        if (list.getPause().getPaused()) {
            terminal.section(List.of(PauseCommand.describe(list.getPause())));
        }
    }
}
