package dev.waymark.controller.cli.command;

import dev.waymark.controller.cli.client.ControllerClient;
import picocli.CommandLine.Mixin;

/** A command that can ask a running controller. */
public abstract class ControllerCommand extends Subcommand {
    @Mixin
    private ServerOption server = new ServerOption();

    protected final ControllerClient controller() {
        return server.client();
    }
}
