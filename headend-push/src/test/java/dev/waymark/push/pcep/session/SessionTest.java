package dev.waymark.push.pcep.session;

import static dev.waymark.push.pcep.message.Wire.END_OF_SYNC;
import static dev.waymark.push.pcep.message.Wire.FRR_OPEN;
import static dev.waymark.push.pcep.message.Wire.FRR_REPORT;
import static dev.waymark.push.pcep.message.Wire.KEEPALIVE;
import static dev.waymark.push.pcep.message.Wire.ero;
import static dev.waymark.push.pcep.message.Wire.error;
import static dev.waymark.push.pcep.message.Wire.lsp;
import static dev.waymark.push.pcep.message.Wire.message;
import static dev.waymark.push.pcep.message.Wire.object;
import static dev.waymark.push.pcep.message.Wire.open;
import static dev.waymark.push.pcep.message.Wire.openWith;
import static dev.waymark.push.pcep.message.Wire.request;
import static dev.waymark.push.pcep.message.Wire.srp;
import static dev.waymark.push.pcep.message.Wire.tlv;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.push.pcep.message.Dialect;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionTest {
    private final Bench bench = new Bench(Dialect.AUTO).wants(List.of());

    @Test
    void aRouterIsAHeadendOnceItHasReportedItsLspsAndItsMsdIsKnown() {
        assertThat(bench.connect().heard()).containsExactly("open 30");
        assertThat(bench.says(openWith("0006")).heard()).containsExactly("keepalive");
        assertThat(bench.session.isUp()).isFalse();
        bench.stalled = true;
        bench.says(KEEPALIVE, END_OF_SYNC).pass(20);
        assertThat(bench.problem()).isEqualTo("its session is up, and it is reporting its LSPs");

        bench.stalled = false;
        bench.pass(2);
        assertThat(bench.limits).isEqualTo(Map.of(Dataplane.MPLS, 4, Dataplane.SRV6, 3));
        assertThat(bench.headends.isConnected("pe1")).isTrue();
    }

    @Test
    void aRouterThatNeverEndsItsSynchronisationIsTakenAfterAMinute() {
        assertThat(bench.establish(FRR_OPEN).pass(59).headends.isConnected("pe1"))
                .isFalse();
        assertThat(bench.pass(1).headends.isConnected("pe1")).isTrue();
    }

    @Test
    void keepalivesGoOutUntilTheRoutersDeadTimerExpires() {
        assertThat(bench.establish(FRR_OPEN).silence(119).heard())
                .containsExactly("keepalive", "keepalive", "keepalive");
        assertThat(bench.silence(1).heard()).containsExactly("close 2");
        assertThat(bench.closed).isTrue();
        assertThat(bench.problem()).isEqualTo("it sent nothing for its dead timer of 120 s");
    }

    @Test
    void aRouterWithNoKeepalivesHasNoDeadTimer() {
        assertThat(bench.establish(FRR_OPEN.replace("201e78", "200078")).silence(600).closed)
                .isFalse();
    }

    @Test
    void eachHalfOfTheHandshakeHasAMinute() {
        assertThat(bench.connect().silence(60).heard()).containsExactly("open 30", "error 1/2");
        assertThat(bench.connect().says(FRR_OPEN).silence(60).heard())
                .containsExactly("open 30", "keepalive", "error 1/7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            20020004                                                          | 1/1   | it sent a message of type 2 before the session was up
            20010008 01100004                                                 | 1/1   | it sent a malformed message: 1 octets are needed where 0 remain
            2001000c 01100008 401e7800                                        | 1/8   | its Open is not of PCEP version 1
            20010018 01100014 201e7800 00220005 00000001 00000000             | 21/2  | its Open announces neither SR-MPLS nor SRv6
            20010020 0110001c 201e7800 00220010 00000001 01000000 001a0004 00000000 | 10/21 | its Open gives an MSD of 0
            """)
    void aBadOpeningIsRefusedWithItsReason(String message, String error, String problem) {
        assertThat(bench.connect().says(message).heard()).containsExactly("open 30", "error " + error);
        assertThat(bench.closed).isTrue();
        assertThat(bench.problem()).isEqualTo(problem);
    }

    @Test
    void theRoutersProposalForOurTimersIsTakenOnce() {
        String proposal = message(6, object(13, 0x10, "00000104"), object(1, 0x10, "200a2800"));
        assertThat(bench.connect()
                        .says(FRR_OPEN, proposal, KEEPALIVE)
                        .silence(10)
                        .heard())
                .containsExactly("open 30", "keepalive", "open 10", "keepalive");
        assertThat(bench.connect().says(proposal, proposal).heard()).containsExactly("open 30", "open 10", "error 1/6");
    }

    @Test
    void theRoutersRefusalAndItsCloseAreShown() {
        assertThat(bench.connect()
                        .says(message(6, object(13, 0x10, "00000900")))
                        .problem())
                .isEqualTo("it refuses the session: PCErr 9/0 (it has a session already)");
        assertThat(bench.synchronise(FRR_OPEN).says("2007000c0f10000800000002").problem())
                .isEqualTo("the router closed the session: its dead timer expired");
        assertThat(bench.headends.isConnected("pe1")).isFalse();
    }

    @Test
    void fiveUnknownMessagesInAMinuteEndTheSession() {
        String unknown = "20630004";
        bench.establish(FRR_OPEN).says(unknown, unknown, unknown, unknown).pass(60);
        assertThat(bench.says(unknown, unknown, unknown, unknown).heard())
                .hasSize(8)
                .containsOnly("error 2/0");
        assertThat(bench.says(unknown).heard()).containsExactly("close 5");
    }

    @Test
    void aReportThatLacksAnObjectCostsOnlyItselfAndDamageCostsTheSession() {
        bench.establish(FRR_OPEN).says(message(10, srp(0, 1), ero()), message(10, lsp(1, 0, "")));
        assertThat(bench.heard()).containsExactly("error 6/8", "error 6/9");
        assertThat(bench.says(message(10, lsp(1, 0, "00110009"), ero()), KEEPALIVE)
                        .heard())
                .containsExactly("close 3");
    }

    @Test
    void aStatelessRouterMayAskButNotReport() {
        bench.establish(open(tlv(26, "00000004")))
                .pass(1)
                .says(request(1), FRR_REPORT)
                .wants(Bench.entry("gold", 16003));
        assertThat(bench.heard()).containsExactly("error 19/5", "reply 1: [16002, 17003]");
        assertThat(bench.status("gold")).isEqualTo("refused: the router's Open does not allow PCE-initiated LSPs");
    }

    @Test
    void aRouterMayReportOnlySoManyLsps() {
        bench.establish(FRR_OPEN);
        IntStream.rangeClosed(1, Lsps.MOST)
                .forEach(id -> bench.says(
                        "200a001020100008" + Integer.toHexString(1 << 20 | id).substring(1) + "00007100004"));
        assertThat(bench.closed).isFalse();
        assertThat(bench.says(message(10, lsp(Lsps.MOST + 1, 0, ""), ero())).heard())
                .containsExactly("notification", "close 1");
        assertThat(bench.problem()).isEqualTo("it reports more than the limit of 20000 LSPs or 48 MiB");
    }

    @Test
    void norMayTheyBeVeryLarge() {
        String hops = object(7, 0x10, "0102".repeat(30_000));
        bench.establish(FRR_OPEN);
        IntStream.rangeClosed(1, 20).forEach(id -> bench.says(message(10, lsp(id, 0, ""), hops)));
        assertThat(bench.heard()).containsExactly("notification", "close 1");
    }

    @Test
    void aControllerThatStopsSaysSoAndRemovesNothing() {
        Bench up = Bench.standard(List.of(Bench.entry("gold", 16003)));
        up.heard();
        up.headends.close();
        assertThat(up.run().heard()).containsExactly("close 1");
    }
}
