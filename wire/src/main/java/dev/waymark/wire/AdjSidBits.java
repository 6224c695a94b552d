package dev.waymark.wire;

import dev.waymark.topology.SidFlags;

/**
 * The flags and weight of an Adj-SID, whose bits each protocol places in its own way.
 *
 * @param value the V flag
 * @param local the L flag
 * @param ipv6 the F flag, which only IS-IS has
 */
public record AdjSidBits(boolean value, boolean local, boolean ipv6, SidFlags flags) {
    /** F, B, V, L, S, P (RFC 8667 section 2.2.1). */
    public static AdjSidBits isis(int bits, int weight) {
        return new AdjSidBits(
                bit(bits, 2),
                bit(bits, 3),
                bit(bits, 0),
                new SidFlags(bit(bits, 1), bit(bits, 4), bit(bits, 5), weight));
    }

    /** B, V, L, G, P (RFC 8665 section 6.1, RFC 8666 section 7.1). */
    public static AdjSidBits ospf(int bits, int weight) {
        return new AdjSidBits(
                bit(bits, 1), bit(bits, 2), false, new SidFlags(bit(bits, 0), bit(bits, 3), bit(bits, 4), weight));
    }

    /** V, L, B, P (RFC 9086 section 5). That a SID is one of a set is told by its TLV's type. */
    public static AdjSidBits peering(int bits, int weight, boolean set) {
        return new AdjSidBits(bit(bits, 0), bit(bits, 1), false, new SidFlags(bit(bits, 2), set, bit(bits, 3), weight));
    }

    /** B, S, P: those of an End.X SID in every protocol (RFC 9352 section 8.1, RFC 9513 section 9.1). */
    public static SidFlags endX(int bits, int weight) {
        return new SidFlags(bit(bits, 0), bit(bits, 1), bit(bits, 2), weight);
    }

    /** Bit 0 is the highest, as in the RFCs' figures. */
    private static boolean bit(int octet, int position) {
        return (octet & 0x80 >> position) != 0;
    }
}
