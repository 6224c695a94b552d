package dev.waymark.controller.cli;

import com.google.common.collect.ImmutableMap;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Policy;
import dev.waymark.controller.cli.client.ControllerClient;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.ServerOption;
import dev.waymark.controller.cli.command.Subcommand;
import dev.waymark.controller.cli.network.ProtectionView;
import dev.waymark.controller.cli.policy.PolicyView;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.controller.server.Controller;
import dev.waymark.controller.server.ControllerOptions;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = "Run a controller on a bundled capture of FRR routers, with policies and dry-run headends.",
        footer = {"waymark demo", "waymark demo --once"})
final class DemoCommand extends Subcommand {
    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "Default: " + ControllerOptions.DEFAULT_HTTP_PORT + ", or any if that is taken.")
    private @Nullable Integer httpPort;

    @Option(
            names = "--grpc-port",
            paramLabel = "N",
            description = "Default: " + ControllerOptions.DEFAULT_GRPC_PORT + ", or any if that is taken.")
    private @Nullable Integer grpcPort;

    @Option(names = "--once", description = "Stop when the policies are acknowledged.")
    private boolean once;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Terminal terminal = json ? Terminal.silent() : terminal();
        terminal.announce("Starting PostgreSQL and the controller...");
        try (Demo demo = new Demo()) {
            Runtime.getRuntime().addShutdownHook(new Thread(demo::close));
            Controller controller = demo.start(httpPort, grpcPort);
            String url = "http://" + ControllerOptions.DEFAULT_ADDRESS + ":" + controller.httpPort();
            String grpcAddress = ControllerOptions.DEFAULT_ADDRESS + ":" + controller.grpcPort();
            ControllerClient client = new ControllerClient(url);
            Doc.TopologyDocument topology = client.topology();
            terminal.line("Learnt " + Cells.count(topology.getNodesCount(), "router") + " and "
                    + Cells.count(topology.getLinksCount(), "directed link") + " from a capture of FRR's IS-IS.");
            terminal.blankLine();
            terminal.announce("What the routers get over gRPC (dry run):");
            List<Policy> installed = demo.install(client, grpcAddress, terminal::announce);
            terminal.blankLine();
            terminal.line("What they acknowledged:");
            PolicyView.table(installed).print(terminal);
            terminal.blankLine();
            terminal.line("The policy vpn survives the failure of its egress:");
            ProtectionView.repairs(
                    client.policies().get("vpn").getStatus().getPath().getRepairsList(), terminal);
            if (json) {
                terminal().announceJson(ImmutableMap.of("rest", url, "grpc", grpcAddress));
            }
            if (once) {
                return ExitCode.OK;
            }
            invite(terminal, url, grpcAddress);
            return runUntilSignalled();
        }
    }

    private static void invite(Terminal terminal, String url, String grpcAddress) {
        terminal.blankLine();
        terminal.line("Web page " + url + "/#policy=vpn");
        terminal.line("REST     " + url + "/api/v1/policies");
        terminal.line("Swagger  " + url + "/swagger-ui.html");
        terminal.line("Metrics  " + url + "/actuator/prometheus");
        terminal.line("gRPC     " + grpcAddress);
        terminal.blankLine();
        terminal.line("Try these in another terminal:");
        String server = url.equals(ServerOption.DEFAULT) ? "" : " --server " + url;
        Demo.SUGGESTIONS.forEach(command -> terminal.line("  ./waymark " + command + server));
        terminal.blankLine();
        terminal.announce("Ctrl-C stops the demo and deletes its data.");
    }
}
