package dev.waymark.controller.cli.command;

import com.google.protobuf.Message;
import dev.waymark.controller.cli.client.ControllerClient;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.function.BiConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that needs a running controller. */
public abstract class ControllerCommand extends Subcommand {
    @Mixin
    private ServerOption server = new ServerOption();

    @Option(names = "--json", description = "Print JSON.")
    protected boolean json;

    protected final ControllerClient controller() {
        return server.client();
    }

    protected final <T extends Message> int show(T answer, BiConsumer<T, Terminal> view) {
        if (json) {
            terminal().json(answer);
        } else {
            view.accept(answer, terminal());
        }
        return ExitCode.OK;
    }
}
