package dev.waymark.lab.gobgp;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Source;
import dev.waymark.bgp.session.PeerSettings;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("bgp-ls")
@Order(2)
class GobgpSessionTest {
    private static final Neighbour WAYMARK = Neighbour.at(Receiver.ADDRESS);

    @TempDir
    Path scratch;

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    private <T extends AutoCloseable> T use(T resource) {
        opened.push(resource);
        return resource;
    }

    @AfterEach
    void closeAll() throws Exception {
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }

    /** Announces routers with the system IDs 1, 2 and so on. */
    private TestSpeaker feed(Gobgpd gobgpd, String... routers) throws IOException {
        TestSpeaker router = use(new TestSpeaker(gobgpd));
        for (int i = 0; i < routers.length; i++) {
            router.announce(i + 1, routers[i]);
        }
        return router;
    }

    static Stream<Neighbour> neighbours() {
        return Stream.of(
                WAYMARK,
                WAYMARK.inAs(4_200_000_002L).withPassword("right"),
                Neighbour.at("::1").inAs(65_001).withPassword("right"));
    }

    @ParameterizedTest
    @MethodSource("neighbours")
    void routesAreAnnouncedChangedAndWithdrawn(Neighbour neighbour) throws IOException {
        Gobgpd gobgpd = use(new Gobgpd(scratch, neighbour));
        TestSpeaker router = feed(gobgpd, "a", "b");
        Receiver waymark = use(Receiver.of(neighbour, gobgpd));
        waymark.awaitRouters("a", "b");
        assertThat(waymark.status.read().getNeighbours(0).getState())
                .isEqualTo("Established, AS 4200000001, hold time 90 s");

        router.announce(2, "b2");
        router.announce(3, "c");
        router.withdraw(1);
        waymark.awaitRouters("b2", "c");
        assertThat(waymark.status.read().getCountersMap())
                .containsEntry("malformed", 0L)
                .containsEntry("losses", 0L);

        waymark.close();
        eventually(() -> assertThat(gobgpd.log()).contains("Waymark is stopping"));
    }

    /** In one test, since gobgpd waits for up to 10 s before it connects. */
    @Test
    void onlyAConfiguredPeerWithTheRightKeyMayConnect() throws IOException {
        Neighbour signed = WAYMARK.listeningOn(Gobgpd.freePort()).withPassword("right");
        Neighbour overIpv6 = Neighbour.at("::1").listeningOn(Gobgpd.freePort());
        Neighbour wrongKey =
                Neighbour.at("127.0.0.4").listeningOn(Gobgpd.freePort()).withPassword("right");
        Neighbour stranger = Neighbour.at("127.0.0.5").listeningOn(Gobgpd.freePort());
        Gobgpd gobgpd = use(new Gobgpd(scratch, signed, overIpv6, wrongKey, stranger));
        List<Receiver> welcoming = List.of(use(Receiver.of(signed, gobgpd)), use(Receiver.of(overIpv6, gobgpd)));
        Receiver deaf = use(Receiver.of(wrongKey.withPassword("wrong"), gobgpd));
        Receiver expectingAnother = use(new Receiver(new PeerSettings(
                IpAddress.parse("127.0.0.9"),
                stranger.port(),
                IpAddress.parse(stranger.address()),
                true,
                Gobgpd.AS,
                Gobgpd.AS,
                IpAddress.parse("192.0.2.200"),
                Duration.ZERO,
                Duration.ofSeconds(1),
                null)));
        feed(gobgpd, "a");

        welcoming.forEach(waymark -> waymark.awaitRouters("a"));
        expectingAnother.await(source -> assertThat(source.getLastError())
                .isEqualTo("refused a connection from 127.0.0.1 to 127.0.0.5, for which no peer is configured"));
        assertThat(expectingAnother.status.counted(Counter.SENT)).isZero();
        eventually(() -> assertThat(gobgpd.log()).containsPattern("failed to connect.*127\\.0\\.0\\.4.*timeout"));
        assertThat(deaf.status.counted(Counter.SENT)).isZero();
        assertThat(deaf.status.read().getReason()).contains("another TCP MD5 key");
    }

    @Test
    void theStatusSaysWhyASessionDoesNotComeUp() throws IOException {
        Neighbour wrongKey = WAYMARK.withPassword("right");
        Neighbour noKey = Neighbour.at("127.0.0.4").withPassword("right");
        Neighbour wrongAs = Neighbour.at("127.0.0.5").inAs(65_001);
        Gobgpd gobgpd = use(new Gobgpd(scratch, wrongKey, noKey, wrongAs));
        feed(gobgpd);
        String silence =
                "no answer from 127.0.0.1 port " + gobgpd.port() + " within 5 s; the peer is down or filtered, or ";
        List<Map.Entry<Receiver, String>> reasons = List.of(
                Map.entry(use(Receiver.of(wrongAs.inAs(65_002), gobgpd)), "bad peer AS (2/2); Waymark is in AS 65002"),
                Map.entry(
                        use(Receiver.of(Neighbour.at("127.0.0.6"), gobgpd)),
                        "it may not have this address as a neighbour"),
                Map.entry(
                        use(Receiver.of(wrongKey.withPassword("wrong"), gobgpd)),
                        silence + "has another TCP MD5 key or none"),
                Map.entry(use(Receiver.of(noKey.withPassword(""), gobgpd)), silence + "expects a TCP MD5 key"));
        reasons.forEach(reason ->
                reason.getKey().await(source -> assertThat(source.getReason()).contains(reason.getValue())));
    }

    @Test
    void aPlainRestartLosesTheFeedUntilTheNewTableIsThere() throws IOException {
        Gobgpd gobgpd = use(new Gobgpd(scratch, WAYMARK));
        feed(gobgpd, "a", "b");
        Receiver waymark = use(Receiver.of(WAYMARK, gobgpd));
        waymark.awaitRouters("a", "b");

        gobgpd.kill();
        waymark.await(Source.State.CONNECTING);
        assertThat(waymark.timesLost).hasValue(1);
        gobgpd.start();
        feed(gobgpd, "c");
        waymark.awaitRouters("c");
    }

    @Test
    void aGracefulRestartKeepsTheFeedAndThenReplacesItsTable() throws IOException {
        Neighbour neighbour = WAYMARK.withGracefulRestart(120);
        Gobgpd gobgpd = use(new Gobgpd(scratch, neighbour));
        feed(gobgpd, "a", "b");
        Receiver waymark = use(Receiver.of(neighbour, gobgpd));
        waymark.awaitRouters("a", "b");
        int before = waymark.snapshots.size();

        gobgpd.kill();
        waymark.await(Source.State.RESTARTING);
        gobgpd.restartGracefully(neighbour);
        int logged = gobgpd.log().length();
        feed(gobgpd, "c");
        eventually(() -> assertThat(gobgpd.log().substring(logged)).contains("received update"));
        gobgpd.admit(neighbour);
        waymark.awaitRouters("c");
        assertThat(waymark.snapshots.stream().skip(before).map(Receiver::names)).containsOnly(List.of("c"));
        assertThat(waymark.timesLost).hasValue(0);
    }

    @Test
    void aGracefulRestartThatTakesTooLongLosesTheFeed() throws IOException {
        Neighbour neighbour = WAYMARK.withGracefulRestart(1);
        Gobgpd gobgpd = use(new Gobgpd(scratch, neighbour));
        feed(gobgpd, "a");
        Receiver waymark = use(Receiver.of(neighbour, gobgpd));
        waymark.awaitRouters("a");

        gobgpd.kill();
        waymark.await(Source.State.CONNECTING);
        assertThat(waymark.timesLost).hasValue(1);
    }

    @Test
    void keepalivesHoldASessionUntilThePeerFreezes() throws IOException {
        Gobgpd gobgpd = use(new Gobgpd(scratch, WAYMARK));
        feed(gobgpd, "a");
        Receiver waymark = use(new Receiver(Receiver.as(WAYMARK, gobgpd, 4)));
        waymark.await(source -> assertThat(source.getUptimeSeconds()).isGreaterThanOrEqualTo(5));
        int before = waymark.timesLost.get();

        gobgpd.freeze();
        waymark.await(source ->
                assertThat(source.getLastError()).isEqualTo("the peer sent nothing for the hold time of 4 s"));
        assertThat(waymark.timesLost).hasValue(before + 1);
    }
}
