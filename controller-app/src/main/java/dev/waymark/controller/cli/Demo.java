package dev.waymark.controller.cli;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.net.InetAddresses;
import dev.waymark.agent.DryRun;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Installation;
import dev.waymark.api.v1.ListPoliciesResponse;
import dev.waymark.api.v1.ListProtectionGroupsResponse;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyFilter;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.controller.cli.client.ControllerClient;
import dev.waymark.controller.cli.client.PolicyClient;
import dev.waymark.controller.files.TopologyFile;
import dev.waymark.controller.pipeline.Ends;
import dev.waymark.controller.server.Controller;
import dev.waymark.controller.server.ControllerOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A controller on the bundled capture, with a few policies and a dry-run agent for each router that has a part in them. It leaves nothing behind. */
final class Demo implements AutoCloseable {
    static final List<String> SUGGESTIONS = List.of(
            "policy get vpn",
            "path r1 r8 --minimize te --max-delay 40ms",
            "policy put voice r1 r8 --color 200 --minimize te");

    private static final String CAPTURE = "frr-isis.pcap.gz";
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Path dataDirectory;
    private final List<HeadendAgent> agents = new ArrayList<>();
    private @Nullable Controller controller;

    Demo() throws IOException {
        dataDirectory = Files.createTempDirectory("waymark-demo-");
    }

    /** Takes the usual ports where they are free and none is asked for. */
    synchronized Controller start(@Nullable Integer httpPort, @Nullable Integer grpcPort) {
        controller = Controller.start(new ControllerOptions(dataDirectory)
                .httpPort(httpPort != null ? httpPort : ifFree(ControllerOptions.DEFAULT_HTTP_PORT))
                .grpcPort(grpcPort != null ? grpcPort : ifFree(ControllerOptions.DEFAULT_GRPC_PORT))
                .files(List.of(new TopologyFile(CAPTURE, () -> resource(CAPTURE))))
                .quiet(true));
        return controller;
    }

    /** Stores the policies and protection groups, and starts the agents. Returns the policies once all are acknowledged. */
    synchronized List<Policy> install(ControllerClient client, String grpcAddress, Consumer<String> agentOutput)
            throws IOException, InterruptedException {
        List<Policy> policies;
        try (InputStream in = resource("policies.json")) {
            policies = Json.read(in, ListPoliciesResponse.newBuilder()).getPoliciesList();
        }
        try (InputStream in = resource("groups.json")) {
            Json.read(in, ListProtectionGroupsResponse.newBuilder())
                    .getGroupsList()
                    .forEach(group -> client.putGroup(group, false));
        }
        policies.forEach(policy -> client.policies().put(policy, PolicyClient.Write.PLAIN, false));
        Stream.concat(
                        policies.stream().map(Ends::headend),
                        installations(client).map(Installation::getRouter))
                .distinct()
                .forEach(headend -> agents.add(HeadendAgent.start(
                        grpcAddress, headend, new DryRun(line -> agentOutput.accept("  " + headend + ": " + line)))));
        Instant deadline = Instant.now().plus(PATIENCE);
        while (Instant.now().isBefore(deadline)) {
            List<Policy> stored = client.policies().list(PolicyFilter.getDefaultInstance());
            if (stored.stream().allMatch(policy -> policy.getStatus().getState() == PolicyStatus.State.INSTALLED)
                    && installations(client).allMatch(each -> each.getState() == PolicyStatus.State.INSTALLED)) {
                return stored;
            }
            Thread.sleep(100);
        }
        throw new WaymarkException(Failure.Code.TIMEOUT, "the demo's routers did not acknowledge what they were sent");
    }

    @Override
    public synchronized void close() {
        agents.forEach(HeadendAgent::close);
        agents.clear();
        if (controller != null) {
            controller.close();
            controller = null;
        }
        try {
            if (Files.exists(dataDirectory)) {
                MoreFiles.deleteRecursively(dataDirectory, RecursiveDeleteOption.ALLOW_INSECURE);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<Installation> installations(ControllerClient client) {
        return client.groups().getGroupsList().stream()
                .flatMap(group -> group.getStatus().getInstallationsList().stream());
    }

    private static InputStream resource(String name) {
        return Objects.requireNonNull(Demo.class.getResourceAsStream("/demo/" + name));
    }

    private static int ifFree(int port) {
        try (ServerSocket probe =
                new ServerSocket(port, 0, InetAddresses.forString(ControllerOptions.DEFAULT_ADDRESS))) {
            return probe.getLocalPort();
        } catch (IOException e) {
            return 0;
        }
    }
}
