package dev.waymark.igp.ospf.listener;

import com.google.common.primitives.Bytes;
import dev.waymark.igp.link.Key;
import dev.waymark.topology.address.IpAddress;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Makes and checks the digests of RFC 2328 appendix D.4.3, RFC 5709 section 3.3 and RFC 7166 section 4.5. */
final class Digests {
    /** Routers differ in how they prepare an HMAC key. The listener speaks only after it has heard, and so can answer in kind. */
    private enum Dialect {
        STANDARD,
        /** A key that is longer than the digest is not hashed first, as in RFC 2104. */
        PLAIN_HMAC,
        /** FRR 8 appends OSPFv3's protocol ID in little-endian order. */
        SWAPPED_PROTOCOL_ID
    }

    private static final byte[] APAD = {(byte) 0x87, (byte) 0x8f, (byte) 0xe1, (byte) 0xf3};
    private static final byte[] PROTOCOL_ID = {0, 1};
    private static final byte[] SWAPPED_PROTOCOL_ID = {1, 0};
    private static final int INNER_PAD = 0x36;
    private static final int OUTER_PAD = 0x5c;

    private final boolean v3;
    private final List<Key> keys;
    private Dialect dialect = Dialect.STANDARD;

    Digests(OspfSettings settings) {
        v3 = settings.v3();
        keys = settings.keys();
    }

    static int length(Key key) {
        return hash(key).getDigestLength();
    }

    /** Appends the first key's digest. */
    byte[] sign(byte[] covered, IpAddress source) {
        return Bytes.concat(covered, digest(keys.get(0), dialect, covered, source));
    }

    void verify(int keyId, byte[] covered, byte[] digest, IpAddress source) throws Rejection {
        Key key = keys.stream()
                .filter(each -> each.id() == keyId)
                .findFirst()
                .orElseThrow(() -> Rejection.unauthentic(Rejection.differs(
                        "the key ID",
                        keyId,
                        keys.stream().map(each -> String.valueOf(each.id())).collect(Collectors.joining(", ")))));
        if (digest.length != length(key)) {
            throw Rejection.unauthentic("has another algorithm for key " + keyId + ": its digest has " + digest.length
                    + " octets, and the listener's " + OspfSettings.name(key.algorithm()) + " has " + length(key));
        }
        if (MessageDigest.isEqual(digest, digest(key, dialect, covered, source))) {
            return;
        }
        for (Dialect other : Dialect.values()) {
            if (other != dialect && MessageDigest.isEqual(digest, digest(key, other, covered, source))) {
                dialect = other;
                return;
            }
        }
        throw Rejection.unauthentic("has another secret for key " + keyId + " than the listener");
    }

    private byte[] digest(Key key, Dialect spoken, byte[] covered, IpAddress source) {
        MessageDigest hash = hash(key);
        int length = hash.getDigestLength();
        byte[] secret = key.secret().reveal();
        if (!v3 && key.algorithm() == Key.Algorithm.MD5) {
            hash.update(covered);
            return hash.digest(Arrays.copyOf(secret, length));
        }
        ByteBuffer apad = ByteBuffer.allocate(length);
        if (v3) {
            secret = Bytes.concat(secret, spoken == Dialect.SWAPPED_PROTOCOL_ID ? SWAPPED_PROTOCOL_ID : PROTOCOL_ID);
            apad.put(source.octets());
        }
        while (apad.hasRemaining()) {
            apad.put(APAD);
        }
        int block = block(key);
        if (secret.length > (spoken == Dialect.PLAIN_HMAC ? block : length)) {
            secret = hash.digest(secret);
        }
        hash.update(padded(secret, block, INNER_PAD));
        hash.update(covered);
        byte[] inner = hash.digest(apad.array());
        hash.update(padded(secret, block, OUTER_PAD));
        return hash.digest(inner);
    }

    /** No RFC has MD5 in OSPFv3's trailer. FRR does, with a block of 16 octets where HMAC-MD5 has 64. */
    private static int block(Key key) {
        return switch (key.algorithm()) {
            case MD5 -> 16;
            case HMAC_SHA_384, HMAC_SHA_512 -> 128;
            default -> 64;
        };
    }

    private static byte[] padded(byte[] secret, int block, int pad) {
        byte[] padded = Arrays.copyOf(secret, block);
        for (int i = 0; i < block; i++) {
            padded[i] = (byte) (padded[i] ^ pad);
        }
        return padded;
    }

    private static MessageDigest hash(Key key) {
        try {
            return MessageDigest.getInstance(OspfSettings.name(key.algorithm()).replace("HMAC-", ""));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this Java has no " + key.algorithm(), e);
        }
    }
}
