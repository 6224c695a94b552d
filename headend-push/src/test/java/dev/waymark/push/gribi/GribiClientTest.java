package dev.waymark.push.gribi;

import static dev.waymark.push.gribi.Policies.entry;
import static dev.waymark.push.gribi.Policies.steering;
import static dev.waymark.push.gribi.Policies.via;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.net.HostAndPort;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.push.Headends;
import dev.waymark.push.gribi.strict.Authority;
import dev.waymark.push.gribi.strict.Fate;
import dev.waymark.push.gribi.strict.StrictRouter;
import dev.waymark.push.gribi.strict.StrictServer;
import dev.waymark.wire.source.Secret;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real gRPC and TLS, on loopback. */
@Tag("gribi")
class GribiClientTest {
    private static final Pace.Backoff SOON = new Pace.Backoff(Duration.ofMillis(20), Duration.ofMillis(200));
    private static final Pace BRISK =
            new Pace(Duration.ofMillis(10), SOON, SOON, Duration.ofMillis(200), Duration.ofMinutes(5));
    private static final Access.Login LOGIN = new Access.Login("waymark", Secret.of("s3cr3t word"));
    private static final RouterEntry GOLD = entry("gold", steering(via(2, 16003), "10.1.0.0/16"));

    @TempDir
    Path folder;

    private final StrictRouter router = new StrictRouter();
    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private Headends headends = Policies.headends(List.of());

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable part : running) {
            part.close();
        }
        assertThat(router.violations()).isEmpty();
    }

    @Test
    void eachWayOfFailingToGetInIsNamedAndDelaysNoOtherRouter() throws IOException {
        Authority authority = new Authority(folder, "ca");
        Authority.Issued own = authority.issue("waymark");
        Tls right = new Tls(authority.certificate(), new Tls.Identity(own.certificate(), own.key()), "r1.example.net");
        HostAndPort guarded = started(StrictServer.guarded(router, authority, "waymark", "s3cr3t word"))
                .address();
        HostAndPort plain = started(StrictServer.plaintext(new StrictRouter())).address();
        StrictRouter crowded = new StrictRouter();
        crowded.meetClientWithOtherParameters();
        ServerSocket mute = started(new ServerSocket(0, 50, InetAddress.getLoopbackAddress()));

        start(
                1,
                Stream.of(
                                Policies.target(
                                        "mute",
                                        new Access(
                                                HostAndPort.fromParts("127.0.0.1", mute.getLocalPort()), null, null)),
                                Policies.target(
                                        "password",
                                        new Access(guarded, right, new Access.Login("waymark", Secret.of("other")))),
                                Policies.target(
                                        "name",
                                        new Access(
                                                guarded,
                                                new Tls(right.ca(), right.identity(), "r2.example.net"),
                                                LOGIN)),
                                Policies.target(
                                        "authority",
                                        new Access(
                                                guarded,
                                                new Tls(
                                                        new Authority(folder, "other").certificate(),
                                                        right.identity(),
                                                        right.serverName()),
                                                LOGIN)),
                                Policies.target(
                                        "anonymous",
                                        new Access(guarded, new Tls(right.ca(), null, right.serverName()), LOGIN)),
                                Policies.target(
                                        "file",
                                        new Access(guarded, new Tls(folder.resolve("gone.pem"), null, null), LOGIN)),
                                Policies.target("downgrade", new Access(plain, right, null)),
                                Policies.target(
                                        "parameters",
                                        new Access(
                                                started(StrictServer.plaintext(crowded))
                                                        .address(),
                                                null,
                                                null)),
                                new Target(
                                        "instance",
                                        new Access(plain, null, null),
                                        "RED",
                                        Duration.ofSeconds(30),
                                        Policies.IDS,
                                        0,
                                        false),
                                Policies.target("r1", new Access(guarded, right, LOGIN)))
                        .toList());
        headends.desireAll(Optional::of, Map.of("r1", List.of(GOLD), "mute", List.of(GOLD)));

        Map.of(
                        "password",
                        "Modify failed with UNAUTHENTICATED: wrong password",
                        "name",
                        "No subject alternative DNS name matching r2.example.net",
                        "authority",
                        "unable to find valid certification path",
                        "anonymous",
                        "Modify failed with UNAVAILABLE",
                        "file",
                        "gone.pem: no such file",
                        "downgrade",
                        "not an SSL/TLS record",
                        "parameters",
                        "Modify failed with FAILED_PRECONDITION (PARAMS_DIFFER_FROM_OTHER_CLIENTS)",
                        "instance",
                        "Get failed with INVALID_ARGUMENT: no network instance RED")
                .forEach((node, problem) -> eventually(
                        () -> assertThat(Policies.problem(headends, node)).contains(problem)));
        eventually(
                () -> assertThat(headends.report("r1", "gold").getInstalled()).isEqualTo(GOLD));
        assertThat(headends.overview().connections())
                .filteredOn(HeadendStatus::getConnected)
                .hasSize(1);
    }

    @Test
    void itStandsBackUntilTheRouterForgetsTheHigherId() throws IOException {
        router.elect(0, 9);
        start(
                5,
                List.of(Policies.target(
                        "r1", new Access(started(StrictServer.plaintext(router)).address(), null, null))));
        headends.desireAll(Optional::of, Map.of("r1", List.of(GOLD)));
        eventually(() -> assertThat(Policies.problem(headends, "r1"))
                .isEqualTo("another client is primary: its election ID 9 is above Waymark's 5"));
        assertThat(router.electionId()).isEqualTo(9);
        assertThat(router.takeLog()).isEmpty();

        router.elect(0, 0);
        eventually(() -> assertThat(router.forwarding()).containsOnlyKeys("10.1.0.0/16"));
    }

    @Test
    void afterRandomChangesFailuresCutsAndRestartsTheRouterHasJustWhatIsDesired() throws IOException {
        Authority authority = new Authority(folder, "ca");
        Authority.Issued own = authority.issue("waymark");
        StrictServer server = started(StrictServer.guarded(router, authority, "waymark", "s3cr3t word"));
        Access access = new Access(
                server.address(),
                new Tls(authority.certificate(), new Tls.Identity(own.certificate(), own.key()), "r1.example.net"),
                LOGIN);
        List<Target> targets =
                List.of(new Target("r1", access, "DEFAULT", Duration.ofMillis(200), Policies.IDS, 0, false));
        Random random = new Random(7);
        Random fates = new Random(8);
        RandomPolicies policies = new RandomPolicies(random, router);
        long epoch = 1;
        GribiClient client = start(epoch, targets);

        router.decide(operation -> fates.nextInt(8) == 0 ? Fate.any(fates) : Fate.PROGRAMMED);
        for (int event = 1; event <= 80; event++) {
            if (event % 40 == 20) {
                client.close();
                headends = Policies.headends(headends.installed().toList());
                client = start(++epoch, targets);
            } else if (random.nextInt(15) == 0) {
                server.dropStreams();
            }
            policies.change();
            headends.desireAll(Optional::of, Map.of("r1", policies.entries()));
            if (event % 10 == 0) {
                eventually(() -> assertThat(router.forwarding()).isEqualTo(policies.forwarding()));
            }
        }
        router.decide(operation -> Fate.PROGRAMMED);

        eventually(() -> {
            assertThat(router.forwarding()).isNotEmpty().isEqualTo(policies.forwarding());
            assertThat(router.leaks()).isEmpty();
            assertThat(headends.overview().pending()).isEmpty();
            assertThat(router.electionId()).isEqualTo(3);
        });
    }

    private GribiClient start(long epoch, List<Target> targets) {
        targets.forEach(target -> headends.assign(target.node(), HeadendStatus.Protocol.GRIBI));
        GribiClient client = started(new GribiClient(targets, epoch, headends, new FixedOutlook(), BRISK));
        client.start();
        return client;
    }

    private <T extends AutoCloseable> T started(T part) {
        running.push(part);
        return part;
    }

    private static void eventually(ThrowingRunnable check) {
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(10))
                .untilAsserted(check);
    }
}
