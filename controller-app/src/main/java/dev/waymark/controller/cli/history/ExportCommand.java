package dev.waymark.controller.cli.history;

import dev.waymark.api.v1.Export;
import dev.waymark.controller.cli.client.Target;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.command.ExitCode;
import picocli.CommandLine.Command;

@Command(
        name = "export",
        description =
                "Print all that was declared, for `waymark import` to read. That is the policies, protection groups, drains, pause and imported topology, always as JSON.",
        footer = "waymark export > waymark.json")
public final class ExportCommand extends ControllerCommand {
    @Override
    public Integer call() {
        terminal().json(controller().http().get(Target.of("export"), Export.newBuilder()));
        return ExitCode.OK;
    }
}
