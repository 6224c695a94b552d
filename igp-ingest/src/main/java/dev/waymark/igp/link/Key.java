package dev.waymark.igp.link;

import dev.waymark.wire.source.Secret;

/**
 * An authentication key. Of a list of them, the first signs and any verifies, so that keys can be changed without a loss.
 *
 * @param id not sent with a cleartext password, nor with IS-IS's HMAC-MD5
 */
public record Key(int id, Algorithm algorithm, Secret secret) {
    public enum Algorithm {
        CLEARTEXT,
        /** Keyed MD5 in OSPFv2, HMAC-MD5 in IS-IS and OSPFv3. */
        MD5,
        HMAC_SHA_1,
        HMAC_SHA_224,
        HMAC_SHA_256,
        HMAC_SHA_384,
        HMAC_SHA_512
    }
}
