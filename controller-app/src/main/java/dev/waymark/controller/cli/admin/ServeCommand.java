package dev.waymark.controller.cli.admin;

import com.google.common.collect.ImmutableMap;
import com.google.common.net.HostAndPort;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.command.FileOptions;
import dev.waymark.controller.cli.command.Subcommand;
import dev.waymark.controller.server.Controller;
import dev.waymark.controller.server.ControllerOptions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description =
                "Run the controller. Files given with -f replace the stored topology before it reports ready; with live sources, they add to what those show.",
        footer = "waymark serve --data-dir /var/lib/waymark -f core.pcap")
@Exits(ExitCode.UNAVAILABLE)
public final class ServeCommand extends Subcommand {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where the embedded PostgreSQL keeps its data. Default: ${DEFAULT-VALUE}.")
    private Path dataDirectory = Path.of("waymark-data");

    @Option(
            names = "--address",
            paramLabel = "IP",
            description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
    private String address = ControllerOptions.DEFAULT_ADDRESS;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "For REST and metrics; 0 for any. Default: ${DEFAULT-VALUE}.")
    private int httpPort = ControllerOptions.DEFAULT_HTTP_PORT;

    @Option(
            names = "--grpc-port",
            paramLabel = "N",
            description = "For gRPC clients and headends; 0 for any. Default: ${DEFAULT-VALUE}.")
    private int grpcPort = ControllerOptions.DEFAULT_GRPC_PORT;

    @Option(
            names = "--allow-unauthenticated",
            description =
                    "Allow an address beyond loopback with no authentication, where anyone who reaches it can change paths.")
    private boolean allowUnauthenticated;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The live sources and other settings, as YAML or properties.")
    private @Nullable Path configFile;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A Spring property, such as spring.datasource.url.")
    private Map<String, String> properties = new HashMap<>();

    @Mixin
    private FileOptions files = new FileOptions();

    @Override
    public Integer call() throws InterruptedException {
        if (json) {
            properties.put("waymark.log.format", "json");
        }
        ControllerOptions options = new ControllerOptions(dataDirectory)
                .address(address)
                .httpPort(httpPort)
                .grpcPort(grpcPort)
                .allowUnauthenticated(allowUnauthenticated)
                .configFile(configFile)
                .properties(properties)
                .files(files.files())
                .igpOptions(files.igp());
        try (Controller controller = Controller.start(options)) {
            String rest = (controller.hasTls() ? "https://" : "http://")
                    + HostAndPort.fromParts(address, controller.httpPort());
            String grpc = HostAndPort.fromParts(address, controller.grpcPort()).toString();
            String ready = "Ready: REST on " + rest + ", gRPC on " + grpc;
            if (json) {
                terminal().announceJson(ImmutableMap.of("rest", rest, "grpc", grpc));
            } else if (controller.logsJson()) {
                LoggerFactory.getLogger(ServeCommand.class).info(ready);
            } else {
                terminal().announce(ready);
            }
            return runUntilSignalled();
        }
    }
}
