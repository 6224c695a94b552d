package dev.waymark.igp.ospf.listener;

import static dev.waymark.igp.link.NetworkType.BROADCAST;
import static dev.waymark.igp.link.NetworkType.POINT_TO_POINT;
import static dev.waymark.igp.ospf.listener.Peer.FIRST;
import static dev.waymark.igp.ospf.listener.Peer.aged;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.igp.ospf.listener.OspfSettings.AreaType;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FloodingTest {
    private Bench bench;
    private Peer peer;

    private void synchronise(Bench fresh) {
        bench = fresh;
        peer = bench.peer(200).roles(bench.settings.broadcast() ? 200 : 0, 0).introduce();
        peer.synchronise(peer.pair());
        bench.pass(1);
        bench.sent.clear();
        bench.calls.clear();
    }

    private List<String> acknowledgements() {
        return bench.take(PacketType.ACKNOWLEDGEMENT).stream()
                .map(each -> each.to() + " " + each.hex())
                .toList();
    }

    private static String acknowledgement(String to, byte[]... lsas) {
        return to + " " + HexFormat.of().formatHex(Peer.headers(lsas));
    }

    @ParameterizedTest
    @CsvSource({"2, 224.0.0.6", "3, ff02::6"})
    void acknowledgesNewsLaterToTheDesignatedRoutersAndRepeatsAtOnceToTheSender(int version, String designated) {
        synchronise(new Bench(version, BROADCAST));
        byte[] first = peer.router(7, FIRST);
        byte[] second = peer.router(8, FIRST);
        peer.update(first);
        peer.update(second);
        assertThat(bench.routers()).containsExactly(7, 8, 9, 200);
        assertThat(acknowledgements()).isEmpty();
        bench.pass(1);
        assertThat(acknowledgements()).containsExactly(acknowledgement(designated, first, second));

        peer.update(first);
        assertThat(acknowledgements()).containsExactly(acknowledgement(peer.address, first));
    }

    @Test
    void aRefreshCommitsNothing() {
        synchronise(new Bench(2, POINT_TO_POINT));
        peer.update(peer.router(9, FIRST + 1, 200));
        assertThat(bench.calls).isEmpty();
        peer.update(peer.router(9, FIRST + 2, 200, 8));
        assertThat(bench.calls).containsExactly("commit");
    }

    @Test
    void aLateCopyChangesNothingButOneThatIsRetransmittedIsBelieved() {
        synchronise(new Bench(2, POINT_TO_POINT));
        peer.update(peer.router(9, FIRST + 5, 200, 8));
        bench.pass(1);
        bench.sent.clear();
        byte[] older = peer.router(9, FIRST + 1, 200);
        peer.update(older);
        bench.pass(5);
        assertThat(bench.links(9)).isEqualTo(2);
        assertThat(bench.sent).isEmpty();

        peer.update(older);
        bench.pass(1);
        assertThat(bench.links(9)).isEqualTo(1);
        assertThat(acknowledgements()).containsExactly(acknowledgement("224.0.0.5", older));
    }

    @Test
    void aFlushedLsaMayComeBackAtTheFirstSequenceNumberAndAnyAge() {
        synchronise(new Bench(2, POINT_TO_POINT));
        byte[] lsa = peer.router(8, FIRST + 9);
        peer.update(lsa);
        peer.update(aged(lsa, 3600));
        peer.update(lsa);
        assertThat(bench.routers()).containsExactly(9, 200);

        bench.pass(5);
        peer.update(aged(peer.router(8, FIRST), 1000));
        assertThat(bench.routers()).containsExactly(8, 9, 200);
    }

    @Test
    void anLsaAgesOutUnlessItIsToldNotTo() {
        synchronise(new Bench(2, POINT_TO_POINT));
        peer.update(aged(peer.router(7, FIRST), 0x8000 | 3590), aged(peer.router(8, FIRST), 3590));
        bench.pass(9);
        assertThat(bench.routers()).contains(7, 8);
        bench.pass(1);
        assertThat(bench.routers()).containsExactly(7, 9, 200);
    }

    @Test
    void whatARouterLeftBehindWithoutItsRouterLsaMakesNoRouter() {
        synchronise(new Bench(2, POINT_TO_POINT));
        peer.update(peer.lsa(10, 0x04000000, 8, FIRST, 1, "0008 0001 00000000"));
        assertThat(bench.routers()).containsExactly(9, 200);
    }

    @Test
    void anLsaWithAWrongChecksumIsNotAcknowledgedAndCostsOnlyItself() {
        synchronise(new Bench(2, POINT_TO_POINT));
        byte[] damaged = peer.router(7, FIRST);
        damaged[21] ^= 1;
        byte[] sound = peer.router(8, FIRST);
        peer.update(damaged, sound);
        bench.pass(1);
        assertThat(acknowledgements()).containsExactly(acknowledgement("224.0.0.5", sound));
        assertThat(bench.count(Counter.MALFORMED)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "2, NORMAL, 6, 0",
        "2, STUB, 5, 0",
        "2, NSSA, 11, 0",
        "3, STUB, 0x4005, 0",
        "3, NORMAL, 0xa0ff, 1",
        "3, NORMAL, 0x00ff, 1"
    })
    void acknowledgesEveryTypeButKeepsOnlyWhatBelongsInTheArea(int version, AreaType area, int type, int kept) {
        synchronise(new Bench(Bench.settings(version, POINT_TO_POINT, area, 0, false)));
        byte[] lsa = peer.lsa(type, 1, 9, FIRST, 1, "00000000");
        peer.update(lsa);
        bench.pass(1);
        assertThat(bench.last(PacketType.ACKNOWLEDGEMENT).hex())
                .isEqualTo(HexFormat.of().formatHex(lsa, 0, 20));
        assertThat(bench.count(Counter.UPDATES)).isEqualTo(2 + kept);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aGracefulRestartKeepsTheViewAndThenDropsWhatWentMeanwhile(int version) {
        synchronise(new Bench(version, BROADCAST));
        peer.update(peer.router(8, FIRST));
        peer.update(peer.grace(120));
        peer.silent = true;
        bench.pass(60);
        assertThat(bench.state()).startsWith("RESTARTING");

        peer.roles(0, 0).introduce();
        bench.pass(10);
        assertThat(bench.last(PacketType.HELLO).hex())
                .as("it is still named as DR")
                .endsWith("c800000000c00002c8");
        peer.describe(7, 1);
        bench.pass(19);
        assertThat(bench.take(PacketType.DESCRIPTION))
                .as("real routers go first")
                .isEmpty();
        bench.pass(1);
        peer.roles(200, 0).synchronise();
        assertThat(bench.routers()).containsExactly(8, 9, 200);

        peer.update(peer.pair());
        peer.update(aged(peer.grace(60), 3600));
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
        assertThat(bench.routers()).containsExactly(9, 200);
        assertThat(bench.count(Counter.LOSSES)).isZero();
    }

    @Test
    void aNewRouterLsaEndsAGracefulRestart() {
        synchronise(new Bench(2, POINT_TO_POINT));
        peer.update(peer.grace(120));
        bench.pass(10);
        peer.update(aged(peer.router(200, FIRST + 1, 9), 12));
        assertThat(bench.state()).startsWith("RESTARTING");
        peer.update(peer.router(200, FIRST + 2, 9));
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
    }

    @Test
    void aRestartThatEndsWhileTheListenerIsLoadingKeepsTheView() {
        synchronise(new Bench(2, POINT_TO_POINT));
        peer.update(peer.grace(120));
        peer.describe(7, 1);
        bench.pass(20);
        peer.describeAll(peer.pair());
        peer.update(peer.router(200, FIRST + 1, 9), aged(peer.grace(120), 3600));
        assertThat(bench.neighbours()).containsExactly("192.0.2.200 Loading, restarting");
        peer.update(peer.pair()[1]);
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
        assertThat(bench.count(Counter.LOSSES)).isZero();
    }

    @Test
    void aRouterThatOverstaysItsGraceIsLost() {
        synchronise(new Bench(2, POINT_TO_POINT));
        peer.update(peer.grace(120));
        peer.silent = true;
        bench.pass(120);
        assertThat(bench.calls).containsExactly("lost 120");
    }
}
