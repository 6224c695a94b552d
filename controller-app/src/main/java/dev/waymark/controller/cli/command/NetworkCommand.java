package dev.waymark.controller.cli.command;

import com.google.protobuf.Message;
import dev.waymark.api.WaymarkException;
import dev.waymark.controller.cli.client.FileNetwork;
import dev.waymark.controller.cli.client.Network;
import dev.waymark.controller.cli.client.PastNetwork;
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.controller.files.TopologyFiles;
import java.util.function.BiConsumer;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that asks about files if it is given any, and else about a running controller. */
public abstract class NetworkCommand extends Subcommand {
    @Mixin
    private FileOptions files = new FileOptions();

    @Mixin
    private ServerOption server = new ServerOption();

    @Option(names = "--json", description = "Print JSON.")
    protected boolean json;

    protected final Network network() {
        if (files.files().isEmpty()) {
            return server.client();
        }
        if (commandLine().getParseResult().hasMatchedOption("--server")) {
            throw usageError("give either -f or --server");
        }
        TopologyFiles.Loaded loaded = new TopologyFiles(files.igp()).load(files.files());
        warn(loaded);
        return new FileNetwork(loaded.topology());
    }

    /** For a command that has {@code --at}. */
    protected final PastNetwork past(String at) {
        if (!files.files().isEmpty()) {
            throw usageError("give either -f or --at: files have no history");
        }
        return new PastNetwork(server.client().http(), at);
    }

    protected void warn(TopologyFiles.Loaded loaded) {
        loaded.warnings().forEach(terminal()::warn);
        loaded.notices().forEach(terminal()::warn);
    }

    /** Prints an answer for people or, with --json, the answer or the error as JSON. */
    protected final <T extends Message> int answer(Function<Network, T> question, BiConsumer<T, Terminal> view) {
        return answer(network(), question, view);
    }

    protected final <N, T extends Message> int answer(
            N network, Function<N, T> question, BiConsumer<T, Terminal> view) {
        try {
            T answer = question.apply(network);
            if (json) {
                terminal().json(answer);
            } else {
                view.accept(answer, terminal());
            }
            return ExitCode.OK;
        } catch (WaymarkException e) {
            if (json) {
                terminal().out().println(Terminal.errorLine(e));
            }
            throw e;
        }
    }
}
