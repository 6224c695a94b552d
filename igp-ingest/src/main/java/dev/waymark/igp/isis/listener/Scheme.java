package dev.waymark.igp.isis.listener;

import com.google.common.primitives.Bytes;
import dev.waymark.igp.link.Key;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A kind of authentication: cleartext (ISO 10589), HMAC-MD5 (RFC 5304) or HMAC-SHA (RFC 5310). */
enum Scheme {
    CLEARTEXT(1, "", 0),
    MD5(54, "MD5", 16),
    SHA_1(3, "SHA-1", 20),
    SHA_224(3, "SHA-224", 28),
    SHA_256(3, "SHA-256", 32),
    SHA_384(3, "SHA-384", 48),
    SHA_512(3, "SHA-512", 64);

    private static final int GENERIC = 3;
    private static final int APAD = 0x878fe1f3;

    private final int code;
    private final String hash;
    private final int digestLength;

    Scheme(int code, String hash, int digestLength) {
        this.code = code;
        this.hash = hash;
        this.digestLength = digestLength;
    }

    static Scheme of(Key key) {
        return switch (key.algorithm()) {
            case CLEARTEXT -> CLEARTEXT;
            case MD5 -> MD5;
            case HMAC_SHA_1 -> SHA_1;
            case HMAC_SHA_224 -> SHA_224;
            case HMAC_SHA_256 -> SHA_256;
            case HMAC_SHA_384 -> SHA_384;
            case HMAC_SHA_512 -> SHA_512;
        };
    }

    /** The scheme of an authentication TLV. Only its length tells one SHA from another. */
    static Optional<Scheme> of(byte[] value) {
        return Stream.of(values())
                .filter(scheme -> value.length > 0 && value[0] == scheme.code)
                .filter(scheme -> scheme == CLEARTEXT || value.length == scheme.digestOffset() + scheme.digestLength)
                .findFirst();
    }

    boolean hasKeyId() {
        return code == GENERIC;
    }

    private int digestOffset() {
        return hasKeyId() ? 3 : 1;
    }

    /** The TLV's value as it stands while the digest is computed. */
    byte[] blank(Key key) {
        if (this == CLEARTEXT) {
            return Bytes.concat(new byte[] {(byte) code}, key.secret().reveal());
        }
        ByteBuffer value = ByteBuffer.allocate(digestOffset() + digestLength).put((byte) code);
        if (hasKeyId()) {
            value.putShort((short) key.id());
            while (value.hasRemaining()) {
                value.putInt(APAD);
            }
        }
        return value.array();
    }

    /** The value that belongs in the authentication TLV whose value starts at {@code offset}. */
    byte[] value(Key key, PduType type, byte[] pdu, int offset) {
        byte[] value = blank(key);
        if (this != CLEARTEXT) {
            byte[] text = pdu.clone();
            ByteBuffer fields = ByteBuffer.wrap(text).put(offset, value);
            if (type == PduType.LSP) {
                fields.putShort(Pdu.LSP_LIFETIME, (short) 0).putShort(Pdu.LSP_CHECKSUM, (short) 0);
            }
            ByteBuffer.wrap(value).put(digestOffset(), hmac(key.secret().reveal(), text));
        }
        return value;
    }

    private byte[] hmac(byte[] secret, byte[] text) {
        try {
            // RFC 5310 section 3.3 hashes a key that is longer than the digest, where plain HMAC waits for the block
            // size.
            byte[] prepared = hasKeyId() && secret.length > digestLength
                    ? MessageDigest.getInstance(hash).digest(secret)
                    : secret;
            Mac mac = Mac.getInstance("Hmac" + hash.replace("-", ""));
            mac.init(new SecretKeySpec(prepared, mac.getAlgorithm()));
            return mac.doFinal(text);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime has no " + this, e);
        }
    }

    @Override
    public String toString() {
        return this == CLEARTEXT ? "a cleartext password" : "HMAC-" + hash;
    }
}
