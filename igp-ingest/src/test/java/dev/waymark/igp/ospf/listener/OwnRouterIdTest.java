package dev.waymark.igp.ospf.listener;

import static dev.waymark.igp.link.NetworkType.BROADCAST;
import static dev.waymark.igp.link.NetworkType.POINT_TO_POINT;
import static dev.waymark.igp.ospf.listener.Bench.LISTENER;
import static dev.waymark.igp.ospf.listener.Peer.FIRST;
import static dev.waymark.igp.ospf.listener.Peer.aged;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnRouterIdTest {
    private static final String DUPLICATE = "DOWN: duplicate router ID 192.0.2.100";

    private static void assertNeverLetItBecomeFull(Bench bench) {
        int flagsAt = bench.settings.v3() ? 7 : 3;
        assertThat(bench.take(PacketType.DESCRIPTION))
                .allMatch(each -> (each.body().get(flagsAt) & Description.MORE) != 0);
    }

    private static Peer flushStale(Bench bench, int number) {
        Peer peer = bench.peer(number);
        byte[] stale = peer.router(LISTENER, FIRST + 7, number);
        peer.synchronise(peer.pair()[0], peer.pair()[1], stale, peer.external(LISTENER, 1));
        bench.pass(44);
        assertThat(bench.state()).contains("finding out whether their owner is alive");
        assertThat(bench.take(PacketType.UPDATE)).isEmpty();

        bench.pass(3);
        assertThat(bench.take(PacketType.UPDATE))
                .extracting(Bench.Sent::hex)
                .hasSize(2)
                .containsOnly("00000001" + HexFormat.of().formatHex(aged(stale, 3600)));
        assertNeverLetItBecomeFull(bench);
        peer.send(5, Peer.headers(aged(stale, 3600)));
        peer.finish();
        return peer;
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 200", "3, 1", "3, 200"})
    void flushesADeadRoutersLsaBeforeTheNeighbourBecomesFull(int version, int number) {
        Bench bench = new Bench(version, POINT_TO_POINT);
        flushStale(bench, number);
        bench.pass(10);
        assertThat(bench.take(PacketType.UPDATE)).isEmpty();
        assertThat(bench.routers()).containsExactlyInAnyOrder(number, 9);
    }

    @Test
    void neverFlushesASecondTime() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = flushStale(bench, 200);
        byte[] back = peer.router(LISTENER, FIRST + 8);
        peer.update(back);
        peer.synchronise(back);
        assertThat(bench.state()).startsWith(DUPLICATE);
        bench.pass(610);
        peer.synchronise(back);
        assertThat(bench.state()).startsWith(DUPLICATE);
        assertThat(bench.take(PacketType.UPDATE)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "3, 200"})
    void leavesALivingRoutersLsaAloneAndTriesAgainMuchLater(int version, int number) {
        Bench bench = new Bench(version, POINT_TO_POINT);
        Peer peer = bench.peer(number);
        peer.synchronise(peer.router(number, FIRST, LISTENER), peer.router(LISTENER, FIRST, number));
        bench.pass(45);
        assertThat(bench.state()).startsWith(DUPLICATE);
        assertThat(bench.take(PacketType.UPDATE)).isEmpty();
        assertThat(bench.last(PacketType.HELLO).body().remaining()).isEqualTo(20);
        assertNeverLetItBecomeFull(bench);
        assertThat(bench.calls).doesNotContain("synchronised");

        bench.sent.clear();
        bench.pass(599);
        assertThat(bench.sent).isEmpty();
        bench.pass(1);
        peer.synchronise(peer.pair());
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
    }

    @Test
    void knowsANamesakeInAnotherAreaByTheRouteToIt() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = bench.peer(200);
        peer.synchronise(peer.external(LISTENER, 1), peer.lsa(4, 0xc0000264L, 200, FIRST, 1, "00000000 0000000a"));
        bench.pass(45);
        assertThat(bench.state()).startsWith(DUPLICATE);
    }

    @Test
    void dropsTheAdjacencyAtOnceWhenANamesakeAppears() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = bench.peer(200);
        peer.synchronise(peer.pair());
        peer.update(peer.router(LISTENER, FIRST, 9));
        assertThat(bench.neighbours()).containsExactly("192.0.2.200 ExStart");
        assertThat(bench.last(PacketType.DESCRIPTION).hex()).startsWith("05dc4207");
        assertThat(bench.calls).containsExactly("synchronised", "lost 0");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void neverSpeaksOnALanWithANamesake(int version) {
        Bench bench = new Bench(version, BROADCAST);
        Peer designated = bench.peer(200).roles(200, 0);
        designated.hello();
        assertThat(bench.state()).contains("making sure that no router on the LAN has its router ID");
        Peer namesake = bench.peer(LISTENER).roles(200, 0);
        namesake.address = version == 2 ? "10.0.0.5" : "fe80::5";
        bench.pass(200);
        assertThat(bench.sent).isEmpty();
        assertThat(bench.state()).startsWith(DUPLICATE).contains(namesake.address);

        namesake.silent = true;
        bench.pass(60);
        designated.synchronise(designated.pair());
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
    }
}
