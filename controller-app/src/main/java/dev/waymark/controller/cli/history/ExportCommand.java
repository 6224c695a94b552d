package dev.waymark.controller.cli.history;

import dev.waymark.api.v1.Export;
import dev.waymark.controller.cli.client.Target;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.command.ExitCode;
import picocli.CommandLine.Command;

@Command(
        name = "export",
        description =
                "Print the policies, protection groups, pause and imported topology, for `waymark import` to read.",
        footer = "%nExample:%n  waymark export > waymark.json")
public final class ExportCommand extends ControllerCommand {
    @Override
    public Integer call() {
        terminal().json(controller().http().get(Target.of("export"), Export.newBuilder()));
        return ExitCode.OK;
    }
}
