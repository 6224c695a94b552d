package dev.waymark.igp.isis.listener;

import static dev.waymark.api.v1.Source.State.CONNECTING;
import static dev.waymark.api.v1.Source.State.DOWN;
import static dev.waymark.api.v1.Source.State.SYNCHRONISED;
import static dev.waymark.api.v1.Source.State.SYNCHRONISING;
import static dev.waymark.igp.isis.Listener.bytes;
import static dev.waymark.igp.isis.listener.Sent.CSNPS;
import static dev.waymark.igp.isis.listener.Sent.HELLOS;
import static dev.waymark.wire.source.SourceStatus.Counter.REJECTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.topology.advert.Vertex;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BroadcastTest {
    private final Bench bench = new Bench();
    private final Router r1 = new Router(1);
    private final Router r2 = new Router(2);

    @BeforeEach
    void lan() {
        bench.network = NetworkType.BROADCAST;
    }

    private List<String> listed() {
        return bench.last(HELLOS).items(6, 6);
    }

    @Test
    void answersWithPriorityZeroAndTheLanIdOfTheDis() {
        bench.start().from(r1, r1.lanHello(2, false));
        assertThat(bench.last(HELLOS).to).isEqualTo(0x0180c2000015L);
        assertThat(bench.last(HELLOS).octets)
                .isEqualTo(bytes("831b0100 10010000 02 000000000099 001e 0032 00 00000000000105"
                        + "01[[490001]] 81[cc] 84[0a000063] 06[000000000001]"));
        assertThat(bench.neighbours()).containsExactly("0000.0000.0001 Initializing, level 2");
    }

    @Test
    void staysOffALanWhereItWouldWinTheTie() {
        r1.priority = 0;
        bench.start().repeat(10, r1, r1.lanHello(2, false));
        assertThat(bench.sent).isEmpty();
        bench.is(DOWN, "would be elected DIS", "00:00:00:00:00:50", "00:00:00:00:00:01", "raise a router's priority");
        r1.mac = Bench.MAC + 1;
        bench.synchronise(r1, r1.lsp(1, 1));
        bench.is(SYNCHRONISED);
    }

    @Test
    void neverLetsARouterThatItOutranksBecomeAdjacentYetTakesItsLsps() {
        r2.priority = 0;
        r2.hold = 300;
        bench.start().synchronise(r1, r1.lsp(1, 1));
        bench.from(r2, r2.lanHello(2, true), r2.lsp(2, 1));
        assertThat(bench.level2.routers()).containsExactly("1:1", "2:1");
        bench.step(30_000);
        bench.is(DOWN, "would be elected DIS");
        assertThat(bench.sent(HELLOS)).noneMatch(hello -> hello.items(6, 6).contains("000000000002"));
    }

    @Test
    void leavesAtOnceWhenARouterLowersItsPriority() {
        bench.start().synchronise(r1, r1.lsp(1, 1));
        r1.priority = 0;
        bench.from(r1, r1.lanHello(2, true));
        assertThat(listed()).isEmpty();
        assertThat(bench.last(HELLOS).number(15, 2)).as("the hold time").isZero();
        assertThat(bench.level2.inUse).isFalse();
    }

    @Test
    void keepsItsViewWhenTheDisFails() {
        bench.start().shakeHands(r1);
        bench.synchronise(r2, r2.lsp(1, 1), r2.lsp(2, 1));
        assertThat(bench.level2.heardFrom).hasSize(2);
        assertThat(bench.last(HELLOS).number(20, 7)).isEqualTo(0x205);
        bench.repeat(31, r1, r1.lanHello(2, true));
        bench.from(r1, r1.lsp(1, 2));
        assertThat(bench.last(HELLOS).number(20, 7)).isEqualTo(0x105);
        assertThat(bench.level2.losses).isEmpty();
        assertThat(bench.level2.heardFrom).containsExactly(new Vertex.Router(1));
        assertThat(bench.level2.routers()).containsExactly("1:2", "2:1");
    }

    @Test
    void onlyAsksAndNeverAcknowledgesOrDescribes() {
        bench.start().synchronise(r1, r1.lsp(1, 1));
        assertThat(bench.psnpEntries()).containsExactly("0000000000990000 0", "0000000000010000 0");
        assertThat(bench.sent(CSNPS)).isEmpty();
    }

    @Test
    void ignoresTheLspsOfAStranger() {
        bench.start().synchronise(r1, r1.lsp(1, 1));
        bench.from(r2, r2.lsp(1, 2));
        assertThat(bench.level2.routers()).containsExactly("1:1");
    }

    @Test
    void losesOneLevelAndKeepsTheOther() {
        bench.levels = Set.of(1, 2);
        r1.circuitType = 3;
        byte[] lsp = r1.lsp(1, 0x10000, 1, 1200, 3, "89[61]");
        bench.start().synchronise(r1, r1.lsp(1, 1));
        bench.is(SYNCHRONISING, "level 1: it waits for a full set of CSNPs from the DIS");
        bench.repeat(1, r1, r1.csnp(1, Router.WHOLE_RANGE, lsp), lsp);
        bench.is(SYNCHRONISED);
        bench.from(r1, r1.lanHello(2, false));
        assertThat(bench.level2.inUse).isFalse();
        assertThat(bench.level1.routers()).containsExactly("1:a");
    }

    @Test
    void overlooksTheOtherLevelOfARouterThatRunsBoth() {
        r1.circuitType = 3;
        bench.start().from(r1, r1.lanHello(1, false));
        assertThat(bench.status.counted(REJECTED)).isZero();
        r1.circuitType = 1;
        bench.from(r1, r1.lanHello(1, false));
        bench.is(CONNECTING, "runs level 1 on this link, and the listener level 2");
    }

    @Test
    void boundsItsNeighboursSoThatItsHelloFitsTheLeastMtu() {
        bench.helloKeys = List.of(Bench.key(Key.Algorithm.CLEARTEXT, "k".repeat(254)));
        bench.port = Bench.port(1280, "10.0.0.99", "fe80::99");
        bench.areas = Stream.of("01", "02", "03").map(octet -> octet.repeat(13)).toList();
        bench.start();
        for (int i = 0; i < 140; i++) {
            Router router = new Router(0x100 + i);
            router.helloKey = bench.helloKeys.get(0);
            router.tlvs = "01[[%s]] 81[cc8e] e5[%04x]".formatted(bench.areas.get(i % 3), i);
            bench.from(router, router.lanHello(2, true));
        }
        assertThat(listed()).hasSize(128);
        assertThat(bench.status.read().getLastError()).contains("more than 128 routers");
    }
}
