package dev.waymark.igp.isis.listener;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.google.common.primitives.Bytes;
import dev.waymark.api.v1.Source;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.wire.Fletcher;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The first octet picks the link, the keys and how far the adjacency has come. Each step after it is an octet for the sender, an octet for
 * the time that passes, and a PDU with its length in front. Lengths, digests and checksums are mended, so that the fuzzer gets past them.
 */
class IsisListenerFuzzTest {
    private static final int LAN = 1;
    private static final int KEYED = 2;
    private static final int ADJACENT = 4;
    private static final int SYNCHRONISED = 8;
    private static final int AS_IT_IS = 0x80;
    private static final Key KEY = Bench.key(Key.Algorithm.HMAC_SHA_256, "key");

    private static final List<byte[][]> OPENINGS =
            IntStream.range(0, 16).mapToObj(IsisListenerFuzzTest::opening).toList();

    private static Router router(int number, int mode) {
        Router router = new Router(number);
        router.circuitType = 3;
        router.hold = 200;
        router.helloKey = (mode & KEYED) == 0 ? null : KEY;
        router.lspKey = router.helloKey;
        router.snpKey = router.helloKey;
        return router;
    }

    static Stream<byte[]> seeds() {
        return IntStream.range(0, 16).mapToObj(mode -> {
            Router r1 = router(1, mode);
            r1.tlvs += "e5[0000 0002] d3[00] 08[0000]";
            byte[] attached = r1.lsp(1, 0x10000, 2, 1200, 0x0b, "16[00000000000200 00000a []]");
            byte[] own = r1.lsp(2, Bench.SELF << 16, 7, 900, 7, "01[[490001]]");
            return Stream.of(
                            (mode & LAN) == 0 ? r1.hello(1) : r1.lanHello(2, true),
                            r1.csnp(r1.lsp(1, 2), r1.lsp(3, 1), own),
                            r1.lsp(1, 2),
                            r1.lsp(3, 1),
                            own,
                            r1.psnp(own),
                            r1.purge(3, 1, "0d[01 000000000003]"),
                            r1.csnp(1, Router.WHOLE_RANGE, attached),
                            attached,
                            r1.lsp(1, 1),
                            r1.lsp(Bench.SELF, 20))
                    .map(pdu -> Bytes.concat(new byte[] {0, 40, (byte) pdu.length}, pdu))
                    .reduce(new byte[] {(byte) mode}, Bytes::concat);
        });
    }

    /** {@link Sent#isHarmless} and {@link RecordedFeed} hold most of the rules. */
    @MethodSource("seeds")
    @FuzzTest
    void noPdusMakeItFailOrDoHarm(byte[] input) {
        ByteBuffer in = ByteBuffer.wrap(input);
        int mode = in.hasRemaining() ? in.get() : 0;
        Bench bench = bench(mode);
        while (in.remaining() >= 3) {
            int control = in.get();
            int time = in.get() & 0xff;
            byte[] pdu = new byte[Math.min(in.get() & 0xff, in.remaining())];
            in.get(pdu);
            if ((control & AS_IT_IS) == 0) {
                mend(pdu, (mode & KEYED) != 0);
            }
            Router sender = new Router(1 + (control & 3) * 0x30L);
            bench.sent.clear();
            bench.from(sender, pdu);
            bench.step(time * time);
            check(bench);
        }
        bench.listener.stop(bench.now);
        assertThat(bench.level1.inUse || bench.level2.inUse).isFalse();
    }

    private static Bench bench(int mode) {
        Bench bench = new Bench();
        bench.levels = Set.of(1, 2);
        bench.network = (mode & LAN) == 0 ? NetworkType.POINT_TO_POINT : NetworkType.BROADCAST;
        bench.helloKeys = (mode & KEYED) == 0 ? List.of() : List.of(KEY);
        bench.lspKeys = bench.helloKeys;
        bench.start();
        bench.from(new Router(1), OPENINGS.get(mode & 0x0f));
        bench.step(500);
        assertThat(bench.level2.inUse).isEqualTo((mode & SYNCHRONISED) != 0);
        return bench;
    }

    private static byte[][] opening(int mode) {
        Router r1 = router(1, mode);
        List<byte[]> pdus = new ArrayList<>();
        if ((mode & (ADJACENT | SYNCHRONISED)) != 0) {
            pdus.addAll((mode & LAN) == 0 ? List.of(r1.hello(1)) : List.of(r1.lanHello(1, true), r1.lanHello(2, true)));
        }
        if ((mode & SYNCHRONISED) != 0) {
            pdus.addAll(List.of(r1.csnp(r1.lsp(1, 1), r1.lsp(2, 1)), r1.lsp(1, 1), r1.lsp(2, 1)));
        }
        return pdus.toArray(byte[][]::new);
    }

    private static void check(Bench bench) {
        for (int level = 1; level <= 2; level++) {
            String up = "Up, level " + level;
            if ((level == 1 ? bench.level1 : bench.level2).inUse) {
                assertThat(bench.neighbours()).anyMatch(neighbour -> neighbour.endsWith(up));
            }
            Set<Integer> lanHellos = Set.of(14 + level);
            List<String> listed = bench.sent(lanHellos).isEmpty()
                    ? List.of()
                    : bench.last(lanHellos).items(6, 6);
            for (Source.Neighbour neighbour : bench.status.read().getNeighboursList()) {
                if (neighbour.getState().equals("Not adjacent, level " + level)) {
                    assertThat(listed).doesNotContain(neighbour.getAddress().replace(":", ""));
                }
            }
        }
        assertThat(bench.sent).as("what one PDU and two ticks bring forth").hasSizeLessThan(24);
    }

    private static void mend(byte[] pdu, boolean keyed) {
        PduType type = pdu.length < 8 ? null : PduType.of(pdu[4] & 0x1f).orElse(null);
        if (type == null || pdu.length < type.headerLength) {
            return;
        }
        ByteBuffer.wrap(pdu).putShort(type.lengthOffset, (short) pdu.length);
        Authentication keys = new Authentication("", List.of(KEY));
        if (keyed && pdu.length >= type.headerLength + 2 + keys.blank().length) {
            keys.sign(type, pdu, type.headerLength + 2);
        }
        if (type == PduType.LSP) {
            Fletcher.fill(pdu, 12, pdu.length - 12, 24);
        }
    }
}
