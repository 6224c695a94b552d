package dev.waymark.controller.cli.admin;

import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.terminal.Cells;
import picocli.CommandLine.Command;

@Command(
        name = "whoami",
        description = "Show who the controller takes the caller for.",
        footer = "waymark whoami --server https://waymark.example.net:8080 --token-file ci.token")
public final class WhoamiCommand extends ControllerCommand {
    @Override
    public Integer call() {
        return show(
                controller().tokens().caller(),
                (caller, terminal) -> terminal.line(
                        caller.getName() + ", " + Cells.word(caller.getRole()) + ", from " + caller.getAddress()));
    }
}
