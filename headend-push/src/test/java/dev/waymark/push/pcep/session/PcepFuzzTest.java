package dev.waymark.push.pcep.session;

import static dev.waymark.push.pcep.message.Wire.DELEGATED;
import static dev.waymark.push.pcep.message.Wire.END_OF_SYNC;
import static dev.waymark.push.pcep.message.Wire.FRR_OPEN;
import static dev.waymark.push.pcep.message.Wire.FRR_REPORT;
import static dev.waymark.push.pcep.message.Wire.FRR_REQUEST;
import static dev.waymark.push.pcep.message.Wire.KEEPALIVE;
import static dev.waymark.push.pcep.message.Wire.UP;
import static dev.waymark.push.pcep.message.Wire.bytes;
import static dev.waymark.push.pcep.message.Wire.ero;
import static dev.waymark.push.pcep.message.Wire.error;
import static dev.waymark.push.pcep.message.Wire.hex;
import static dev.waymark.push.pcep.message.Wire.lsp;
import static dev.waymark.push.pcep.message.Wire.message;
import static dev.waymark.push.pcep.message.Wire.metric;
import static dev.waymark.push.pcep.message.Wire.object;
import static dev.waymark.push.pcep.message.Wire.openWith;
import static dev.waymark.push.pcep.message.Wire.plain;
import static dev.waymark.push.pcep.message.Wire.request;
import static dev.waymark.push.pcep.message.Wire.rp;
import static dev.waymark.push.pcep.message.Wire.srp;
import static dev.waymark.push.pcep.message.Wire.tlv;
import static dev.waymark.push.pcep.session.InstallerTest.GOLD;
import static dev.waymark.push.pcep.session.InstallerTest.NAME;
import static dev.waymark.push.pcep.session.InstallerTest.OURS;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.waymark.push.pcep.message.Dialect;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class PcepFuzzTest {
    /** A script is a row of steps: an octet that says what happens or is a message's type, a length, and so many octets. */
    static Stream<byte[]> seeds() {
        String ours = Bench.report(1, 5, OURS | UP, NAME, ero(16002, 17003));
        String srv6 = message(
                10,
                srp(0, 3),
                lsp(
                        2,
                        DELEGATED,
                        tlv(19, "20".repeat(52)) + tlv(55, "02000000" + "fc".repeat(16)) + tlv(20, "00000004")),
                object(40, 0x10, "00000000 00060001 c0000201" + tlv(31, "00000064 c0000203")),
                object(7, 0x10, "2828 2000 00000001" + "fc".repeat(32)),
                object(34, 0x10, "00000009 00010004 00000064"));
        String wait = "0d06000000000000";
        return Stream.of(
                        steps(FRR_OPEN, KEEPALIVE, FRR_REPORT, END_OF_SYNC, FRR_REQUEST) + wait + steps(ours)
                                + "0e0101 0f00" + wait,
                        steps(openWith("0006"), KEEPALIVE, ours, srv6, END_OF_SYNC) + wait + "0e0102"
                                + steps(error(1, 24, 1)) + wait,
                        steps(
                                        openWith("0014"),
                                        KEEPALIVE,
                                        request(1, metric(0x12, 3, 11, 2), object(21, 0x10, "00010000")))
                                + steps(message(5, object(12, 0x10, "00000101"), rp(1, 1)), "2007000c0f10000800000001"))
                .map(script -> bytes(script));
    }

    private static String steps(String... messages) {
        return Arrays.stream(messages)
                .map(message -> plain(message).substring(2, 4) + plain(message).substring(6))
                .map(step -> step.substring(0, 2) + "%02x".formatted(step.length() / 2 - 2) + step.substring(4))
                .collect(Collectors.joining());
    }

    @MethodSource("seeds")
    @FuzzTest
    void whateverARouterSendsItGetsValidMessagesAndItsNextSessionWorks(byte[] script) {
        Bench bench = new Bench(script.length % 2 == 0 ? Dialect.AUTO : Dialect.CISCO)
                .wants(List.of(GOLD))
                .connect();
        for (ByteBuffer in = ByteBuffer.wrap(script); in.remaining() >= 2; ) {
            int what = in.get() & 0x0f;
            byte[] octets = new byte[Math.min(in.get() & 0xff, in.remaining())];
            in.get(octets);
            String hex = HexFormat.of().formatHex(octets);
            switch (what) {
                case 0 -> bench.says(hex);
                case 13 -> bench.pass(octets.length);
                case 14 -> bench.wants(Bench.entry("gold", 16_000 + octets.length));
                case 15 -> bench.withdraws("gold");
                default -> bench.says(message(what, hex));
            }
            assertThat(bench.heard()).doesNotContain("remove 0");
        }

        assertThat(bench.drops().delegations).isEmpty();
        bench.wants(GOLD).synchronise(openWith("0006"), Bench.report(0, 5, OURS | UP, NAME, ero(16002, 17003)));
        assertThat(bench.heard()).isEmpty();
        assertThat(bench.status("gold")).isEqualTo(InstallerTest.INSTALLED);
    }
}
