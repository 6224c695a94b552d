package dev.waymark.controller.cli.admin;

import dev.waymark.api.json.Text;
import dev.waymark.api.v1.ListReplicasResponse;
import dev.waymark.api.v1.Replica;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "replicas",
        description = "Show the controllers on the same database, and which of them leads.",
        footer = "waymark replicas")
public final class ReplicasCommand extends ControllerCommand {
    @Override
    public Integer call() {
        return show(controller().replicas(), ReplicasCommand::print);
    }

    private static void print(ListReplicasResponse list, Terminal terminal) {
        Table table = new Table("REPLICA", "ROLE", "STARTED", "LAST SEEN", "URL");
        for (Replica replica : list.getReplicasList()) {
            table.add(
                    replica.getName() + (replica.getAnswering() ? " (this one)" : ""),
                    Cells.word(replica.getRole()),
                    Cells.time(replica.getStarted()),
                    Cells.time(replica.getLastSeen()),
                    replica.getUrl());
        }
        table.print(terminal);
        terminal.section(List.of(
                list.getDatabaseProblem().isEmpty()
                        ? "epoch " + list.getEpoch()
                        : Text.printable(list.getDatabaseProblem())));
    }
}
