package dev.waymark.path.csid;

import dev.waymark.topology.address.Prefix;
import org.jspecify.annotations.Nullable;

/**
 * How the end of a list fills containers. They are filled from the last segment backwards, as the search builds lists, which takes no more
 * of them than any other way.
 *
 * @param entries containers and plain SIDs
 * @param block that of the first entry; null if no CSID may be put before its own
 * @param freeBits what is left in that entry
 */
public record Packing(int entries, @Nullable Prefix block, int freeBits) {
    public static final Packing EMPTY = new Packing(0, null, 0);

    /** Whether any segments that come before take no more entries with this end than with the other. */
    public boolean isNoWorseThan(Packing other) {
        return entries < other.entries
                || (entries == other.entries
                        && (other.block == null || (other.block.equals(block) && freeBits >= other.freeBits)));
    }
}
