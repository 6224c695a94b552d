package dev.waymark.controller.pipeline;

import static dev.waymark.controller.pipeline.Metro.PATIENCE;
import static dev.waymark.controller.pipeline.Metro.policy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Lists;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.DeletePolicyRequest;
import dev.waymark.api.v1.GetPauseRequest;
import dev.waymark.api.v1.ListPendingChangesRequest;
import dev.waymark.api.v1.ListPendingChangesResponse;
import dev.waymark.api.v1.ListPoliciesRequest;
import dev.waymark.api.v1.ListPoliciesResponse;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PendingChange;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyEvent;
import dev.waymark.api.v1.PolicyFilter;
import dev.waymark.api.v1.PolicyServiceGrpc;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.PutPolicyRequest;
import dev.waymark.api.v1.WatchPoliciesRequest;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Conditional writes, apply, pages, streams and the pause switch, over REST and gRPC. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(300)
class PipelineApiTest {
    private static Metro metro;

    @BeforeAll
    static void start(@TempDir Path directory) {
        metro = new Metro(directory);
    }

    @AfterAll
    static void stop() {
        metro.close();
    }

    @BeforeEach
    void clear() {
        metro.clear();
    }

    private static HttpResponse<String> put(String path, int color, String... headers) {
        return metro.send(
                "PUT", "policies/" + path, "{'color': " + color + ", 'path': {'from': 'pe1', 'to': 'pe3'}}", headers);
    }

    private static ListPoliciesResponse list(String query) {
        return Json.read(metro.send("GET", "policies?" + query, "").body(), ListPoliciesResponse.newBuilder())
                .build();
    }

    private static List<String> names(String query) {
        return Lists.transform(list(query).getPoliciesList(), Policy::getName);
    }

    private static void assertProblem(HttpResponse<String> response, int status, String... parts) {
        assertThat(response.body()).contains(parts);
        assertThat(response.statusCode()).isEqualTo(status);
    }

    private static void assertStatus(Runnable call, Status.Code code) {
        assertThatThrownBy(call::run)
                .isInstanceOfSatisfying(
                        StatusRuntimeException.class,
                        e -> assertThat(e.getStatus().getCode()).isEqualTo(code));
    }

    @Test
    void aDryRunComputesAndChangesNothing() {
        assertProblem(put("a?dryRun=true", 1), 201, "\"label\":16023");
        assertThat(names("")).isEmpty();
        put("a", 1);
        assertProblem(put("b?dryRun=true", 1), 409, "already has");
        assertProblem(metro.send("DELETE", "policies/a?dryRun=true", ""), 200, "\"name\":\"a\"");
        assertProblem(metro.send("DELETE", "policies/b?dryRun=true", ""), 404, "NOT_FOUND");
        assertProblem(metro.send("POST", "policies:apply?dryRun=true", "prune: {allowEmpty: true}"), 200, "DELETE");
        metro.policies()
                .deletePolicy(DeletePolicyRequest.newBuilder()
                        .setName("a")
                        .setDryRun(true)
                        .build());
        metro.policies()
                .putPolicy(PutPolicyRequest.newBuilder()
                        .setPolicy(policy("c", 3, "pe1", "pe3"))
                        .setDryRun(true)
                        .build());
        assertThat(names("")).containsExactly("a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dry_run=true", "dryRun", "dryRun=perhaps", "dryRun=false&dryRun=true"})
    void aMistypedDryRunDoesNotWrite(String query) {
        assertProblem(put("a?" + query, 1), 400, "dryRun");
        assertProblem(
                metro.send(
                        "POST",
                        "policies:apply?" + query,
                        "policies: [{name: a, color: 1, path: {from: pe1, to: pe3}}]"),
                400,
                "dryRun");
        assertThat(names("")).isEmpty();
    }

    @Test
    void anEtagStandsForWhatIsDeclaredAndGuardsWrites() {
        assertProblem(put("a", 1, "If-Match", "*"), 412, "does not exist");
        String first =
                put("a", 1, "If-None-Match", "*").headers().firstValue("ETag").orElseThrow();
        assertProblem(put("a", 2, "If-None-Match", "*"), 412, "PRECONDITION_FAILED", "exists already");
        assertThat('"' + metro.awaitInstalled("a").getEtag() + '"').isEqualTo(first);
        assertProblem(metro.send("GET", "policies/a", "", "If-None-Match", first), 200, "INSTALLED");

        assertProblem(put("a", 2, "If-Match", "W/" + first), 412, "has changed");
        assertProblem(put("a", 2, "If-Match", ""), 400, "If-Match");
        String second = put("a", 2, "If-Match", "\"other\", " + first)
                .headers()
                .firstValue("ETag")
                .orElseThrow();
        assertProblem(put("a", 3, "If-Match", first), 412, second.replace("\"", ""));
        assertProblem(metro.send("DELETE", "policies/a", "", "If-Match", first), 412, "has changed");
        assertThat(metro.get("a").getColor()).isEqualTo(2);
        assertProblem(metro.send("DELETE", "policies/a", "", "If-Match", second), 200, "{}");
    }

    @Test
    void ofWritersThatReadTheSamePolicyOneWins() {
        String etag = put("a", 1).headers().firstValue("ETag").orElseThrow();
        ExecutorService writers = Executors.newCachedThreadPool();
        List<CompletableFuture<Integer>> answers = IntStream.range(2, 10)
                .mapToObj(color -> CompletableFuture.supplyAsync(
                        () -> put("a", color, "If-Match", etag).statusCode(), writers))
                .toList();
        writers.shutdown();
        assertThat(answers.stream().map(CompletableFuture::join))
                .containsOnlyOnce(200)
                .containsOnly(200, 412);
    }

    @Test
    void grpcTakesTheEtagFromThePolicy() {
        PutPolicyRequest.Builder put = PutPolicyRequest.newBuilder()
                .setPolicy(policy("a", 1, "pe1", "pe3"))
                .setCreateOnly(true);
        Policy read = metro.policies().putPolicy(put.build());
        assertStatus(() -> metro.policies().putPolicy(put.build()), Status.Code.ABORTED);
        put.clearCreateOnly().setPolicy(read.toBuilder().setColor(2));
        Policy written = metro.policies().putPolicy(put.build());
        assertThat(metro.policies().putPolicy(put.build()).getEtag())
                .isEqualTo(written.getEtag())
                .isNotEqualTo(read.getEtag());

        assertStatus(
                () -> metro.apply(
                        policy("b", 9, "pe1", "pe3"),
                        read.toBuilder().setColor(3).build()),
                Status.Code.ABORTED);
        assertStatus(
                () -> metro.policies()
                        .deletePolicy(DeletePolicyRequest.newBuilder()
                                .setName("a")
                                .setEtag(read.getEtag())
                                .build()),
                Status.Code.ABORTED);
        assertThat(names("")).containsExactly("a");
    }

    @Test
    void applyIsAllOrNothingAndMaySwapColours() {
        metro.apply(policy("a", 1, "pe1", "pe3"), policy("b", 2, "pe1", "pe3"), policy("c", 3, "pe1", "pe3"));
        assertStatus(
                () -> metro.apply(policy("a", 7, "pe1", "pe3"), policy("d", 2, "pe1", "pe3")),
                Status.Code.ALREADY_EXISTS);
        assertStatus(
                () -> metro.apply(policy("a", 7, "pe1", "pe3"), policy("a", 8, "pe1", "pe3")),
                Status.Code.INVALID_ARGUMENT);
        assertProblem(metro.send("POST", "policies:apply", "{'prune': {}}"), 400, "allowEmpty");
        assertProblem(
                metro.send("POST", "policies:apply", "prune: {allowEmpty: true, scope: {states: [NO_PATH]}}"),
                400,
                "states");
        assertProblem(
                metro.send("POST", "policies:apply", "prune: {allowEmpty: true, scope: {namePrefix: ''}}"),
                400,
                "scope is empty");
        assertThat(list("").getPoliciesList()).extracting(Policy::getColor).containsExactly(1, 2, 3);

        Policy delegated = policy("pcep:pe1:x", 9, "pe1", "pe3").toBuilder()
                .setStatus(PolicyStatus.newBuilder().setDelegated(true))
                .build();
        assertThat(metro.apply(policy("b", 1, "pe1", "pe3"), policy("a", 2, "pe1", "pe3"), metro.get("c"), delegated)
                        .getChangesList())
                .extracting(change -> change.getName() + " " + change.getAction())
                .containsExactly("a UPDATE", "b UPDATE", "c UNCHANGED");
    }

    @Test
    void filtersKnowARouterByAnyOfItsNames() {
        metro.apply(
                policy("a1", 1, "pe1", "pe3"),
                policy("a2", -1, "192.0.2.21", "192.0.2.13"),
                policy("b1", 1, "pe2", "192.0.2.23"),
                policy("b2", 2, "gone", "pe3"));
        assertThat(names("headend=192.0.2.21")).containsExactly("a1", "a2");
        assertThat(names("headend=gone")).containsExactly("b2");
        assertThat(names("endpoint=pe3&color=1")).containsExactly("a1", "b1");
        assertThat(names("color=4294967295")).containsExactly("a2");
        assertThat(names("state=no-path,failed")).containsExactly("b2");
        assertThat(names("namePrefix=b&state=PENDING&state=installed")).containsExactly("b1");
        for (String bad :
                List.of("colour=1", "color=red", "color=4294967296", "state=up", "pageSize=-1", "pageToken=a1")) {
            assertProblem(metro.send("GET", "policies?" + bad, ""), 400, bad.substring(0, 4));
        }
    }

    @Test
    void aTokenHoldsWhilePoliciesComeAndGo() {
        metro.apply(Stream.of("b", "d", "f", "h")
                .map(name -> policy(name, name.charAt(0), "pe1", "pe3"))
                .toArray(Policy[]::new));
        String token = list("pageSize=2").getNextPageToken();
        metro.send("DELETE", "policies/d", "");
        put("a", 1);
        ListPoliciesResponse last = list("pageSize=2&pageToken=" + token);
        assertThat(last.getPoliciesList()).extracting(Policy::getName).containsExactly("f", "h");
        assertThat(last.getNextPageToken()).isEmpty();
        assertThat(metro.policies()
                        .listPolicies(ListPoliciesRequest.getDefaultInstance())
                        .getPoliciesCount())
                .isEqualTo(4);
    }

    @Test
    void aPauseHoldsChangesBackAndShowsThem() {
        assertProblem(metro.send("PUT", "pause", "{'paused': true, 'reason': 'core work'}"), 200, "since");
        metro.apply(policy("a", 1, "pe1", "pe3"), policy("b", 2, "pe1", "pe3"), policy("a2", 1, "pe2", "pe3"));
        ListPendingChangesRequest.Builder request =
                ListPendingChangesRequest.newBuilder().setPageSize(2);
        ListPendingChangesResponse first = metro.push().listPendingChanges(request.build());
        assertThat(first.getChangesList()).extracting(PendingChange::getName).containsExactly("a", "b");
        assertThat(metro.push()
                        .listPendingChanges(
                                request.setPageToken(first.getNextPageToken()).build())
                        .getChangesList())
                .extracting(PendingChange::getName)
                .containsExactly("a2");
        assertThat(metro.push().getPause(GetPauseRequest.getDefaultInstance()).getReason())
                .isEqualTo("core work");
        assertProblem(metro.send("GET", "pending?headend=pe9", ""), 404, "nearest: pe1");
        metro.send("PUT", "pause", "{'paused': false}");
        metro.awaitInstalled("a2");
    }

    /** Reads a stream. One write may give several events, as its status settles, and those count as one. */
    private static final class Reader {
        private final Iterator<PolicyEvent> events;
        private String last = "";

        Reader(Iterator<PolicyEvent> events) {
            this.events = events;
        }

        Reader(Stream<String> lines) {
            this(lines.filter(line -> line.startsWith("data: "))
                    .map(line -> Json.read(line.substring(6), PolicyEvent.newBuilder())
                            .build())
                    .iterator());
        }

        String next() {
            String change = nextOrHeartbeat();
            return change.equals("HEARTBEAT") ? next() : change;
        }

        String nextOrHeartbeat() {
            PolicyEvent event = events.next();
            String text = (event.getType() + " " + event.getName()).strip();
            if (event.getType() == PolicyEvent.Type.CHANGED) {
                if (text.equals(last)) {
                    return nextOrHeartbeat();
                }
                last = text;
            }
            return text;
        }
    }

    @Test
    void bothStreamsFollowAFilter() throws Exception {
        metro.apply(policy("lost", 1, "gone", "pe3"), policy("fine", 1, "pe1", "pe3"));
        WatchPoliciesRequest request = WatchPoliciesRequest.newBuilder()
                .setFilter(PolicyFilter.newBuilder().addStates(PolicyStatus.State.NO_PATH))
                .build();
        HttpResponse<Stream<String>> response =
                metro.follow("policies:watch?state=NO_PATH&initial=true&heartbeatSeconds=1");
        try (Stream<String> lines = response.body();
                Context.CancellableContext call = Context.current().withCancellation()) {
            assertThat(response.headers().firstValue("Content-Type")).contains("text/event-stream");
            Reader rest = new Reader(lines);
            Reader grpc = new Reader(call.call(() -> metro.policies().watchPolicies(request)));
            Supplier<List<String>> both = () -> List.of(rest.next(), grpc.next());
            assertThat(rest.next()).isEqualTo("PRESENT lost");
            assertThat(both.get()).containsOnly("SYNCED");
            metro.apply(policy("lost", 2, "pe1", "pe3"));
            assertThat(both.get()).containsOnly("LEFT lost");
            metro.apply(policy("fine", 1, "gone", "pe3"));
            assertThat(both.get()).containsOnly("CHANGED fine");
            metro.send("DELETE", "policies/fine", "");
            assertThat(both.get()).containsOnly("DELETED fine");
            assertThat(rest.nextOrHeartbeat()).isEqualTo("HEARTBEAT");
        }
    }

    @Test
    void streamsAreLimitedAndAReaderThatLeavesFreesItsPlace() {
        List<Stream<String>> open = Stream.generate(
                        () -> metro.follow("policies:watch?heartbeatSeconds=1").body())
                .limit(Metro.MOST_STREAMS)
                .toList();
        assertProblem(metro.send("GET", "policies:watch", "", "Accept", "text/event-stream"), 429, "6 watches");
        assertStatus(
                () -> metro.policies()
                        .watchPolicies(WatchPoliciesRequest.getDefaultInstance())
                        .next(),
                Status.Code.RESOURCE_EXHAUSTED);
        open.forEach(Stream::close);
        await().atMost(PATIENCE)
                .until(
                        () -> metro.follow("policies:watch?heartbeatSeconds=1"),
                        response -> response.statusCode() == 200)
                .body()
                .close();
    }

    /** Some 7 MB together: more than a gRPC message, and than the buffers between the controller and a reader. */
    private static Policy[] largePolicies() {
        PathRequest path = PathRequest.newBuilder()
                .setFrom("gone")
                .setTo("pe3")
                .addAllExcludeNodes(IntStream.range(0, 400)
                        .mapToObj(number -> "x".repeat(1000) + number)
                        .toList())
                .build();
        return IntStream.range(0, 18)
                .mapToObj(number -> Policy.newBuilder()
                        .setName("large" + number)
                        .setColor(1 + number)
                        .setPath(path)
                        .build())
                .toArray(Policy[]::new);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void stalledReadersHoldUpNeitherOthersNorTheStop() throws Exception {
        metro.apply(largePolicies());
        ListPoliciesResponse page = metro.policies()
                .listPolicies(ListPoliciesRequest.newBuilder().setPageSize(1000).build());
        assertThat(page.getSerializedSize()).isBetween(2 << 20, Paging.MOST_BYTES);
        assertThat(page.getNextPageToken()).isNotEmpty();

        WatchPoliciesRequest everything =
                WatchPoliciesRequest.newBuilder().setInitial(true).build();
        Reader stalledCall =
                new Reader(PolicyServiceGrpc.newBlockingStub(metro.channel).watchPolicies(everything));
        assertThat(stalledCall.next()).isEqualTo("PRESENT large0");
        try (Socket stalled = new Socket();
                Stream<String> lines =
                        metro.follow("policies:watch?initial=true").body()) {
            stalled.setReceiveBufferSize(4096);
            stalled.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), metro.controller.httpPort()));
            stalled.getOutputStream()
                    .write("GET /api/v1/policies:watch?initial=true HTTP/1.1\r\nHost: localhost\r\n\r\n"
                            .getBytes(StandardCharsets.US_ASCII));
            assertThat(stalled.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 200");

            Reader rest = new Reader(lines);
            assertThat(Stream.generate(rest::next)
                            .takeWhile(event -> !event.equals("SYNCED"))
                            .count())
                    .isEqualTo(18);
            Reader grpc = new Reader(metro.policies().watchPolicies(WatchPoliciesRequest.getDefaultInstance()));
            assertThat(grpc.next()).isEqualTo("SYNCED");
            metro.apply(policy("late", 99, "gone", "pe3"));
            assertThat(List.of(rest.next(), grpc.next())).containsOnly("CHANGED late");

            assertThat(CompletableFuture.runAsync(metro.controller::close)).succeedsWithin(PATIENCE);
            assertThat(rest.next()).isEqualTo("ENDED");
            assertStatus(grpc::next, Status.Code.UNAVAILABLE);
        }
    }
}
