package dev.waymark.controller.cli.command;

import com.google.protobuf.Message;
import dev.waymark.controller.cli.client.FileNetwork;
import dev.waymark.controller.cli.client.Network;
import dev.waymark.controller.cli.client.PastNetwork;
import dev.waymark.controller.cli.terminal.Progress;
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.controller.files.TopologyFiles;
import dev.waymark.topology.Topology;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import picocli.CommandLine.Mixin;

/** A command that asks about files if it is given any, and else about a running controller. */
public abstract class NetworkCommand extends ControllerCommand {
    @Mixin
    private FileOptions files = new FileOptions();

    protected final Network network() {
        return onFiles() ? new FileNetwork(load()) : controller();
    }

    protected final boolean onFiles() {
        boolean given = !files.inputs().isEmpty();
        require(!given || !isGiven("--server"), "give either -f or --server");
        for (String flag : List.of("--isis-mirror-sid-type", "--ospfv3-mirror-sid-type")) {
            require(given || !isGiven(flag), flag + " needs -f; a controller has its own");
        }
        return given;
    }

    protected final Topology load() {
        TopologyFiles.Loaded loaded;
        try (Progress progress =
                terminal().progress("Reading " + Input.describe(files.inputs()), Progress.Unit.BYTES)) {
            loaded = new TopologyFiles(files.igp()).load(Input.counted(files.inputs(), progress));
        }
        warn(loaded);
        return loaded.topology();
    }

    /** For a command that has {@code --at}. */
    protected final PastNetwork past(String at) {
        require(!onFiles(), "give either -f or --at: files have no history");
        return new PastNetwork(controller().http(), at);
    }

    protected void warn(TopologyFiles.Loaded loaded) {
        loaded.warnings().forEach(terminal()::warn);
        loaded.notices().forEach(terminal()::warn);
    }

    /** For a question that may take long. */
    protected final <T extends Message> int answer(Function<Network, T> question, BiConsumer<T, Terminal> view) {
        Network network = network();
        return show(terminal().during("Computing", () -> question.apply(network)), view);
    }
}
