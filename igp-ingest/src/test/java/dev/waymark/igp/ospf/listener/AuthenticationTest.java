package dev.waymark.igp.ospf.listener;

import static dev.waymark.igp.link.NetworkType.POINT_TO_POINT;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.Key.Algorithm;
import dev.waymark.igp.ospf.listener.OspfSettings.AreaType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Secret;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Digests are held against hellos of FRR 8.4.4, and against the JDK's HMAC. */
class AuthenticationTest {
    private static final String LONG_SECRET = "longer-than-the-digest-of-sha-256-is";
    private static final Key KEY = key(7, Algorithm.HMAC_SHA_256, "secret");

    private static Key key(int id, Algorithm algorithm, String secret) {
        return new Key(id, algorithm, Secret.of(secret));
    }

    @ParameterizedTest
    @CsvSource({
        "10.0.3.1, 0, CLEARTEXT, secret, 0201002cc0000201000000003ac500017365637265740000ffffff0000010201000000080000000000000000",
        "10.0.2.1, 7, MD5, sixteen-octets-k, 0201002cc00002010000000000000002000007106b272658ffffff0000010201000000080000000000000000"
                + "7b68a96948a58209dd842245aee47f36",
        "fe80::ff:fe00:201, 7, MD5, secret, 03010024c000020100000000000000000000006601000413000100080000000000000000"
                + "000100200000000700000000000000019aabb002b50b5b34ae13539098abdef0",
        "fe80::ff:fe00:301, 300, HMAC_SHA_256, secret, 03010024c000020100000000000000000000006801000413000100080000000000000000"
                + "000100300000012c0000000000000002d332886d9158be73c35879c182d06759934509b50c2b49753528433819d8276d",
        "fe80::ff:fe00:401, 9, HMAC_SHA_256, " + LONG_SECRET
                + ", 03010024c000020100000000000000000000006a01000413000100080000000000000000"
                + "000100300000000900000000000000038b3cf5243e597cc871f12e2a57e2265e6fa8d00cfcb8763f6f635444cc806270"
    })
    void takesFrrsHelloButNotWithAnyOctetChanged(String from, int id, Algorithm algorithm, String secret, String hex) {
        byte[] hello = Bench.bytes(hex);
        String to = hello[0] == 2 ? "224.0.0.5" : "ff02::5";
        Bench bench = new Bench(new OspfSettings(
                hello[0],
                IpAddress.parse("192.0.2.100"),
                0,
                AreaType.NORMAL,
                POINT_TO_POINT,
                Duration.ofSeconds(1),
                Duration.ofSeconds(8),
                0,
                false,
                List.of(key(1, algorithm, "next"), key(id, algorithm, secret))));
        for (int i = 0; i < hello.length; i++) {
            byte[] changed = hello.clone();
            changed[i] ^= 0x10;
            bench.receive(from, to, changed);
        }
        assertThat(bench.neighbours()).isEmpty();
        bench.receive(from, to, hello);
        assertThat(bench.neighbours()).containsExactly("192.0.2.1 Init");
    }

    /** A router that signs as the RFCs say, or with {@code hashesLongKey} false as RFC 2104 does. */
    private static final class Signer {
        private final Key key;
        private boolean hashesLongKey = true;
        private byte[] signalling = {};
        private long sequence = 100;

        Signer(Key key) {
            this.key = key;
        }

        Peer attachTo(Bench bench) {
            Peer peer = bench.peer(200);
            peer.options |= bench.settings.v3() ? 0x400 : 0;
            peer.seal = packet -> sign(packet, peer.address);
            return peer;
        }

        private byte[] sign(byte[] packet, String source) {
            int length = digest(packet, source).length;
            ByteBuffer.wrap(packet).putShort(12, (short) 0);
            if (packet[0] == 2) {
                ByteBuffer.wrap(packet)
                        .put(15, Bench.bytes("02 0000 %02x %02x %08x".formatted(key.id(), length, ++sequence)));
                return Bytes.concat(packet, digest(packet, source), signalling);
            }
            byte[] covered = Bytes.concat(
                    packet,
                    signalling,
                    Bench.bytes("0001 %04x 0000 %04x %016x".formatted(16 + length, key.id(), ++sequence)));
            return Bytes.concat(covered, digest(covered, source));
        }

        private byte[] digest(byte[] covered, String source) {
            boolean v3 = covered[0] == 3;
            String bits = key.algorithm().name().substring("HMAC_SHA_".length());
            try {
                Mac mac = Mac.getInstance("HmacSHA" + bits);
                byte[] secret = Bytes.concat(key.secret().reveal(), Bench.bytes(v3 ? "0001" : ""));
                if (hashesLongKey && secret.length > mac.getMacLength()) {
                    secret = MessageDigest.getInstance("SHA-" + bits).digest(secret);
                }
                mac.init(new SecretKeySpec(secret, mac.getAlgorithm()));
                mac.update(covered);
                byte[] apad = Bytes.concat(
                        v3 ? IpAddress.parse(source).octets() : new byte[0], Bench.bytes("878fe1f3".repeat(16)));
                return mac.doFinal(Arrays.copyOf(apad, mac.getMacLength()));
            } catch (GeneralSecurityException e) {
                throw new AssertionError(e);
            }
        }

        void verify(Bench.Sent sent) {
            byte[] packet = sent.packet();
            int end = ByteBuffer.wrap(packet).getChar(2) + (packet[0] == 3 ? 16 : 0);
            assertThat(Arrays.copyOfRange(packet, end, packet.length))
                    .isEqualTo(digest(Arrays.copyOf(packet, end), "fe80::64"));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HMAC_SHA_1", "HMAC_SHA_256", "HMAC_SHA_384", "HMAC_SHA_512"})
    void answersInTheRoutersWayOfPreparingAKey(Algorithm algorithm) {
        for (int version : List.of(2, 3)) {
            for (boolean hashesLongKey : List.of(true, false)) {
                Signer signer = new Signer(key(7, algorithm, LONG_SECRET));
                signer.hashesLongKey = hashesLongKey;
                Bench bench = new Bench(version, POINT_TO_POINT, signer.key);
                Peer peer = signer.attachTo(bench);
                peer.synchronise(peer.pair());
                peer.update(IntStream.range(0, 200)
                        .mapToObj(i -> peer.external(9, i))
                        .toArray(byte[][]::new));
                assertThat(bench.state()).isEqualTo("SYNCHRONISED");
                assertThat(bench.sent).isNotEmpty().allSatisfy(signer::verify);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 0x10", "3, 0x200"})
    void passesOverASignallingBlock(int version, int bit) {
        Bench bench = new Bench(version, POINT_TO_POINT, KEY);
        Signer signer = new Signer(KEY);
        signer.signalling = Bench.bytes("0000 0003 0001 0004 00000001");
        Peer peer = signer.attachTo(bench);
        peer.options |= bit;
        peer.introduce();
        assertThat(bench.neighbours()).containsExactly("192.0.2.200 Init");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void refusesAReplayUntilTheNeighbourIsDown(int version) {
        Bench bench = new Bench(version, POINT_TO_POINT, KEY);
        Signer signer = new Signer(KEY);
        Peer peer = signer.attachTo(bench);
        peer.synchronise(peer.pair());
        signer.sequence = 0;
        peer.introduce();
        peer.update(peer.router(8, Peer.FIRST));
        assertThat(bench.count(Counter.AUTHENTICATION_FAILED)).isEqualTo(2);
        assertThat(bench.routers()).containsExactly(9, 200);

        bench.pass(41);
        assertThat(bench.state()).contains("old cryptographic sequence number");
        peer.synchronise(peer.pair());
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
    }

    @ParameterizedTest
    @CsvSource({"2, 20", "3, 48", "3, 52"})
    void eachWordOfItsSequenceNumberRisesAcrossARestart(int version, int offset) {
        Bench before = new Bench(version, POINT_TO_POINT, KEY);
        new Signer(KEY).attachTo(before);
        before.pass(100);
        Bench after = new Bench(version, POINT_TO_POINT, KEY);
        after.now = before.now.plusSeconds(1);
        new Signer(KEY).attachTo(after).hello();
        assertThat(ByteBuffer.wrap(after.last(PacketType.HELLO).packet()).getInt(offset))
                .isGreaterThan(
                        ByteBuffer.wrap(before.last(PacketType.HELLO).packet()).getInt(offset));
    }

    @ParameterizedTest
    @CsvSource({
        "8, HMAC_SHA_256, secret, 'the key ID 8, and the listener has 7'",
        "7, HMAC_SHA_1, secret, 'its digest has 20 octets, and the listener''s HMAC-SHA-256 has 32'",
        "7, HMAC_SHA_256, other, another secret for key 7"
    })
    void saysWhatIsWrongWithAKey(int id, Algorithm algorithm, String secret, String reason) {
        for (int version : List.of(2, 3)) {
            Bench bench = new Bench(version, POINT_TO_POINT, KEY);
            new Signer(key(id, algorithm, secret)).attachTo(bench).hello();
            assertThat(bench.state()).contains(reason);
            assertThat(bench.count(Counter.AUTHENTICATION_FAILED)).isEqualTo(1);
            assertThat(bench.sent).isEmpty();
        }
    }

    @Test
    void aNamesakeWithoutTheKeyCannotDriveItOff() {
        Bench bench = new Bench(2, POINT_TO_POINT, KEY);
        Peer peer = new Signer(KEY).attachTo(bench);
        peer.synchronise(peer.pair());
        Peer namesake = bench.peer(Bench.LISTENER);
        namesake.address = "10.0.0.5";
        namesake.hello();
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
        assertThat(bench.status.read().getLastError())
                .endsWith("authentication type none, and the listener has cryptographic");
    }
}
