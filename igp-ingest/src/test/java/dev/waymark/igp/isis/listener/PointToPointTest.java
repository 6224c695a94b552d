package dev.waymark.igp.isis.listener;

import static dev.waymark.api.v1.Source.State.CONNECTING;
import static dev.waymark.api.v1.Source.State.DOWN;
import static dev.waymark.api.v1.Source.State.SYNCHRONISED;
import static dev.waymark.api.v1.Source.State.SYNCHRONISING;
import static dev.waymark.igp.isis.Listener.bytes;
import static dev.waymark.igp.isis.listener.Sent.HELLOS;
import static dev.waymark.igp.isis.listener.Sent.LSPS;
import static dev.waymark.wire.source.SourceStatus.Counter.LOSSES;
import static dev.waymark.wire.source.SourceStatus.Counter.MALFORMED;
import static dev.waymark.wire.source.SourceStatus.Counter.REJECTED;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointToPointTest {
    private final Bench bench = new Bench();
    private final Router r1 = new Router(1);

    private String threeWay() {
        return bench.last(HELLOS).tlvs().get(240);
    }

    @Test
    void saysNothingUntilItHearsARouter() {
        bench.start().step(60_000);
        assertThat(bench.sent).isEmpty();
        bench.is(CONNECTING, "no hello is heard on eth0", "1500");
        bench.from(r1, r1.csnp());
        bench.is(CONNECTING, "though other IS-IS PDUs are", "MTU");
    }

    @Test
    void shakesHands() {
        bench.start().from(r1, r1.hello(2));
        assertThat(bench.last(HELLOS).to).isEqualTo(0x09002b000005L);
        assertThat(bench.last(HELLOS).octets)
                .isEqualTo(bytes("83140100 11010000 02 000000000099 001e 0034 01 01[[490001]] 81[cc] 84[0a000063]"
                        + "f0[01 00000007 000000000001 00000009]"));
        bench.is(CONNECTING, "0000.0000.0001 does not hear the listener");
        bench.from(r1, r1.hello(0));
        assertThat(threeWay()).startsWith("00");
        assertThat(bench.neighbours()).containsExactly("0000.0000.0001 Up, level 2");
        bench.is(SYNCHRONISING, "a full set of CSNPs");
    }

    @ParameterizedTest
    @CsvSource({"2, 01", "1, 00", "0, 02", "2 2, 01", "2 1, 00", "2 0, 00", "1 2, 01", "1 1, 00", "1 0, 00"})
    void followsTheThreeWayTable(String received, String state) {
        bench.start();
        Splitter.on(' ').split(received).forEach(each -> bench.from(r1, r1.hello(Integer.parseInt(each))));
        assertThat(threeWay()).startsWith(state);
    }

    @Test
    void takesARouterWithoutTheHandshakeOrWithItsStateAlone() {
        bench.start().from(r1, r1.hello(""));
        assertThat(bench.neighbours()).containsExactly("0000.0000.0001 Up, level 2");
        bench.from(r1, r1.hello("f0[02]"));
        assertThat(threeWay()).isEqualTo("0100000007");
    }

    @Test
    void endsAnAdjacencyThatTheRouterHasWithItsFormerInterface() {
        bench.start().from(r1, r1.hello("f0[01 00000009 000000000099 00000006]"));
        assertThat(threeWay()).isEqualTo("0200000007");
    }

    @Test
    void keepsOutOfAnotherPairsLink() {
        Router r2 = new Router(2);
        bench.start().from(r1, r1.hello("f0[00 00000009 000000000002 00000001]"));
        bench.is(DOWN, "0000.0000.0001 has an adjacency with 0000.0000.0002");
        for (int i = 0; i < 40; i++) {
            bench.from(r2, r2.hello(2));
            bench.repeat(1, r1, r1.hello(2));
        }
        bench.is(DOWN, "both 0000.0000.0001 and 0000.0000.0002 send hellos");
        assertThat(bench.sent).isEmpty();
        bench.repeat(31, r1, r1.hello(1));
        assertThat(threeWay()).startsWith("00");
    }

    @Test
    void mirrorsFamiliesTopologiesPaddingAndTheNumberOfAreas() {
        r1.tlvs = "01[[490001]] 81[cc8e] e5[0000 c002]" + ("08[" + "00".repeat(255) + "]").repeat(5);
        byte[] hello = r1.hello(2);
        hello[7] = (byte) 254;
        bench.start().from(r1, hello);
        Sent answer = bench.last(HELLOS);
        assertThat(answer.tlvs())
                .containsEntry(129, "cc8e")
                .containsEntry(229, "00000002")
                .containsEntry(232, "fe80" + "00".repeat(13) + "99");
        assertThat(answer.octets).hasSameSizeAs(hello);
        assertThat(answer.number(7, 1)).isEqualTo(254);
    }

    @Test
    void padsToEveryLength() {
        for (int length = 10; length <= 1497; length++) {
            PduWriter writer = new PduWriter(PduType.PSNP, 1, 0, new Authentication("", List.of()));
            assertThat(writer.length().padTo(length).finish()).hasSize(length == 11 ? 10 : length);
        }
    }

    @Test
    void namesNoAreaButTheNeighbours() {
        bench.areas = List.of("49.0002", "49.0003");
        bench.start().synchronise(r1, r1.lsp(1, 1));
        assertThat(bench.last(HELLOS).tlvs()).containsEntry(1, "03490001");
        assertThat(bench.last(LSPS).tlvs()).containsEntry(1, "03490001");
        r1.tlvs = "01[[490001] [490003]] 81[cc]";
        bench.repeat(6, r1, r1.hello(0));
        assertThat(bench.last(HELLOS).tlvs()).containsEntry(1, "03490003");
        assertThat(bench.last(LSPS).tlvs()).containsEntry(1, "03490003");
    }

    @Test
    void sendsHellosAtItsInterval() {
        bench.start().shakeHands(r1);
        bench.sent.clear();
        bench.repeat(24, r1, r1.hello(0));
        assertThat(bench.sent(HELLOS)).hasSizeBetween(7, 11);
    }

    @Test
    void losesTheViewWithTheHoldTimerAndStartsAfresh() {
        bench.start().synchronise(r1, r1.lsp(1, 9), r1.lsp(2, 9));
        bench.step(29_000);
        bench.is(SYNCHRONISED);
        bench.step(1000);
        assertThat(bench.level2.losses)
                .singleElement()
                .satisfies(silence -> assertThat(silence.toSeconds()).isEqualTo(30));
        assertThat(bench.status.counted(LOSSES)).isEqualTo(1);
        bench.synchronise(r1, r1.lsp(1, 1));
        assertThat(bench.level2.routers()).containsExactly("1:1");
    }

    @Test
    void startsAfreshAfterItsInterfaceWasDown() {
        bench.start().synchronise(r1, r1.lsp(1, 9), r1.lsp(2, 9));
        bench.sent.clear();
        bench.listener.down(bench.now);
        assertThat(bench.sent).isEmpty();
        assertThat(bench.level2.inUse).isFalse();
        bench.plugIn();
        bench.synchronise(r1, r1.lsp(1, 1));
        assertThat(bench.level2.routers()).containsExactly("1:1");
    }

    @Test
    void offersARestartingRouterNothingAndWaitsForItsDatabase() {
        bench.start().synchronise(r1, r1.lsp(1, 9), r1.lsp(2, 9));
        bench.from(r1, r1.hello("d3[01] f0[01 00000009]"));
        assertThat(bench.last(HELLOS).tlvs()).doesNotContainKey(211);
        bench.is(SYNCHRONISED);
        bench.from(r1, r1.hello("d3[04] f0[02 00000009]"));
        bench.from(r1, r1.hello("d3[04] f0[01 00000009]"), r1.csnp(r1.lsp(1, 1)), r1.lsp(1, 1));
        bench.repeat(60, r1, r1.hello("d3[04] f0[00 00000009]"));
        bench.is(SYNCHRONISING, "the end of the neighbour's restart");
        bench.from(r1, r1.hello(0), r1.csnp(r1.lsp(1, 1), r1.lsp(2, 9)), r1.lsp(2, 9));
        bench.step(500);
        assertThat(bench.level2.routers()).containsExactly("1:1", "2:9");
    }

    @Test
    void runsLevel2AloneAcrossAreas() {
        bench.levels = Set.of(1, 2);
        bench.areas = List.of("49.0002");
        r1.circuitType = 3;
        bench.start().synchronise(r1, r1.lsp(1, 1));
        assertThat(bench.last(HELLOS).number(8, 1)).isEqualTo(2);
        bench.is(SYNCHRONISED, "level 1: 0000.0000.0001 is in area 49.0001, and the listener in 49.0002");
        assertThat(bench.level1.inUse).isFalse();
    }

    @Test
    void endsItsAdjacencyBeforeItOffersOtherLevels() {
        bench.levels = Set.of(1, 2);
        bench.start().shakeHands(r1);
        bench.sent.clear();
        r1.circuitType = 3;
        bench.repeat(3, r1, r1.hello(2));
        assertThat(bench.sent(HELLOS))
                .extracting(hello -> hello.number(8, 1) + " for " + hello.number(15, 2) + " s")
                .containsExactly("2 for 1 s", "2 for 0 s", "3 for 30 s");
    }

    @Test
    void namesEachMismatchWithBothValuesAndStaysSilent() {
        bench.port = Bench.port(1280, "10.0.0.99");
        bench.start().from(r1, r1.lanHello(2, false));
        bench.is(CONNECTING, "network type of 0000.0000.0001 is broadcast, and the listener's is point-to-point");
        bench.from(r1, r1.hello(("08[" + "00".repeat(255) + "]").repeat(5)));
        bench.is(CONNECTING, "an MTU of 1323, and the MTU of eth0 is 1280");
        r1.tlvs = "01[[490001]] 81[8e]";
        bench.from(r1, r1.hello(2));
        bench.is(CONNECTING, "no common address family", "routes IPv6, and eth0 has addresses for IPv4");
        r1.circuitType = 1;
        bench.from(r1, r1.hello(2));
        bench.is(CONNECTING, "runs level 1 on this link, and the listener level 2");
        assertThat(bench.sent).isEmpty();
        assertThat(bench.status.counted(REJECTED)).isEqualTo(4);
    }

    @Test
    void guessesWhyARouterDoesNotAnswer() {
        bench.port = Bench.port(1500, "10.0.7.99");
        bench.start().from(r1, r1.hello(2));
        bench.is(CONNECTING, "its address 10.0.0.1 is not in the listener's subnet 10.0.7.0/24");
        r1.tlvs = "01[[490001]] 81[cc8e]";
        bench.from(r1, r1.hello(2));
        bench.is(CONNECTING, "it routes IPv4 and IPv6, and eth0 has addresses for IPv4");
    }

    @ParameterizedTest
    @CsvSource({
        "83, are needed",
        "83140104 11010000 02, system IDs have 4 octets",
        "83150100 11010000 02, version 1",
        "83140100 11010000 02 000000000001 001e 0020 01, PDU length is 32 where 20",
        "83140100 11010000 00 000000000001 001e 0014 01, circuit type is 0",
        "83140100 11010000 02 000000000001 001e 0014 01, no area address",
        "83140100 11010000 02 000000000001 001e 0017 01 01 09 00, TLV 1 has length 9",
        "83140100 11010000 02 000000000001 001e 001b 01 01[[49]] f0[03], three-way state is 3",
        "83210100 19010000 0021 00000000000100 0000000000020000 0000000000010000, back to",
        "831b0100 14010000 001b 04b0 0000000000010000 00000002 1234 03, checksum of LSP 0000.0000.0001.00-00"
    })
    void countsAMalformedPdu(String pdu, String problem) {
        bench.start().synchronise(r1, r1.lsp(1, 1));
        bench.from(r1, bytes(pdu));
        assertThat(bench.status.counted(MALFORMED)).isEqualTo(1);
        assertThat(bench.status.read().getLastError()).contains(problem);
        bench.is(SYNCHRONISED);
    }
}
