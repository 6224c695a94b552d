package dev.waymark.lab.replicas;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.ListHeadendsResponse;
import dev.waymark.api.v1.ListPathChangesResponse;
import dev.waymark.api.v1.ListReplicasResponse;
import dev.waymark.api.v1.PathChange;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.Replica;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.lab.IspNetwork;
import dev.waymark.push.gribi.strict.StrictRouter;
import dev.waymark.push.gribi.strict.StrictServer;
import dev.waymark.topology.Topology;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * Three controller processes, PostgreSQL and real agents, under a stream of writes to all replicas. The BGP-LS, gRIBI and PCEP peers are the
 * project's own. Each test goes on from the one before. It runs alone, since the lease is a matter of time.
 */
@Tag("failover")
@Isolated
@EnabledOnOs(OS.LINUX)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FailoverTest {
    private static final Duration TAKEOVER = Duration.ofSeconds(10);
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int ROUTERS = 30;
    private static final int AGENTS = 4;

    private final Topology network = IspNetwork.withLocalBlocks(IspNetwork.generate(ROUTERS, 1));
    private final StrictRouter gribi = new StrictRouter();
    private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
    private final Set<String> steady = new HashSet<>();
    private final AtomicInteger colours = new AtomicInteger();
    private StrictServer gribiServer;
    private Cluster cluster;
    private Routers routers;
    private Tally tally;
    private Load writes;
    private Multiset<String> touchesBefore;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        gribiServer = StrictServer.plaintext(gribi);
        cluster = new Cluster(
                folder,
                network,
                3,
                true,
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m"),
                router(AGENTS + 1),
                """
                waymark.ingest.flap-hold=0
                waymark.gribi.targets.%1$s.address=%2$s
                waymark.gribi.targets.%1$s.plaintext=true
                """.formatted(router(AGENTS), gribiServer.address()));
        cluster.awaitReady();
        routers = new Routers(IntStream.range(0, AGENTS).mapToObj(this::router).toList(), cluster.grpcAddresses());
        for (int i = 0; i < 20; i++) {
            Policy policy = policy("steady", i % (AGENTS + 1));
            steady.add(policy.getName());
            put(cluster.members.get(i % 3), policy);
        }
        tally = new Tally(policy("tally", 0));
        put(cluster.members.get(0), tally.first());
        assertThat(acknowledged).hasSize(21);
        awaitAgreement();
    }

    @AfterAll
    void stop() throws IOException {
        if (routers != null) {
            routers.close();
        }
        cluster.close();
        gribiServer.close();
    }

    @BeforeEach
    void beginWriting() {
        touchesBefore = steadyTouches();
        gribi.takeLog();
        writes = new Load(Duration.ofMinutes(5));
        for (Member member : cluster.running()) {
            writes.repeat(3, random -> put(member, policy("new", random.nextInt(AGENTS))));
            writes.repeat(3, random -> tally.raise(member, member));
        }
        awaitWritesAtAll();
    }

    @AfterEach
    void nothingWasLostOrTouched() {
        awaitWritesAtAll();
        writes.close();
        awaitAgreement();

        assertThat(steadyTouches()).isEqualTo(touchesBefore);
        assertThat(gribi.takeLog()).isEmpty();
        assertThat(gribi.violations()).isEmpty();
        assertThat(cluster.running()).filteredOn(Member::leads).hasSize(1);
        assertThat(gribi.electionId()).isEqualTo(replicas(leader()).getEpoch());
        cluster.running()
                .forEach(member ->
                        assertThat(pcepGreets(member)).as("PCEP at %s", member).isEqualTo(member.leads()));
        cluster.members.forEach(member -> assertThat(member.log()).doesNotContain(" ERROR "));
    }

    @Test
    @Order(1)
    void withoutTheDatabasePathsAreAnsweredAndWritesRefusedUntilItIsBack() throws IOException {
        cluster.crashDatabase();

        Cluster.await("the leader has stood down", () -> cluster.leader().isEmpty());
        for (Member member : cluster.members) {
            assertThat(member.isReady()).isTrue();
            assertThat(member.send(
                                    "POST",
                                    "/api/v1/paths:compute",
                                    Json.print(policy("asked", 0).getPath()))
                            .status())
                    .isEqualTo(200);
            assertThat(put(member, policy("refused", 0))).isEqualTo(503);
            assertThat(member.policies().keySet()).containsAll(steady);
            assertThat(replicas(member).getDatabaseProblem()).startsWith("cannot use the database");
        }

        cluster.startDatabase();
        assertTakeover("after a database restart");
    }

    /** What it reads on waking would make it reroute the steady policies, and store that topology. */
    @Test
    @Order(2)
    void aLeaderThatWasPausedAndWakesChangesNothing() {
        Member paused = leader();
        Doc.TopologyDocument before = paused.topology();
        long epoch = replicas(paused).getEpoch();
        paused.freeze(true);
        cluster.reflector.mislead(withoutAUsedLink());

        assertTakeover("from a paused leader");
        Cluster.await("the agents have moved", () -> connected(leader()) == AGENTS + 1);
        paused.freeze(false);

        Cluster.await("it has stood down", () -> paused.log().contains("lost the lease of epoch " + epoch));
        eventually(
                PATIENCE,
                () -> assertThat(cluster.members)
                        .allSatisfy(member ->
                                assertThat(member.topology().getLinksList()).isEqualTo(before.getLinksList())));
    }

    /** Its routers and clients still reach it, and nothing tells it or the database that the connections are dead. */
    @Test
    @Order(3)
    void aLeaderThatIsCutOffFromTheDatabaseGivesWayAndCatchesUp() {
        Member cutOff = leader();

        cluster.relay(cutOff).cut();
        Cluster.await("it no longer leads", () -> {
            boolean succeeded = cluster.members.stream().anyMatch(member -> !member.equals(cutOff) && member.leads());
            boolean leads = cutOff.leads();
            assertThat(succeeded && leads).as("two lead").isFalse();
            return !leads;
        });
        assertTakeover("from a leader that is cut off and has stopped");

        Cluster.await("the agents have moved", () -> connected(leader()) == AGENTS + 1);
        Cluster.await("the others take writes", () -> put(leader(), policy("meanwhile", 0)) == 201);
        assertThat(put(cutOff, policy("refused", 0))).isEqualTo(503);
        assertThat(cutOff.policies().keySet()).containsAll(steady);
        cluster.relay(cutOff).mend();
    }

    /** The new leader cannot know that the stored topology is the last that the old one acted on. */
    @Test
    @Order(4)
    void afterAKillTheNextLeaderPushesOnceItHasHeardItsSource() {
        Member killed = leader();
        cluster.reflector.silence(true);
        killed.close();

        assertTakeover("from a killed leader");
        Cluster.await("the agents have moved", () -> connected(leader()) == AGENTS + 1);
        Policy waiting = policy("waiting", 0);
        assertThat(put(leader(), waiting)).isEqualTo(201);
        assertThat(leader().policies().get(waiting.getName()).getStatus().getPendingReason())
                .isEqualTo("a new leader waits for its sources");
        assertThat(routers.installed()).doesNotContainKey(waiting.getName());
        cluster.reflector.silence(false);

        eventually(
                PATIENCE,
                () -> assertThat(replicas(leader()).getReplicasList())
                        .filteredOn(replica -> replica.getRole() == Replica.Role.SILENT)
                        .extracting(Replica::getName)
                        .containsExactly(killed.name));
    }

    @Test
    @Order(5)
    void aFollowerSeesALinkFailAndALeaderThatStopsHandsOver() {
        Member stopping = leader();
        cluster.reflector.announce(withoutAUsedLink());
        Cluster.await("a policy is repaired", () -> !steadyTouches().equals(touchesBefore));
        writes.close();
        awaitAgreement();
        beginWriting();

        CompletableFuture<Void> stopped = CompletableFuture.runAsync(stopping::stop);
        Cluster.await("it no longer leads", () -> !stopping.leads());
        assertTakeover("from a leader that stops");
        stopped.join();

        eventually(
                PATIENCE,
                () -> assertThat(replicas(leader()).getReplicasList())
                        .extracting(Replica::getName)
                        .doesNotContain(stopping.name));
        assertHistoryHasTheLinkAndNoTakeover();
    }

    private void assertHistoryHasTheLinkAndNoTakeover() {
        List<PathChange> moves = steady.stream()
                .flatMap(name -> leader()
                        .get("/api/v1/history/path-changes?policy=" + name)
                        .as(ListPathChangesResponse.newBuilder())
                        .getChangesList()
                        .stream())
                .filter(PathChange::hasBefore)
                .toList();
        assertThat(moves)
                .isNotEmpty()
                .allSatisfy(move -> assertThat(move.getReason()).matches(".*link \\S+ removed in version .*"));
    }

    private void assertTakeover(String occasion) {
        Duration taken = Cluster.await("a replica leads", () -> cluster.leader().isPresent());
        System.out.println("takeover " + occasion + ": " + taken.toMillis() + " ms");
        assertThat(taken).isLessThan(TAKEOVER);
    }

    /** Every replica has every acknowledged write and the same topology, is at rest, and shows what the routers really have. */
    private void awaitAgreement() {
        eventually(PATIENCE, () -> {
            Map<String, RouterEntry> installed = routers.installed();
            assertThat(cluster.running().stream().map(Member::topology).distinct())
                    .hasSize(1);
            for (Member member : cluster.running()) {
                assertThat(member.get("/actuator/prometheus").body())
                        .containsPattern("(?m)^waymark_policies_backlog\\S* 0.0$");
                Map<String, Policy> policies = member.policies();
                assertThat(policies.keySet()).containsAll(acknowledged).containsAll(installed.keySet());
                assertThat(tally.isBorneOutBy(policies.get(tally.name)))
                        .as("the tally at %s", member)
                        .isTrue();
                assertThat(policies.values()).allSatisfy(policy -> {
                    assertThat(policy.getStatus().getState()).isEqualTo(PolicyStatus.State.INSTALLED);
                    assertThat(policy.getStatus().getHeadendConnected()).isTrue();
                    if (!policy.getStatus().getHeadend().equals(router(AGENTS))) {
                        assertThat(installed
                                        .getOrDefault(policy.getName(), RouterEntry.getDefaultInstance())
                                        .getPolicy()
                                        .getSegmentsList())
                                .isEqualTo(policy.getStatus().getPath().getSegmentsList());
                    }
                });
                assertThat(policies.values().stream()
                                .map(policy -> List.of(
                                        policy.getStatus().getHeadend(),
                                        policy.getStatus().getBindingLabel())))
                        .doesNotHaveDuplicates();
            }
        });
    }

    private void awaitWritesAtAll() {
        int before = tally.acknowledged();
        Cluster.await("writes go through", () -> tally.acknowledged() > before + 3);
        cluster.running()
                .forEach(member ->
                        Cluster.await(member + " takes a write", () -> put(member, policy("probe", 0)) == 201));
    }

    /** A link that a steady policy leaves its agent's router by, and that the network can do without. */
    private Topology withoutAUsedLink() {
        Map<String, Policy> policies = cluster.running().get(0).policies();
        return steady.stream()
                .sorted()
                .map(policies::get)
                .map(Policy::getStatus)
                .filter(status -> !status.getHeadend().equals(router(AGENTS)))
                .flatMap(status -> network.links().stream()
                        .filter(link -> link.from().equals(status.getHeadend())
                                && link.to()
                                        .equals(status.getPath().getNextHops(0).getNode())))
                .map(link -> IspNetwork.without(network, link))
                .filter(rest -> new ConnectivityInspector<>(rest.graph()).isConnected())
                .findFirst()
                .orElseThrow();
    }

    private Multiset<String> steadyTouches() {
        return Multisets.filter(routers.touches(), steady::contains);
    }

    private Member leader() {
        return cluster.leader().orElseThrow(() -> new AssertionError("no replica leads"));
    }

    private String router(int index) {
        return network.node(index).name();
    }

    private Policy policy(String kind, int headend) {
        int colour = colours.incrementAndGet();
        return Policy.newBuilder()
                .setName(kind + colour)
                .setColor(colour)
                .setPath(PathRequest.newBuilder()
                        .setFrom(router(headend))
                        .setTo(router(10 + colour % 20))
                        .setMinimize(PathRequest.Objective.TE))
                .build();
    }

    private int put(Member member, Policy policy) {
        Member.Answer answer = member.send("PUT", "/api/v1/policies/" + policy.getName(), Json.print(policy));
        if (answer.isOk()) {
            acknowledged.add(policy.getName());
        }
        return answer.status();
    }

    private static ListReplicasResponse replicas(Member member) {
        return member.get("/api/v1/replicas")
                .as(ListReplicasResponse.newBuilder())
                .build();
    }

    private static long connected(Member member) {
        return member.get("/api/v1/headends").as(ListHeadendsResponse.newBuilder()).getHeadendsList().stream()
                .filter(HeadendStatus::getConnected)
                .count();
    }

    /** Whether a router that connects is sent an Open. */
    private static boolean pcepGreets(Member member) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), member.pcepPort)) {
            socket.setSoTimeout((int) PATIENCE.toMillis());
            return Arrays.equals(socket.getInputStream().readNBytes(2), new byte[] {0x20, 1});
        } catch (IOException refused) {
            return false;
        }
    }
}
