package dev.waymark.controller.cli.policy;

import dev.waymark.api.v1.Pause;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.terminal.Cells;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "pause",
        description =
                "Stop all pushing, repairs included. Policies are still computed, and `waymark pending` shows what would change.",
        footer = "waymark pause --reason 'work on the core'")
public final class PauseCommand extends ControllerCommand {
    @Option(names = "--reason", paramLabel = "TEXT", description = "For whoever finds it paused.")
    private String reason = "";

    @Override
    public Integer call() {
        return show(
                controller()
                        .pause(Pause.newBuilder()
                                .setPaused(true)
                                .setReason(reason)
                                .build()),
                (pause, terminal) -> terminal.line(describe(pause)));
    }

    @Command(
            name = "resume",
            description = "Let pushing go on. Each router gets what `waymark pending` shows.",
            footer = "waymark resume")
    public static final class Resume extends ControllerCommand {
        @Override
        public Integer call() {
            return show(
                    controller().pause(Pause.getDefaultInstance()),
                    (pause, terminal) -> terminal.line(describe(pause)));
        }
    }

    public static String describe(Pause pause) {
        if (!pause.getPaused()) {
            return "Pushing is on.";
        }
        return "Pushing is paused since " + Cells.time(pause.getSince())
                + (pause.getReason().isEmpty() ? "." : ": " + pause.getReason());
    }
}
