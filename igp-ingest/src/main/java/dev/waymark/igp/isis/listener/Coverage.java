package dev.waymark.igp.isis.listener;

import com.google.common.collect.DiscreteDomain;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import dev.waymark.igp.isis.LspId;
import dev.waymark.topology.SystemId;
import org.jspecify.annotations.Nullable;

/** How much of the space of LSP IDs one router's CSNPs have described. */
final class Coverage {
    private static final int MOST_GAPS = 20_000;

    private final RangeSet<Long> covered = TreeRangeSet.create();
    private @Nullable SystemId sender;
    private boolean whole;

    void add(SystemId from, Range<LspId> range) {
        if (whole) {
            return;
        }
        if (!from.equals(sender) || covered.asRanges().size() > MOST_GAPS) {
            covered.clear();
            sender = from;
        }
        covered.add(signed(range));
        whole = covered.encloses(signed(Range.closed(LspId.FIRST, LspId.LAST)));
    }

    /** In a form in which ranges that touch are joined. */
    private static Range<Long> signed(Range<LspId> range) {
        return Range.closed(
                        range.lowerEndpoint().bits() ^ Long.MIN_VALUE,
                        range.upperEndpoint().bits() ^ Long.MIN_VALUE)
                .canonical(DiscreteDomain.longs());
    }

    boolean isWhole() {
        return whole;
    }
}
