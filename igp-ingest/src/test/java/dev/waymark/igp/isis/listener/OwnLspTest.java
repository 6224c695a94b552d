package dev.waymark.igp.isis.listener;

import static dev.waymark.api.v1.Source.State.DOWN;
import static dev.waymark.api.v1.Source.State.SYNCHRONISED;
import static dev.waymark.igp.isis.listener.Sent.HELLOS;
import static dev.waymark.igp.isis.listener.Sent.LSPS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.igp.link.NetworkType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnLspTest {
    private final Bench bench = new Bench();
    private final Router r1 = new Router(1);
    private final byte[] one = r1.lsp(1, 1);

    private byte[] listeners(long sequence) {
        return r1.lsp(2, Bench.SELF << 16, sequence, 900, 7, "01[[490001]] 81[cc] 89[6f6c64]");
    }

    private List<Long> sequences() {
        return bench.sent(LSPS).stream().map(lsp -> lsp.number(20, 4)).toList();
    }

    @Test
    void isSentUntilAcknowledgedAndThenRefreshed() {
        r1.hold = 9999;
        bench.start().synchronise(r1, one);
        byte[] own = bench.last(LSPS).octets;
        assertThat(own).isEqualTo(r1.lsp(2, Bench.SELF << 16, 1, 1200, 7, "01[[490001]] 81[cc] 89[776d]"));
        bench.step(5000);
        bench.from(r1, r1.psnp(own));
        bench.step(890_000);
        assertThat(sequences()).containsExactly(1L, 1L);
        bench.step(10_000);
        assertThat(sequences()).containsExactly(1L, 1L, 2L);
    }

    @Test
    void isSentAgainOnALanOnlyIfTheDisLacksIt() {
        bench.network = NetworkType.BROADCAST;
        bench.start().synchronise(r1, one);
        bench.repeat(10, r1, r1.csnp(one, bench.last(LSPS).octets));
        assertThat(sequences()).containsExactly(1L);
        bench.repeat(1, r1, r1.csnp(one));
        assertThat(sequences()).containsExactly(1L, 1L);
    }

    @Test
    void supersedesItsStaleLspHoweverOftenItRestarts() {
        bench.start();
        for (long stale = 40; stale < 45; stale++) {
            bench.synchronise(r1, one, listeners(stale));
            assertThat(sequences()).endsWith(stale + 1);
        }
        assertThat(bench.level2.routers()).containsExactly("1:1");
    }

    @Test
    void goesOnFromItsPurge() {
        bench.start().shakeHands(r1);
        bench.repeat(1, r1, r1.csnp(one, r1.purge(Bench.SELF, 40, "")), one);
        bench.repeat(6, r1, r1.purge(Bench.SELF, 41, ""));
        assertThat(sequences()).containsExactly(41L, 42L);
    }

    @Test
    void doesWithoutAnLspWhenSequenceNumbersHaveRunOut() {
        bench.start().synchronise(r1, one, listeners(0xffff_ffffL));
        bench.is(SYNCHRONISED);
        assertThat(sequences()).isEmpty();
    }

    @Test
    void isPurgedBeforeThePartingHello() {
        bench.start().synchronise(r1, one);
        bench.sent.clear();
        bench.listener.stop(bench.now);
        assertThat(bench.sent).extracting(Sent::type).containsExactly(20, 17, 17);
        assertThat(bench.last(LSPS).octets).isEqualTo(r1.lsp(2, Bench.SELF << 16, 2, 0, 7, ""));
        assertThat(bench.last(HELLOS).tlvs()).containsEntry(240, "0200000007");
    }

    @ParameterizedTest
    @CsvSource({
        "0x990000, 3, 89[61]",
        "0x990000, 7, 87[0000000a 18 cb0071]",
        "0x990001, 7, 89[61]",
        "0x990100, 7, 89[61]"
    })
    void leavesARoutersIdAloneForHalfAnHour(long lspId, int flags, String body) {
        bench.start().synchronise(r1, one, r1.lsp(2, lspId, 3, 1200, flags, body));
        bench.is(DOWN, "duplicate system ID 0000.0000.0099", "is a router's");
        assertThat(sequences()).isEmpty();
        assertThat(bench.last(HELLOS).tlvs()).containsEntry(240, "0200000007");
        bench.sent.clear();
        bench.listener.down(bench.now);
        bench.plugIn();
        bench.step(1_790_000);
        bench.from(r1, r1.hello(2));
        assertThat(bench.sent).isEmpty();
        bench.step(10_000);
        bench.synchronise(r1, one);
        bench.is(SYNCHRONISED);
    }

    @Test
    void yieldsToARouterThatTakesItsIdLater() {
        bench.start().synchronise(r1, one);
        bench.from(r1, r1.lsp(Bench.SELF, 2));
        bench.listener.stop(bench.now);
        assertThat(sequences()).containsExactly(1L);
        assertThat(bench.level2.inUse).isFalse();
    }

    @Test
    void yieldsToAListenerThatWasThereFirst() {
        bench.start().synchronise(r1, one, listeners(8));
        bench.repeat(10, r1, listeners(10));
        bench.is(DOWN, "duplicate system ID", "another listener");
        assertThat(sequences()).containsExactly(9L);
    }

    @Test
    void answersAListenerThatComesLater() {
        bench.start().synchronise(r1, one);
        bench.repeat(6, r1, listeners(2));
        bench.is(SYNCHRONISED);
        assertThat(sequences()).containsExactly(1L, 3L);
    }

    @Test
    void neverAnswersAHelloWithItsOwnId() {
        Router twin = new Router(Bench.SELF);
        bench.start().from(twin, twin.hello(2));
        bench.is(DOWN, "duplicate system ID", "hellos from 00:00:00:00:00:99");
        assertThat(bench.sent).isEmpty();
    }
}
