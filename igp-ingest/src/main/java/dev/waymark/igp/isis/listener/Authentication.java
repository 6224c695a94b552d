package dev.waymark.igp.isis.listener;

import dev.waymark.igp.isis.TlvType;
import dev.waymark.igp.link.Key;
import dev.waymark.wire.Slice;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The keys for one kind of PDU. With none, nothing is signed and everything passes.
 *
 * @param use what operators call them: hello, area or domain
 */
record Authentication(String use, List<Key> keys) {
    private static final Set<Integer> ALLOWED_IN_PURGES =
            Set.of(TlvType.AUTHENTICATION, TlvType.HOSTNAME, TlvType.INSTANCE_ID);

    boolean isOff() {
        return keys.isEmpty();
    }

    byte[] blank() {
        return isOff() ? new byte[0] : Scheme.of(keys.get(0)).blank(keys.get(0));
    }

    void sign(PduType type, byte[] pdu, int offset) {
        if (!isOff()) {
            ByteBuffer.wrap(pdu).put(offset, Scheme.of(keys.get(0)).value(keys.get(0), type, pdu, offset));
        }
    }

    /** Why a PDU fails, in words that follow its sender's name; null if it passes. */
    @Nullable
    String problem(Pdu pdu) {
        if (isOff()) {
            return null;
        }
        byte[] value = valueOf(pdu);
        Scheme scheme = Scheme.of(value).orElse(null);
        List<Key> candidates =
                keys.stream().filter(key -> Scheme.of(key) == scheme).toList();
        if (scheme == null || candidates.isEmpty()) {
            return mismatch(pdu);
        }
        if (scheme.hasKeyId()) {
            int id = ByteBuffer.wrap(value).getChar(1);
            List<Integer> ids = candidates.stream().map(Key::id).toList();
            if (!ids.contains(id)) {
                return "uses " + use + " key ID " + id + ", and the listener has " + Words.list(ids);
            }
            candidates = List.of(candidates.get(ids.indexOf(id)));
        }
        for (Key key : candidates) {
            if (MessageDigest.isEqual(value, scheme.value(key, pdu.type(), pdu.copy(), pdu.authenticationOffset()))) {
                return null;
            }
        }
        return "uses " + scheme + " with another " + use + " key than the listener's";
    }

    /** Names the kind of authentication on each side. */
    String mismatch(Pdu pdu) {
        String theirs = pdu.has(TlvType.AUTHENTICATION)
                ? Scheme.of(valueOf(pdu)).map(Scheme::toString).orElse("an unknown kind of authentication")
                : "no authentication";
        String ours = isOff()
                ? "has no " + use + " key"
                : "has " + Words.list(keys.stream().map(Scheme::of).distinct().toList()) + " for its " + use + " key";
        return "uses " + theirs + ", and the listener " + ours;
    }

    /** Whether a key is a secret from those who can read the link. */
    boolean isCryptographic() {
        return keys.stream().anyMatch(key -> Scheme.of(key) != Scheme.CLEARTEXT);
    }

    /**
     * No digest covers the lifetime, so anyone can make a purge of a signed LSP. A true purge has lost its body, or names its originator,
     * which a live LSP never does (RFC 6233 section 3).
     */
    boolean permits(Pdu lsp, boolean purge) {
        boolean originator = lsp.has(TlvType.PURGE_ORIGINATOR);
        return !isCryptographic() || (purge ? originator || lsp.hasOnly(ALLOWED_IN_PURGES) : !originator);
    }

    private static byte[] valueOf(Pdu pdu) {
        return pdu.values(TlvType.AUTHENTICATION).stream()
                .findFirst()
                .map(Slice::toArray)
                .orElse(new byte[0]);
    }
}
