package dev.waymark.igp.ospf.listener;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.google.common.primitives.Bytes;
import dev.waymark.api.v1.Source;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.wire.Fletcher;
import dev.waymark.wire.source.Secret;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * An input's first octet chooses the version, the link and the state to start from. Steps follow, each with an octet for the action and
 * the sender, one for a length, and data. {@link Bench} checks that all that is sent is passive.
 */
class OspfListenerFuzzTest {
    private static final int V3 = 0x01;
    private static final int LAN = 0x02;
    private static final int SLAVE = 0x04;
    private static final int KEYED = 0x08;
    private static final int DEPTH_SHIFT = 4;
    private static final int DEPTHS = 6;

    static Stream<byte[]> seeds() {
        return IntStream.range(0, DEPTHS << DEPTH_SHIFT)
                .filter(start -> (start & KEYED) == 0 || start < 16)
                .mapToObj(start -> {
                    Peer peer = new Bench(2 + (start & V3), NetworkType.BROADCAST).peer((start & SLAVE) != 0 ? 200 : 1);
                    byte[] own = peer.router(Bench.LISTENER, Peer.FIRST);
                    return Bytes.concat(
                            new byte[] {(byte) start},
                            step(0, peer.packet(1, new byte[20])),
                            step(6, peer.pair()[1]),
                            step(7, new byte[50]),
                            step(5, Peer.headers(Peer.aged(own, 3600))),
                            step(6, peer.grace(60)),
                            step(2, Bytes.concat(new byte[1], Peer.headers(own))),
                            step(6, own),
                            step(3, new byte[12]));
                });
    }

    private static byte[] step(int action, byte[] data) {
        return Bytes.concat(new byte[] {(byte) action, (byte) data.length}, data);
    }

    @MethodSource("seeds")
    @FuzzTest
    void anyPacketsLeaveItPassiveAndAbleToSynchronise(byte[] input) {
        ByteBuffer in = ByteBuffer.wrap(input);
        int start = in.hasRemaining() ? in.get() & 0xff : 0;
        boolean lan = (start & LAN) != 0;
        Key[] keys =
                (start & KEYED) == 0 ? new Key[0] : new Key[] {new Key(1, Key.Algorithm.HMAC_SHA_1, Secret.of("k"))};
        Bench bench = new Bench(2 + (start & V3), lan ? NetworkType.BROADCAST : NetworkType.POINT_TO_POINT, keys);
        int number = (start & SLAVE) != 0 ? 200 : 1;
        List<Peer> peers = List.of(
                bench.peer(number).roles(lan ? number : 0, lan ? 2 : 0),
                bench.peer(2).roles(number, 2));
        if (keys.length == 0) {
            reach((start >> DEPTH_SHIFT) % DEPTHS, peers.get(0));
        }
        for (int steps = 0; in.remaining() >= 2 && steps < 64; steps++) {
            int action = in.get();
            byte[] data = new byte[Math.min(in.get() & 0xff, in.remaining())];
            in.get(data);
            act(bench, peers.get(action >> 3 & 1), action & 7, data);
            boolean inUse = bench.status.state() == Source.State.SYNCHRONISED
                    || bench.status.state() == Source.State.RESTARTING;
            assertThat(bench.isInUse()).as(bench::state).isEqualTo(inUse);
        }
        if (keys.length == 0) {
            assertRecovers(bench, lan);
        } else {
            assertThat(bench.sent)
                    .as("what it sends to routers without the key")
                    .isEmpty();
        }
    }

    private static void reach(int depth, Peer peer) {
        peer.introduce().hello();
        byte[] own = peer.router(Bench.LISTENER, Peer.FIRST);
        if (depth == 1 || depth == 2) {
            peer.describeAll(peer.pair());
        }
        if (depth == 2) {
            peer.finish();
        } else if (depth == 3 || depth == 4) {
            peer.synchronise(peer.pair());
        } else if (depth == 5) {
            peer.synchronise(own);
        }
        if (depth == 4) {
            peer.update(peer.grace(100));
        }
    }

    private static void act(Bench bench, Peer peer, int action, byte[] data) {
        switch (action) {
            case 0 -> bench.receive(peer.address, bench.settings.v3() ? "ff02::5" : "224.0.0.5", data);
            case 2 -> describe(bench, peer, data);
            case 6 -> {
                byte[] lsa = Arrays.copyOf(data, Math.max(data.length, 20));
                ByteBuffer.wrap(lsa).putChar(18, (char) lsa.length);
                Fletcher.fill(lsa, 2, lsa.length - 2, 16);
                peer.update(lsa);
            }
            case 7 -> bench.pass(data.length % 64);
            default -> peer.send(action, data);
        }
    }

    /** Follows the listener's sequence number, which the fuzzer could not guess. */
    private static void describe(Bench bench, Peer peer, byte[] data) {
        List<Bench.Sent> sent = bench.take(PacketType.DESCRIPTION);
        int sequence = sent.isEmpty() ? 0 : sent.get(sent.size() - 1).body().getInt(bench.settings.v3() ? 8 : 4);
        int flags = data.length == 0 ? 0 : data[0] & 7;
        peer.describe(
                flags,
                sequence + (flags & 1),
                IntStream.range(0, (data.length - 1) / 20)
                        .mapToObj(i -> Arrays.copyOfRange(data, 1 + 20 * i, 21 + 20 * i))
                        .toArray(byte[][]::new));
    }

    /** An hour outlasts every timer. */
    private static void assertRecovers(Bench bench, boolean lan) {
        bench.now = bench.now.plusSeconds(3600);
        bench.listener.tick(bench.now);
        bench.now = bench.now.plusSeconds(3600);
        bench.listener.tick(bench.now);
        Peer fresh = bench.peer(201).roles(lan ? 201 : 0, 0).introduce();
        fresh.synchronise(fresh.pair());
        assertThat(bench.routers()).as(bench::state).containsExactly(9, 201);
    }
}
