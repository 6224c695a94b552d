package dev.waymark.bgp.capture;

import static dev.waymark.bgp.message.Wire.END_OF_RIB;
import static dev.waymark.bgp.message.Wire.LINK_STATE;
import static dev.waymark.bgp.message.Wire.MANDATORY;
import static dev.waymark.bgp.message.Wire.announce;
import static dev.waymark.bgp.message.Wire.bytes;
import static dev.waymark.bgp.message.Wire.hex;
import static dev.waymark.bgp.message.Wire.node;
import static dev.waymark.bgp.message.Wire.open;
import static dev.waymark.bgp.message.Wire.reach;
import static dev.waymark.bgp.message.Wire.sized;
import static dev.waymark.bgp.message.Wire.unreach;
import static dev.waymark.bgp.message.Wire.update;
import static dev.waymark.bgp.message.Wire.withdraw;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.waymark.bgp.message.Wire;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class ReassemblyFuzzTest {
    private static final byte[] STREAM =
            bytes(open(65_000, 90, LINK_STATE) + announce(1, "a") + announce(2, "b") + withdraw(1));

    /** A script is a row of segments: the flow, the flags, an offset of two octets, a length, and so many octets. */
    static Stream<byte[]> seeds() {
        String paths = open(65_000, 90, LINK_STATE + "4504 40044703 4002 0000");
        return Stream.of(
                        "00 02 ffff 00" + "00 00 0064" + sized(1, announce(2, "b")) + "00 00 0000"
                                + sized(1, announce(1, "a")) + "00 01 0100 00",
                        "02 00 0000" + sized(1, "abcd" + announce(1, "a") + END_OF_RIB) + "04 00 0000"
                                + sized(1, hex(STREAM).substring(0, 400)),
                        "00 00 0000" + sized(1, paths) + "01 00 0000" + sized(1, paths)
                                + "00 80 %04x".formatted(bytes(paths).length)
                                + sized(
                                        1,
                                        update(reach("00000001" + node(1)) + MANDATORY)
                                                + update(unreach("00000001" + node(1)))))
                .map(Wire::bytes);
    }

    @MethodSource("seeds")
    @FuzzTest
    void noSegmentsDisturbAnotherSession(byte[] script) {
        Trace trace = new Trace();
        Trace.Side sound = trace.from(7, 50_000, 179).syn().send(open(65_000, 90, LINK_STATE));
        List<Trace.Side> sides = Stream.of(
                        trace.from(1, 50_000, 179), trace.from(1, 50_001, 1790), trace.from(2, 179, 50_000))
                .flatMap(side -> Stream.of(side, side.reverse()))
                .toList();
        ByteBuffer in = ByteBuffer.wrap(script);
        // Few enough to stay within the limit on sessions.
        for (int i = 0; i < 60 && in.remaining() >= 5; i++) {
            Trace.Side side = sides.get((in.get() & 0xff) % sides.size());
            int flags = in.get();
            int offset = in.getShort();
            byte[] data = new byte[Math.min(in.get() & 0xff, in.remaining())];
            in.get(data);
            if (flags < 0) {
                trace.nextFile(i + ".pcap");
            }
            side.packet(offset, flags, data);
        }
        sound.send(announce(0x7654321, "sound"));
        assertThat(trace.routers()).contains("sound");
    }

    @MethodSource("seeds")
    @FuzzTest
    void anyPiecesOfAStreamGiveTheStream(byte[] cuts) {
        Trace trace = new Trace();
        Trace.Side side = trace.from(1, 50_000, 179).syn();
        for (int i = 0; i + 1 < cuts.length; i += 2) {
            int from = (cuts[i] & 0xff) * STREAM.length / 256;
            side.packet(
                    from, 0, Arrays.copyOfRange(STREAM, from, Math.min(STREAM.length, from + (cuts[i + 1] & 0xff))));
        }
        side.packet(0, 0, STREAM);
        assertThat(trace.routers()).containsExactly("b");
        assertThat(trace.problems()).isEmpty();
    }
}
