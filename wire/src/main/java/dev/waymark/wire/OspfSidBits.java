package dev.waymark.wire;

import dev.waymark.topology.PrefixSid;

/**
 * The flags of an OSPF Prefix-SID (RFC 8665 section 5, RFC 8666 section 6).
 *
 * @param value the V flag
 * @param local the L flag
 * @param mapped the M flag: a mapping server assigned it
 */
public record OspfSidBits(boolean value, boolean local, boolean mapped, PrefixSid.LastHop lastHop) {
    private static final int NO_PHP = 0x40;
    private static final int MAPPED = 0x20;
    private static final int EXPLICIT_NULL = 0x10;
    private static final int VALUE = 0x08;
    private static final int LOCAL = 0x04;

    public static OspfSidBits of(int bits) {
        return new OspfSidBits(
                (bits & VALUE) != 0,
                (bits & LOCAL) != 0,
                (bits & MAPPED) != 0,
                PrefixSid.LastHop.of((bits & NO_PHP) != 0, (bits & EXPLICIT_NULL) != 0));
    }
}
