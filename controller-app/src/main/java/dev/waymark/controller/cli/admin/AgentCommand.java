package dev.waymark.controller.cli.admin;

import dev.waymark.agent.DryRun;
import dev.waymark.agent.Forwarding;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.agent.Transport;
import dev.waymark.agent.linux.LinuxForwarding;
import dev.waymark.controller.cli.command.CredentialOptions;
import dev.waymark.controller.cli.command.Subcommand;
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.controller.server.ControllerOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "agent",
        description = "Make this Linux router a headend, point of local repair and protector.",
        footer = "waymark agent --dry-run --node r1")
public final class AgentCommand extends Subcommand {
    @Option(names = "--node", required = true, paramLabel = "ROUTER", description = "The router's name or router ID.")
    private String node = "";

    @Option(
            names = "--controller",
            paramLabel = "HOST:PORT",
            description = "The controller's gRPC address, or its replicas' with commas. Default: ${DEFAULT-VALUE}.")
    private String controller = ControllerOptions.DEFAULT_ADDRESS + ":" + ControllerOptions.DEFAULT_GRPC_PORT;

    @Mixin
    private CredentialOptions credentials = new CredentialOptions();

    @Option(names = "--tls", description = "Use TLS, as --ca and --cert also do.")
    private boolean tls;

    @Option(names = "--dry-run", description = "Print what would be installed, and change no route.")
    private boolean dryRun;

    @Option(names = "--msd", paramLabel = "N", description = "With --dry-run: refuse lists of more segments.")
    private int msd = Integer.MAX_VALUE;

    @Option(
            names = "--state-dir",
            paramLabel = "DIR",
            description = "Where it remembers its entries. Default: ${DEFAULT-VALUE}.")
    private Path stateFolder = Path.of(LinuxForwarding.DEFAULT_STATE_FOLDER);

    @Override
    public Integer call() throws InterruptedException, IOException {
        Terminal terminal = terminal();
        Transport transport = new Transport(credentials.credentials(), tls);
        if (dryRun) {
            return run(new DryRun(this::announce, msd), transport, terminal);
        }
        if (msd != Integer.MAX_VALUE) {
            throw usageError("--msd needs --dry-run");
        }
        HeadendAgent.checkAddress(controller);
        try (LinuxForwarding kernel = LinuxForwarding.open(stateFolder, this::announce)) {
            return run(kernel, transport, terminal);
        }
    }

    private void announce(String event) {
        if (json) {
            terminal().announceJson(Map.of("event", event));
        } else {
            terminal().announce(event);
        }
    }

    private int run(Forwarding forwarding, Transport transport, Terminal terminal) throws InterruptedException {
        HeadendAgent agent = HeadendAgent.start(controller, transport, node, forwarding, terminal::note);
        try (agent) {
            return runUntilSignalled();
        }
    }
}
