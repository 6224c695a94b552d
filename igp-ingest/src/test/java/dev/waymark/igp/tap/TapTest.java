package dev.waymark.igp.tap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Source;
import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.capture.Recorded;
import dev.waymark.igp.isis.IsisDatabase;
import dev.waymark.igp.link.Port;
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
                        tap.receive(
                                NOBODY,
                                NOBODY,
                                ByteBuffer.allocate(LiveFrames.HEADER
                                                + 3
                                                + osi.pdu().remaining())
                                        .position(LiveFrames.HEADER - 2)
                                        .put(HexFormat.of().parseHex("0004fefe03"))
                                        .put(osi.pdu().toArray())
                                        .array(),
                                Instant.EPOCH);
                    }
                });
        tap.tick(Instant.EPOCH);
        return tap;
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
        assertThat(status.read().getLastError()).isEqualTo("nothing has come for 2 minutes");
    }
}
