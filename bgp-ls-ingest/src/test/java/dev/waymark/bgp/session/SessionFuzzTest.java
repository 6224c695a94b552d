package dev.waymark.bgp.session;

import static dev.waymark.bgp.message.Wire.END_OF_RIB;
import static dev.waymark.bgp.message.Wire.LINK_STATE;
import static dev.waymark.bgp.message.Wire.announce;
import static dev.waymark.bgp.message.Wire.hex;
import static dev.waymark.bgp.message.Wire.message;
import static dev.waymark.bgp.message.Wire.named;
import static dev.waymark.bgp.message.Wire.node;
import static dev.waymark.bgp.message.Wire.reach;
import static dev.waymark.bgp.message.Wire.sized;
import static dev.waymark.bgp.message.Wire.withdraw;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.waymark.bgp.message.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class SessionFuzzTest {
    private static final String OPEN =
            "04 fde8 001e c0000201" + sized(1, "02" + sized(1, LINK_STATE + "4006 4078 400447 80 4104 0000fde8"));

    /** A script is a row of steps: an octet that says what happens, a length, and so many octets. */
    static Stream<byte[]> seeds() {
        String up = step(6, "") + step(1, OPEN) + step(4, "");
        String route = step(
                2, "0000" + sized(2, reach(node(1)) + "40010100 400206 02010000fde9 400504 00000064" + named("a")));
        String end = step(0, END_OF_RIB);
        return Stream.of(
                        up + route + end + step(0, withdraw(1)) + step(8, "00".repeat(40)),
                        up
                                + route
                                + end
                                + step(7, "")
                                + step(8, "00")
                                + up
                                + route
                                + up
                                + end
                                + step(3, "0609 0602 02 6869"),
                        step(6, "")
                                + step(1, "04 fde8 0000 c0000201 ff ff 0009 02 0006" + LINK_STATE)
                                + step(4, "")
                                + route
                                + step(8, "00".repeat(9)))
                .map(Wire::bytes);
    }

    private static String step(int what, String octets) {
        return "%02x".formatted(what) + sized(1, octets);
    }

    @MethodSource("seeds")
    @FuzzTest
    void whateverAPeerDoesTheFeedKeepsItsRulesAndTheNextSessionWorks(byte[] script) {
        Bench bench = new Bench(script.length % 2 == 0);
        List<Bench.Line> lines = new ArrayList<>(List.of(bench.connect()));
        for (ByteBuffer in = ByteBuffer.wrap(script); in.remaining() >= 2; ) {
            int what = (in.get() & 0xff) % 9;
            byte[] octets = new byte[Math.min(in.get() & 0xff, in.remaining())];
            in.get(octets);
            Bench.Line line = lines.get(lines.size() - 1);
            switch (what) {
                case 0 -> line.says(octets);
                case 6 -> lines.add(bench.connect());
                case 7 -> line.drops();
                case 8 -> bench.pass(octets.length);
                default -> line.says(message(what, hex(octets)));
            }
        }
        lines.forEach(Bench.Line::drops);
        bench.establish("").says(announce(1, "a"), END_OF_RIB);

        assertThat(lines).allMatch(line -> line.closed);
        assertThat(bench.feed.log).endsWith("synchronised [a]");
        // Synchronised, commit, lost: nothing but the first may happen to a feed that is out of use.
        assertThat(bench.feed.log.stream().map(call -> call.substring(0, 1)).collect(Collectors.joining()))
                .startsWith("s")
                .doesNotContain("lc", "ll");
    }
}
