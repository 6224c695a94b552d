package dev.waymark.bgp.message;

import static dev.waymark.bgp.message.Wire.END_OF_RIB;
import static dev.waymark.bgp.message.Wire.KEEPALIVE;
import static dev.waymark.bgp.message.Wire.MARKER;
import static dev.waymark.bgp.message.Wire.bytes;
import static dev.waymark.bgp.message.Wire.hex;
import static dev.waymark.bgp.message.Wire.message;
import static dev.waymark.bgp.message.Wire.plain;
import static dev.waymark.bgp.message.Wire.sized;
import static dev.waymark.bgp.message.Wire.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.Slice;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessagesTest {
    @Test
    void messagesComeOutWholeHoweverTheStreamIsCut() throws SessionError {
        String extended = update("d0ff" + sized(2, "ab".repeat(65_508)));
        byte[] stream = bytes(KEEPALIVE + extended + END_OF_RIB);
        for (int step : List.of(1, 7, 19, 1460, 65_535, stream.length)) {
            Framer framer = new Framer();
            StringBuilder again = new StringBuilder();
            for (int at = 0; at < stream.length; at += step) {
                framer.add(Arrays.copyOfRange(stream, at, Math.min(stream.length, at + step)));
                for (Message message = framer.next(); message != null; message = framer.next()) {
                    again.append(hex(message.type().frame(message.body().toArray())));
                }
            }
            assertThat(again).hasToString(hex(stream));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "fe 0013 04, 0101, a message does not start with BGP's marker",
        "ff 0012 04, 0102 0012, no KEEPALIVE can be 18 octets long",
        "ff 0014 04, 0102 0014, no KEEPALIVE can be 20 octets long",
        "ff 1001 01, 0102 1001, no OPEN can be 4097 octets long",
        "ff 0016 02, 0102 0016, no UPDATE can be 22 octets long",
        "ff 0013 09, 0103 09, message type 9 is unknown"
    })
    void aBadHeaderIsAnsweredWithItsFault(String end, String answer, String problem) {
        Framer framer = new Framer();
        framer.add(bytes("ff".repeat(15) + end));
        assertThatThrownBy(framer::next)
                .hasMessage(problem)
                .isInstanceOfSatisfying(
                        SessionError.class,
                        e -> assertThat(hex(e.notification().encode())).isEqualTo(message(3, answer)));
    }

    @Test
    void seekingIsNotMisledByOnesBeforeTheMarker() throws SessionError {
        Framer framer = new Framer();
        // Two octets early, the length of this one would read as the type of an UPDATE.
        framer.add(bytes("00ffff" + update("d0ff" + sized(2, "00".repeat(500)))));
        assertThat(framer.seek()).isTrue();
        assertThat(framer.next().body().remaining()).isEqualTo(508);
    }

    @Test
    void ourOpenOffersLinkStateExtendedMessagesRestartAndAFourOctetAs() {
        assertThat(hex(Open.encode(4_200_000_000L, Duration.ofSeconds(90), IpAddress.parse("192.0.2.9"))))
                .isEqualTo(plain(
                        MARKER + "0031 01 04 5ba0 005a c0000209 14 0212 010440040047 0600 40024000 4104fa56ea00"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2c 0206 010400010001 0206 010440040047 0202 8000 0206 4104fa56ea00 020e 4006 c078 400447 80 4504 40044702",
                "ff ff 0025 02 0022 010400010001 010440040047 8000 4104fa56ea00 4006 c078 400447 80 4504 40044702"
            })
    void capabilitiesAreReadFromPlainAndExtendedParameters(String parameters) throws SessionError {
        assertThat(Open.read(Slice.of(bytes("04 5ba0 00b4 c0000201" + parameters))))
                .isEqualTo(new Open(
                        4_200_000_000L,
                        Duration.ofMinutes(3),
                        IpAddress.parse("192.0.2.1"),
                        new Capabilities(
                                true,
                                4_200_000_000L,
                                new Capabilities.Restart(Duration.ofMinutes(2), true, true, true),
                                true,
                                false)));
    }

    @ParameterizedTest
    @CsvSource({
        "03 fde8 00b4 c0000201 00, 0201 0004",
        "04 fde8 00b4 c0000201 03 010100, 0204",
        "04 fde8 00b4 c0000201 05 0202 0600, 0200",
        "04 fde8 00b4 c0000201 06 0204 4102fde8, 0200"
    })
    void aBadOpenIsAnsweredWithItsFault(String body, String answer) {
        assertThatThrownBy(() -> Open.read(Slice.of(bytes(body))))
                .isInstanceOfSatisfying(
                        SessionError.class,
                        e -> assertThat(hex(e.notification().encode())).isEqualTo(message(3, answer)));
    }

    @ParameterizedTest
    @CsvSource({
        "0202, bad peer AS (2/2)",
        "0400, hold timer expired (4/0)",
        "0363, UPDATE message error (3/99)",
        "6301, unknown error (99/1)",
        "0602 05 c3a9741b0a, administrative shutdown (6/2) \"ét??\"",
        "0602 05 6869, administrative shutdown (6/2)",
        "0609 0604 02 6869, hard reset: administrative reset (6/4) \"hi\"",
        "0609, hard reset (6/9)"
    })
    void aNotificationIsPutInWords(String body, String words) {
        assertThat(Notification.read(Slice.of(bytes(body)))).hasToString(words);
    }
}
