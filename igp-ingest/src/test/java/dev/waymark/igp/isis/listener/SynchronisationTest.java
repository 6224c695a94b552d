package dev.waymark.igp.isis.listener;

import static dev.waymark.api.v1.Source.State.SYNCHRONISED;
import static dev.waymark.api.v1.Source.State.SYNCHRONISING;
import static dev.waymark.igp.isis.listener.Sent.CSNPS;
import static dev.waymark.igp.isis.listener.Sent.HELLOS;
import static dev.waymark.wire.source.SourceStatus.Counter.RETRANSMITTED;
import static dev.waymark.wire.source.SourceStatus.Counter.UPDATES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.advert.Vertex;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SynchronisationTest {
    private final Bench bench = new Bench().start();
    private final RecordedFeed feed = bench.level2;
    private final Router r1 = new Router(1);
    private final byte[] one = r1.lsp(1, 5);
    private final byte[] two = r1.lsp(2, 5);

    @Test
    void waitsForEveryLspThatIsListed() {
        bench.shakeHands(r1);
        bench.from(r1, r1.csnp(one, two), one, r1.lsp(2, 4));
        bench.repeat(8, r1, r1.hello(0));
        bench.is(SYNCHRONISING, "waits for LSP 0000.0000.0002.00-00");
        assertThat(feed.commits).isZero();
        assertThat(bench.psnpEntries()).filteredOn("0000000000020000 0"::equals).hasSize(4);
        assertThat(bench.status.counted(RETRANSMITTED)).isEqualTo(3);
        bench.repeat(1, r1, two);
        assertThat(feed.routers()).containsExactly("1:5", "2:5");
        assertThat(feed.heardFrom).containsExactly(new Vertex.Router(1));
    }

    @Test
    void waitsForCsnpsThatLeaveNoGap() {
        bench.shakeHands(r1);
        bench.repeat(
                3,
                r1,
                one,
                two,
                r1.csnp(2, "0000000000000000 0000000000010000", one),
                r1.csnp(2, "0000000000010002 ffffffffffffffff", two));
        bench.is(SYNCHRONISING, "a full set of CSNPs");
        bench.repeat(1, r1, r1.csnp(2, "0000000000010001 0000000000010001"));
        bench.is(SYNCHRONISED);
    }

    @Test
    void doesNotTakeAnEmptyDatabaseForTheNetwork() {
        bench.synchronise(r1);
        bench.is(SYNCHRONISING, "the neighbour's own LSP");
    }

    @Test
    void usesACsnpThatComesBeforeTheRoutersHelloSaysUp() {
        bench.from(r1, r1.hello(2));
        bench.repeat(3, r1, r1.csnp(one), one);
        assertThat(feed.inUse).isFalse();
        bench.repeat(1, r1, r1.hello(0));
        assertThat(feed.routers()).containsExactly("1:5");
    }

    @Test
    void stopsWaitingForAnLspThatIsNoLongerListedOrIsPurged() {
        bench.shakeHands(r1);
        bench.from(r1, r1.csnp(one, two, r1.lsp(3, 1), r1.lsp(4, 0), r1.purge(5, 1, "")), one);
        bench.is(SYNCHRONISING, "2 LSPs");
        bench.repeat(1, r1, r1.csnp(one, two), r1.purge(2, 5, ""));
        assertThat(feed.routers()).containsExactly("1:5");
    }

    @Test
    void makesANewAdjacencyForALostCsnpButNotForEver() {
        for (int attempt = 1; attempt <= 5; attempt++) {
            bench.shakeHands(r1);
            bench.from(r1, one);
            bench.repeat(33, r1, r1.hello(0));
            assertThat(bench.sent(HELLOS))
                    .filteredOn(hello -> hello.number(15, 2) == 1)
                    .hasSize(Math.min(attempt, 3));
        }
        assertThat(feed.commits).isZero();
    }

    @Test
    void synchronisesInAFloodThatNeverEnds() {
        bench.shakeHands(r1);
        bench.from(r1, r1.csnp(one), one);
        IntStream.rangeClosed(6, 50).forEach(sequence -> bench.from(r1, r1.lsp(1, sequence)));
        assertThat(feed.routers()).containsExactly("1:50");
    }

    @Test
    void asksForEverythingWithAnEmptyCsnpAndAcknowledgesEachLsp() {
        bench.synchronise(r1, one);
        assertThat(bench.sent(CSNPS))
                .singleElement()
                .extracting(Sent::hex)
                .isEqualTo("8321010019010000002100000000009900" + "00".repeat(8) + "ff".repeat(8));
        bench.sent.clear();
        bench.from(
                r1, IntStream.range(0, 200).mapToObj(i -> r1.lsp(0x100 + i, 1)).toArray(byte[][]::new));
        bench.from(r1, one, r1.purge(7, 3, ""));
        assertThat(bench.psnpEntries()).hasSize(202).endsWith("0000000000010000 5", "0000000000070000 3");
    }

    @Test
    void commitsOnlyWhenSomethingHasChanged() {
        bench.synchronise(r1, one);
        bench.repeat(5, r1, r1.hello(0), one, r1.csnp(one), r1.lsp(2, 0x10000, 6, 1200, 3, "89[35]"));
        assertThat(feed.commits).isEqualTo(1);
        bench.from(r1, r1.lsp(1, 7), two);
        assertThat(feed.commits).isEqualTo(2);
        assertThat(bench.status.counted(UPDATES)).isEqualTo(4);
    }

    @Test
    void takesAPaddedPurgeAndALowSequenceNumberAMinuteLater() {
        r1.hold = 999;
        bench.synchronise(r1, one, two);
        bench.from(r1, Arrays.copyOf(r1.purge(2, 5, "0d[01 000000000003] 89[61]"), 60), r1.lsp(2, 1));
        assertThat(feed.routers()).containsExactly("1:5");
        bench.step(61_000);
        bench.from(r1, r1.lsp(2, 1));
        assertThat(feed.routers()).containsExactly("1:5", "2:1");
    }

    @Test
    void agesAnLspOutButNoSoonerThanMaxAge() {
        r1.hold = 9999;
        bench.synchronise(r1, r1.lsp(2, 0x10000, 1, 4000, 3, "89[61]"), r1.lsp(2, 0x20000, 1, 10, 3, "89[62]"));
        bench.step(1_190_000);
        assertThat(feed.routers()).containsExactly("1:a", "2:b");
        bench.step(20_000);
        assertThat(feed.routers()).containsExactly("1:a");
    }

    @Test
    void givesWayToANeighbourThatInsistsOnAnOlderLspOrNone() {
        bench.synchronise(r1, one, two);
        bench.sent.clear();
        bench.repeat(14, r1, r1.hello(0), r1.csnp(r1.lsp(1, 2)), r1.lsp(1, 2));
        assertThat(feed.routers()).containsExactly("1:5", "2:5");
        assertThat(bench.psnpEntries()).isEmpty();
        bench.repeat(3, r1, r1.csnp(r1.lsp(1, 2)), r1.lsp(1, 2));
        assertThat(feed.routers()).containsExactly("1:2");
    }

    @Test
    void keepsAnLspThatOneCsnpLeftOut() {
        bench.synchronise(r1, one, two);
        for (int i = 0; i < 3; i++) {
            bench.from(r1, r1.csnp(one));
            bench.repeat(20, r1, r1.hello(0), r1.csnp(one, two));
        }
        assertThat(feed.commits).isEqualTo(1);
    }

    @Test
    void saysWhenTheNeighbourHasOnlyNarrowMetrics() {
        bench.synchronise(r1, r1.lsp(2, 0x10000, 1, 1200, 3, "02[00 0a808080 00000000000200]"));
        bench.is(SYNCHRONISED, "0000.0000.0001 advertises only narrow metrics");
        bench.from(r1, r1.lsp(2, 0x10001, 1, 1200, 3, "16[00000000000200 00000a []]"));
        bench.is(SYNCHRONISED);
    }

    @Test
    void takesAnLspWithADamagedTlvAndNoneOfAnotherInstance() {
        bench.synchronise(r1, r1.lsp(2, 0x10000, 1, 1200, 3, "89[61] 87 20 00"));
        bench.from(r1, r1.lsp(2, 0x10000, 2, 1200, 3, "07[0001 0000] 89[62]"));
        assertThat(feed.routers()).containsExactly("1:a");
    }
}
