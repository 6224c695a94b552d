package dev.waymark.path.search;

import dev.waymark.path.csid.Csids;
import dev.waymark.path.csid.Packing;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a query's limit leaves room for.
 *
 * @param csids null where lists are not compressed, so that each segment is an entry
 */
record Room(int entries, @Nullable Csids csids) {
    int mostSegments() {
        return csids == null ? entries : entries * csids.mostPerContainer();
    }

    /** How a suffix packs with a segment before it; null if that takes too many entries. Without compression, all pack alike. */
    @Nullable
    Packing with(Arrival arrival, Packing rest) {
        if (csids == null) {
            return rest;
        }
        Packing packing = csids.prepend(Objects.requireNonNull(arrival.sid()), rest);
        return packing.entries() <= entries ? packing : null;
    }
}
