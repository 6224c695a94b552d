package dev.waymark.bgp.session;

import static dev.waymark.bgp.message.Wire.END_OF_RIB;
import static dev.waymark.bgp.message.Wire.KEEPALIVE;
import static dev.waymark.bgp.message.Wire.LINK_STATE;
import static dev.waymark.bgp.message.Wire.announce;
import static dev.waymark.bgp.message.Wire.hex;
import static dev.waymark.bgp.message.Wire.message;
import static dev.waymark.bgp.message.Wire.open;
import static dev.waymark.bgp.message.Wire.plain;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Source;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionTest {
    private final Bench bench = new Bench(false);

    @Test
    void itSendsOpenKeepaliveAndEndOfRibAndNeverARoute() {
        Bench.Line line = bench.establish("").says(announce(1, "a"), END_OF_RIB, message(5, "4004 0047"));
        assertThat(line.sent)
                .containsExactly(
                        message(1, "04 fde8 005a c0000209 14 0212 010440040047 0600 40024000 41040000fde8"),
                        KEEPALIVE,
                        plain(END_OF_RIB));
        assertThat(line.keepalives).hasSeconds(10);
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
        assertThat(bench.status.read().getNeighbours(0).getState()).isEqualTo("Established, AS 65000, hold time 30 s");
        assertThat(bench.status.read().getCountersMap())
                .containsEntry("received", 5L)
                .containsEntry("sent", 3L)
                .containsEntry("updates", 1L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            fde9 001e c0000201 08 0206 010440040047              | 0202 | the peer is in AS 65001, but AS 65000 is configured for it
            5ba0 001e c0000201 0e 020c 010440040047 4104fa56ea00 | 0202 | the peer is in AS 4200000000, but AS 65000 is configured for it
            fde8 001e 00000000 08 0206 010440040047              | 0203 | the peer's BGP identifier is 0.0.0.0
            fde8 001e c0000209 08 0206 010440040047              | 0203 | the peer's BGP identifier 192.0.2.9 is Waymark's router ID too
            fde8 0002 c0000201 08 0206 010440040047              | 0206 | the peer offers a hold time of 2 s, and the least is 3 s
            fde8 001e c0000201 08 0206 010440040048 | 0207 010440040047 | the peer does not offer BGP-LS (AFI 16388, SAFI 71)
            """)
    void anOpenThatDoesNotFitIsRefusedWithTheReason(String open, String answer, String reason) {
        Bench.Line line = bench.connect().says(message(1, "04" + open));
        assertThat(line.last()).isEqualTo(message(3, answer));
        assertThat(line.closed).isTrue();
        assertThat(bench.state()).startsWith("CONNECTING: " + reason);
        assertThat(bench.status.counted(Counter.REJECTED)).isOne();
        assertThat(bench.status.counted(Counter.LOSSES)).isZero();
    }

    @Test
    void thePeersObjectionIsShownWithOurValue() {
        bench.connect().says(message(3, "0202"));
        assertThat(bench.state())
                .isEqualTo(
                        "CONNECTING: the peer sent a NOTIFICATION: bad peer AS (2/2); Waymark is in AS 65000, and the peer expects another");
    }

    @Test
    void aMessageOutOfTurnEndsTheConnection() {
        String open = open(65_000, 30, LINK_STATE);
        assertThat(bench.connect().says(KEEPALIVE).last()).isEqualTo(message(3, "0501"));
        assertThat(bench.connect().says(open, announce(1, "a")).last()).isEqualTo(message(3, "0502"));
        assertThat(bench.establish("").says(open).last()).isEqualTo(message(3, "0503"));
    }

    @Test
    void theSmallerHoldTimeEndsASilentSession() {
        Bench.Line line = bench.establish("").says(announce(1, "a"), END_OF_RIB);
        bench.idle(line, 100);
        bench.pass(29);
        assertThat(line.closed).isFalse();
        bench.pass(1);
        assertThat(line.last()).isEqualTo(message(3, "0400"));
        assertThat(bench.state()).isEqualTo("CONNECTING: the peer sent nothing for the hold time of 30 s");
        assertThat(bench.feed.log).containsExactly("synchronised [a]", "lost after 30 s");
        assertThat(bench.status.counted(Counter.LOSSES)).isOne();
    }

    @Test
    void aHoldTimeOfZeroNeedsNoKeepalives() {
        Bench.Line line = bench.connect().says(open(65_000, 0, LINK_STATE), KEEPALIVE);
        bench.pass(100_000);
        assertThat(line.closed).isFalse();
        assertThat(line.keepalives).isNull();
    }

    @Test
    void aPeerThatSendsNoOpenIsGivenUp() {
        bench.connect();
        bench.pass(30);
        assertThat(bench.state()).isEqualTo("CONNECTING: the peer sent no OPEN within 30 s");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", END_OF_RIB})
    void timeSpentOnALargeTableIsNotHeldAgainstThePeer(String end) {
        bench.commitTakes = Duration.ofSeconds(100);
        Bench.Line line = bench.establish("").says(announce(1, "a"), end);
        bench.pass(20);
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
        assertThat(line.closed).isFalse();
    }

    @Test
    void retriesBackOffUntilASessionHasWorked() {
        for (int wait : List.of(1, 2, 4, 8, 16, 30, 30)) {
            bench.session.unconnected(Source.State.CONNECTING, "refused");
            bench.tick();
            bench.pass(wait);
        }
        bench.establish("").says(END_OF_RIB).drops();
        bench.pass(100);
        assertThat(bench.dialledAt).containsExactly(0L, 1L, 3L, 7L, 15L, 31L, 61L, 91L, 92L);
    }

    @Test
    void aSecondConnectionDoesNotDisturbASessionThatIsUp() {
        Bench passive = new Bench(true);
        Bench.Line abandoned = passive.connect();
        Bench.Line first = passive.establish("").says(announce(1, "a"), END_OF_RIB);
        Bench.Line second = passive.establish("");
        passive.pass(10);
        assertThat(List.of(abandoned.last(), second.last())).containsOnly(message(3, "0607"));
        assertThat(first.closed).isFalse();
        assertThat(passive.state()).isEqualTo("SYNCHRONISED");
        assertThat(passive.feed.log).containsExactly("synchronised [a]");
        assertThat(passive.dialledAt).isEmpty();
    }

    @Test
    void afterStopNothingStartsAgain() {
        Bench.Line line = bench.establish("").says(announce(1, "a"), END_OF_RIB);
        bench.session.stop();
        bench.session.unconnected(Source.State.CONNECTING, "refused");
        assertThat(bench.connect().closed).isTrue();
        bench.pass(100);
        assertThat(line.last())
                .isEqualTo(message(3, "0602 13" + hex("Waymark is stopping".getBytes(StandardCharsets.US_ASCII))));
        assertThat(bench.state()).isEqualTo("DOWN: it has been stopped");
        assertThat(bench.feed.log).endsWith("lost after 0 s");
        assertThat(bench.dialledAt).containsExactly(0L);
    }
}
