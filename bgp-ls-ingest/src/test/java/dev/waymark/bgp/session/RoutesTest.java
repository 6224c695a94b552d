package dev.waymark.bgp.session;

import static dev.waymark.bgp.message.Wire.END_OF_RIB;
import static dev.waymark.bgp.message.Wire.KEEPALIVE;
import static dev.waymark.bgp.message.Wire.LINK_STATE;
import static dev.waymark.bgp.message.Wire.MANDATORY;
import static dev.waymark.bgp.message.Wire.announce;
import static dev.waymark.bgp.message.Wire.message;
import static dev.waymark.bgp.message.Wire.node;
import static dev.waymark.bgp.message.Wire.open;
import static dev.waymark.bgp.message.Wire.plain;
import static dev.waymark.bgp.message.Wire.reach;
import static dev.waymark.bgp.message.Wire.update;
import static dev.waymark.bgp.message.Wire.withdraw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Source;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoutesTest {
    /** Graceful restart for BGP-LS within 120 s. */
    private static final String RESTART = "4006 0078 400447 00";

    private static final String RESTARTED = "4006 8078 400447 80";
    private static final String RESTART_AFTER_NOTIFICATION = "4006 4078 400447 00";

    private final Bench bench = new Bench(false);
    private final List<String> log = bench.feed.log;

    private Bench.Line synchronise(String capabilities) {
        Bench.Line line = bench.establish(capabilities).says(announce(1, "a"), announce(2, "b"), END_OF_RIB);
        assertThat(log).containsExactly("synchronised [a, b]");
        log.clear();
        return line;
    }

    @Test
    void aFirstTableWithoutEndOfRibIsWholeOnceItStopsGrowing() {
        Bench.Line line = bench.establish("");
        bench.idle(line, 20);
        assertThat(bench.state()).isEqualTo("SYNCHRONISING: the peer has sent no BGP-LS route yet");
        bench.idle(line.says(announce(1, "a")), 4);
        bench.idle(line.says(announce(2, "b")), 4);
        assertThat(bench.state()).isEqualTo("SYNCHRONISING: waiting for End-of-RIB, or for 5 s without a new route");
        assertThat(bench.feed.names()).isEmpty();
        bench.idle(line.says(announce(1, "a2"), withdraw(2), announce(2, "b")), 1);
        assertThat(log).containsExactly("synchronised [a2, b]");
    }

    @Test
    void aPeerThatPromisedEndOfRibIsGivenLonger() {
        Bench.Line line = bench.establish(RESTART).says(announce(1, "a"));
        bench.idle(line, 59);
        assertThat(log).isEmpty();
        bench.idle(line, 1);
        assertThat(log).containsExactly("synchronised [a]");
    }

    @Test
    void changesAreCommittedAtAPauseAndEverySecond() {
        Bench.Line line = synchronise("").says(announce(3, "c"));
        bench.pass(Duration.ofMillis(19));
        line.says(withdraw(1));
        bench.pass(Duration.ofMillis(20));
        assertThat(log).containsExactly("commit [b, c]");
        for (int i = 0; i < 250; i++) {
            line.says(announce(3, "c" + i));
            bench.pass(Duration.ofMillis(10));
        }
        bench.pass(5);
        assertThat(log).containsExactly("commit [b, c]", "commit [b, c99]", "commit [b, c199]", "commit [b, c249]");
    }

    @Test
    void aMalformedAttributeCostsItsRouteAndNotTheSession() {
        synchronise("").says(update(reach(node(1)) + "40010109 400200"));
        bench.pass(1);
        assertThat(log).containsExactly("commit [b]");
        assertThat(bench.status.counted(Counter.MALFORMED)).isOne();
        assertThat(bench.status.read().getLastError())
                .isEqualTo("in an UPDATE, ORIGIN has the value 9; its routes count as withdrawn");
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
    }

    @Test
    void nlrisThatCannotBeToldApartResetTheSession() {
        Bench.Line line = synchronise("").says(update(reach("0001 0099 02") + MANDATORY), announce(3, "c"));
        assertThat(line.last()).isEqualTo(message(3, "0309"));
        assertThat(log).containsExactly("lost after 0 s");
        assertThat(bench.status.counted(Counter.MALFORMED)).isOne();
    }

    @Test
    void eachSessionStartsWithAFreshTable() {
        synchronise("").drops();
        bench.establish("").says(announce(3, "c")).drops();
        bench.establish("").says(announce(2, "b"), END_OF_RIB);
        assertThat(log).containsExactly("lost after 0 s", "synchronised [b]");
    }

    @Test
    void anEmptyTableDoesNotTakeThePlaceOfANetwork() {
        synchronise("").drops();
        Bench.Line line = bench.establish(RESTART).says(END_OF_RIB);
        bench.idle(line, 100);
        assertThat(bench.state()).isEqualTo("SYNCHRONISING: the peer has sent no BGP-LS route yet");
        bench.idle(line.says(announce(1, "a")), 5);
        assertThat(log).containsExactly("lost after 0 s", "synchronised [a]");
    }

    @Test
    void aGracefulRestartReplacesTheTableInOneCommit() {
        synchronise(RESTART).says(announce(3, "c")).drops();
        bench.pass(119);
        assertThat(bench.state()).isEqualTo("RESTARTING: the peer closed the connection");
        Bench.Line line = bench.establish(RESTARTED).says(announce(2, "b2"), announce(4, "d"));
        bench.idle(line, 50);
        assertThat(bench.state()).startsWith("RESTARTING: waiting for End-of-RIB");
        assertThat(bench.feed.names()).containsExactly("a", "b", "c");
        bench.idle(line.says(END_OF_RIB), 300);
        assertThat(log).containsExactly("commit [a, b, c]", "synchronised [b2, d]");
    }

    @Test
    void theFeedIsLostWhenTheRestartTimeRunsOut() {
        synchronise(RESTART).drops();
        bench.pass(120);
        assertThat(log).containsExactly("lost after 120 s");
        assertThat(bench.state()).startsWith("CONNECTING");
    }

    @Test
    void theFeedIsLostWhenNoTableFollowsTheRestart() {
        synchronise(RESTART).drops();
        bench.idle(bench.establish(RESTARTED), 180);
        assertThat(log).containsExactly("lost after 180 s");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "4002 8078", "4006 8078 400447 00", "4006 8078 000101 80"})
    void theFeedIsLostWhenThePeerHasNotKeptItsState(String capability) {
        synchronise(RESTART).drops();
        bench.pass(7);
        bench.establish(capability).says(announce(2, "b"), END_OF_RIB);
        assertThat(log).containsExactly("lost after 7 s", "synchronised [b]");
    }

    @Test
    void theFeedIsLostAtASecondRestartBeforeEndOfRib() {
        synchronise(RESTART).drops();
        bench.pass(7);
        bench.establish(RESTARTED).drops();
        assertThat(log).containsExactly("lost after 7 s");
    }

    @ParameterizedTest
    @CsvSource({
        RESTART + ", 0604, CONNECTING",
        RESTART_AFTER_NOTIFICATION + ", 0604, RESTARTING",
        RESTART_AFTER_NOTIFICATION + ", 0609 0602, CONNECTING",
        "4006 4078 000101 00, 0604, CONNECTING"
    })
    void aNotificationIsGracefulOnlyByAgreement(String capability, String notification, Source.State state) {
        synchronise(capability).says(message(3, notification));
        assertThat(bench.status.state()).isEqualTo(state);
        assertThat(log).hasSize(state == Source.State.RESTARTING ? 0 : 1);
    }

    @Test
    void aNewOpenShowsARestartThatWentUnnoticed() {
        Bench.Line old = synchronise(RESTART);
        Bench.Line fresh = bench.connect();
        assertThat(old.closed).isFalse();
        fresh.says(open(65_000, 30, LINK_STATE + RESTARTED), KEEPALIVE, announce(1, "a"), END_OF_RIB);
        assertThat(old.closed).isTrue();
        assertThat(old.last()).isEqualTo(plain(END_OF_RIB));
        assertThat(log).containsExactly("synchronised [a]");
    }
}
