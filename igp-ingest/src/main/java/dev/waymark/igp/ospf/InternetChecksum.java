package dev.waymark.igp.ospf;

import dev.waymark.wire.Slice;

/** The checksum of RFC 1071. */
public final class InternetChecksum {
    private InternetChecksum() {}

    /** The checksum of several runs of octets, of which only the last may be odd. It is 0 where they include their right checksum. */
    public static int of(Slice... parts) {
        long sum = 0;
        for (Slice part : parts) {
            byte[] octets = part.toArray();
            for (int i = 0; i < octets.length; i++) {
                sum += (long) (octets[i] & 0xff) << (i % 2 == 0 ? 8 : 0);
            }
        }
        return Math.floorMod(-sum, 0xffff);
    }
}
