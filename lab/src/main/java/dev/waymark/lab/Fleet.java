package dev.waymark.lab;

import com.google.common.base.Stopwatch;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.primitives.Bytes;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.agent.Forwarding;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.api.v1.GetTopologyRequest;
import dev.waymark.api.v1.ListSourcesRequest;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.api.v1.SourceServiceGrpc;
import dev.waymark.api.v1.TopologyServiceGrpc;
import dev.waymark.controller.server.Controller;
import dev.waymark.controller.server.ControllerOptions;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.TopologyDocuments;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** A whole controller that learns a generated network from a BGP-LS peer, and real agents for some of its routers. All is on loopback. */
final class Fleet implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(30);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Pattern BACKLOG = Pattern.compile("(?m)^waymark_policies_backlog\\S* (\\S+)");

    private final Path directory = Files.createTempDirectory("waymark-bench");
    private final List<HeadendAgent> agents = new ArrayList<>();
    private final Map<String, RouterEntry> installed = new ConcurrentHashMap<>();
    private final HttpClient http = HttpClient.newHttpClient();
    private final Controller controller;
    private final Socket session;
    final ManagedChannel channel;

    Fleet(Topology network, List<String> headends) throws IOException {
        try (ServerSocket peer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Map<String, String> properties = new HashMap<>();
            Map.of(
                            "protocol",
                            "bgp-ls",
                            "peer",
                            "127.0.0.1",
                            "port",
                            "" + peer.getLocalPort(),
                            "local-as",
                            "" + BgpLsBenchmark.AS,
                            "router-id",
                            "192.0.2.200")
                    .forEach((key, value) -> properties.put("waymark.sources.peer." + key, value));
            controller = Controller.start(new ControllerOptions(directory)
                    .httpPort(0)
                    .grpcPort(0)
                    .quiet(true)
                    .properties(properties));
            session = peer.accept();
        }
        session.setTcpNoDelay(true);
        send(Bytes.concat(BgpLsBenchmark.greeting(), BgpLsBenchmark.feed(network)));
        channel = Grpc.newChannelBuilderForAddress(
                        ControllerOptions.DEFAULT_ADDRESS, controller.grpcPort(), InsecureChannelCredentials.create())
                .maxInboundMessageSize(Integer.MAX_VALUE)
                .build();
        await(() -> SourceServiceGrpc.newBlockingStub(channel)
                        .listSources(ListSourcesRequest.getDefaultInstance())
                        .getTopologyVersion()
                > 0);
        headends.forEach(node -> agents.add(HeadendAgent.start(
                ControllerOptions.DEFAULT_ADDRESS + ":" + controller.grpcPort(), node, new Table())));
    }

    /** Takes every entry at once, so that the time is the controller's and the streams'. */
    private final class Table implements Forwarding {
        @Override
        public Map<String, RouterEntry> installed() {
            return Map.of();
        }

        @Override
        public void install(RouterEntry entry) {
            installed.put(entry.getName(), entry);
        }

        @Override
        public void remove(String name) {
            installed.remove(name);
        }
    }

    /** What the routers have, by the policy's name. */
    Map<String, RouterEntry> installed() {
        return installed;
    }

    void send(byte[] messages) throws IOException {
        session.getOutputStream().write(messages);
    }

    /** The network with the controller's own link IDs. */
    Topology topology() {
        return TopologyDocuments.toTopology(
                TopologyServiceGrpc.newBlockingStub(channel).getTopology(GetTopologyRequest.getDefaultInstance()));
    }

    /** Waits until every policy has been looked at on the newest snapshot. */
    void awaitRest() {
        URI metric = URI.create("http://127.0.0.1:" + controller.httpPort()
                + "/actuator/prometheus?includedNames=waymark_policies_backlog");
        await(() -> {
            String body = http.sendAsync(HttpRequest.newBuilder(metric).build(), HttpResponse.BodyHandlers.ofString())
                    .join()
                    .body();
            return Double.parseDouble(BACKLOG.matcher(body)
                            .results()
                            .findFirst()
                            .orElseThrow()
                            .group(1))
                    == 0;
        });
    }

    /** It first looks after a pause, so that it takes no processor time from a repair. */
    static void await(BooleanSupplier condition) {
        Stopwatch waited = Stopwatch.createStarted();
        do {
            if (waited.elapsed().compareTo(PATIENCE) > 0) {
                throw new IllegalStateException("the controller did not get there in " + PATIENCE);
            }
            Uninterruptibles.sleepUninterruptibly(POLL);
        } while (!condition.getAsBoolean());
    }

    @Override
    public void close() throws IOException {
        agents.forEach(HeadendAgent::close);
        channel.shutdownNow();
        controller.close();
        session.close();
        MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
    }
}
