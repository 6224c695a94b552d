package dev.waymark.controller.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.waymark.agent.DryRun;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.api.v1.ApplyPoliciesRequest;
import dev.waymark.api.v1.ApplyPoliciesResponse;
import dev.waymark.api.v1.GetPolicyRequest;
import dev.waymark.api.v1.ListHeadendsRequest;
import dev.waymark.api.v1.ListPendingChangesRequest;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyServiceGrpc;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.PushServiceGrpc;
import dev.waymark.controller.files.TopologyFile;
import dev.waymark.controller.server.Controller;
import dev.waymark.controller.server.ControllerOptions;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A controller on the example network, with dry-run agents on pe1 and pe2. That of pe2 refuses more than two segments. */
public final class Metro implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofMinutes(2);
    public static final Path TOPOLOGY = Path.of("../examples/metro.yaml");
    static final int MOST_STREAMS = 6;

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Controller controller;
    final ManagedChannel channel;
    private final List<HeadendAgent> agents;

    /** Its servers would wait for open calls far longer than a test waits for them. */
    public Metro(Path directory) {
        controller = Controller.start(new ControllerOptions(directory)
                .httpPort(0)
                .grpcPort(0)
                .quiet(true)
                .files(List.of(TopologyFile.of(TOPOLOGY)))
                .properties(Map.of(
                        "waymark.limits.watches", "" + MOST_STREAMS,
                        "server.tomcat.connection-timeout", "10m",
                        "spring.lifecycle.timeout-per-shutdown-phase", "10m",
                        "spring.grpc.server.shutdown.grace-period", "10m")));
        String grpc = "127.0.0.1:" + controller.grpcPort();
        channel = Grpc.newChannelBuilder(grpc, InsecureChannelCredentials.create())
                .build();
        agents = List.of(
                HeadendAgent.start(grpc, "pe1", new DryRun(line -> {})),
                HeadendAgent.start(grpc, "pe2", new DryRun(line -> {}, 2)));
        await().atMost(PATIENCE)
                .until(() -> push().listHeadends(ListHeadendsRequest.getDefaultInstance())
                                .getHeadendsCount()
                        == 2);
    }

    public String server() {
        return "127.0.0.1:" + controller.httpPort();
    }

    /** Deletes all policies, and waits until the routers have none and no stream is open. */
    public void clear() {
        push().putPause(Pause.getDefaultInstance());
        assertThat(send("POST", "policies:apply", "prune: {allowEmpty: true}").statusCode())
                .isEqualTo(200);
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> push().listPendingChanges(ListPendingChangesRequest.getDefaultInstance())
                                .getChangesCount()
                        == 0);
        HttpRequest metrics = HttpRequest.newBuilder(URI.create("http://" + server() + "/actuator/prometheus"))
                .build();
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> HTTP.send(metrics, HttpResponse.BodyHandlers.ofString())
                        .body()
                        .contains("waymark_watch_streams 0"));
    }

    public Policy awaitInstalled(String name) {
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> get(name), policy -> policy.getStatus().getState() == PolicyStatus.State.INSTALLED);
    }

    public Policy get(String name) {
        return policies().getPolicy(GetPolicyRequest.newBuilder().setName(name).build());
    }

    PolicyServiceGrpc.PolicyServiceBlockingStub policies() {
        return PolicyServiceGrpc.newBlockingStub(channel).withDeadlineAfter(PATIENCE);
    }

    PushServiceGrpc.PushServiceBlockingStub push() {
        return PushServiceGrpc.newBlockingStub(channel).withDeadlineAfter(PATIENCE);
    }

    /** With the Content-Type that curl gives by default. Single quotes stand for double ones. */
    HttpResponse<String> send(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = request(path)
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                .header("Content-Type", "application/x-www-form-urlencoded");
        return HTTP.sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    HttpResponse<Stream<String>> follow(String path) {
        return HTTP.sendAsync(request(path).build(), HttpResponse.BodyHandlers.ofLines())
                .join();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://" + server() + "/api/v1/" + path));
    }

    static Policy policy(String name, int color, String from, String to) {
        return Policy.newBuilder()
                .setName(name)
                .setColor(color)
                .setPath(PathRequest.newBuilder().setFrom(from).setTo(to))
                .build();
    }

    ApplyPoliciesResponse apply(Policy... policies) {
        return policies()
                .applyPolicies(ApplyPoliciesRequest.newBuilder()
                        .addAllPolicies(List.of(policies))
                        .setAllowUnknown(true)
                        .build());
    }

    @Override
    public void close() {
        agents.forEach(HeadendAgent::close);
        channel.shutdownNow();
        controller.close();
    }
}
