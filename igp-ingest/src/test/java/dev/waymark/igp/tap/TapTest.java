package dev.waymark.igp.tap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Source;
import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.capture.Recorded;
import dev.waymark.igp.isis.IsisDatabase;
import dev.waymark.igp.link.Port;
import dev.waymark.wire.Slice;
import dev.waymark.wire.capture.CaptureReader;
import dev.waymark.wire.capture.LiveFrames;
import dev.waymark.wire.capture.Packet;
import dev.waymark.wire.source.Feed;
import dev.waymark.wire.source.SourceStatus;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TapTest {
    private static final Duration WARM_UP = Duration.ofSeconds(100);
    private static final byte[] NOBODY = {};

    private final List<String> calls = new ArrayList<>();
    private final SourceStatus status = new SourceStatus(InstantSource.system());
    private final Feed feed = (Feed) java.lang.reflect.Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Feed.class}, (proxy, method, arguments) -> {
                calls.add(method.getName());
                return null;
            });

    /** A tap that has just heard, all at once, the LSPs of a recorded network that pass a test. */
    private Tap hearing(boolean nothingToLose, Predicate<byte[]> wanted) {
        Tap tap = new Tap(Source.Protocol.ISIS, WARM_UP, nothingToLose, IgpOptions.DEFAULT, feed, status);
        tap.up(new Port("eth0", 1, 1500, 1, List.of()), (to, packet) -> calls.add("send"), Instant.EPOCH);
        new CaptureReader(Set.of(), finding -> {})
                .read("", new ByteArrayInputStream(Recorded.bytes("frr/isis-sr/capture.pcap.gz")), packet -> {
                    if (packet instanceof Packet.Osi osi
                            && IsisDatabase.isLsp(osi.pdu())
                            && wanted.test(osi.pdu().toArray())) {
                        hear(tap, "0004fefe03", osi.pdu().toArray(), Instant.EPOCH);
                    }
                });
        tap.tick(Instant.EPOCH);
        return tap;
    }

    private static void hear(Tap tap, String protocol, byte[] packet, Instant now) {
        byte[] start = HexFormat.of().parseHex(protocol);
        tap.receive(
                NOBODY,
                NOBODY,
                ByteBuffer.allocate(LiveFrames.HEADER - 2 + start.length + packet.length)
                        .position(LiveFrames.HEADER - 2)
                        .put(start)
                        .put(packet)
                        .array(),
                now);
    }

    private static boolean isNotOfRouter3(byte[] lsp) {
        return lsp[17] != 3;
    }

    @Test
    void aFirstViewIsUsedOnceNoRouterIsMissingFromIt() {
        Tap tap = hearing(true, lsp -> true);
        assertThat(calls).contains("put").doesNotContain("synchronised");

        tap.tick(Instant.ofEpochSecond(3));

        assertThat(calls).endsWith("synchronised").doesNotContain("send");
        assertThat(status.read().getReason()).contains("may be incomplete");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aViewWithAGapOrOneThatWouldReplaceAnotherWaitsForTheWarmUp(boolean gap) {
        Tap tap = hearing(gap, lsp -> !gap || isNotOfRouter3(lsp));

        tap.tick(Instant.EPOCH.plus(WARM_UP));
        assertThat(status.state()).isEqualTo(Source.State.SYNCHRONISING);
        assertThat(calls).doesNotContain("synchronised");

        tap.tick(Instant.EPOCH.plus(WARM_UP).plusSeconds(1));
        assertThat(status.state()).isEqualTo(Source.State.LISTENING);
    }

    @Test
    void aSilentPortIsALostFeedAndNotALostNetwork() {
        Tap tap = hearing(true, lsp -> true);

        tap.tick(Instant.ofEpochSecond(3));
        tap.tick(Instant.ofEpochSecond(121));

        assertThat(calls).endsWith("lost").doesNotContain("withdraw");
        assertThat(status.read().getLastError())
                .isEqualTo("nothing has come from a router with a neighbour for 2 minutes");
    }

    @ParameterizedTest
    @CsvSource({
        "point-to-point and up,   831401001101000002000000000001001e001700f00100, LISTENING",
        "point-to-point and down, 831401001101000002000000000001001e001700f00102, CONNECTING",
        "no three-way handshake,  831401001101000002000000000001001e001400, LISTENING",
        "a LAN with a neighbour,  831b01001001000002000000000001001e002340000000000001010606020000000002, LISTENING",
        "alone on a LAN,          831b01001001000002000000000001001e001b4000000000000101, CONNECTING"
    })
    void theHellosOfARouterWithNoNeighbourDoNotKeepTheFeedAlive(String link, String hello, Source.State state) {
        Tap tap = hearing(true, lsp -> true);
        for (int second = 10; second < 150; second += 10) {
            hear(tap, "0004fefe03", HexFormat.of().parseHex(hello), Instant.ofEpochSecond(second));
            tap.tick(Instant.ofEpochSecond(second));
        }
        assertThat(status.state()).as(link).isEqualTo(state);
    }

    @ParameterizedTest
    @CsvSource({"0201002c, false", "02010030, true", "03010024, false", "03010028, true", "0205002c, true"})
    void anOspfHelloShowsANeighbourByItsLength(String header, boolean shows) {
        assertThat(Hellos.isLonelyOspf(Slice.of(HexFormat.of().parseHex(header))))
                .isEqualTo(!shows);
    }
}
