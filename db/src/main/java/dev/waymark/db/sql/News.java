package dev.waymark.db.sql;

import java.util.List;
import java.util.Set;

/**
 * What a table holds that a reader at an earlier revision lacks.
 *
 * @param whole the rows are all that there are, so any other that the reader has is gone
 * @param gone the keys of the rows that were deleted, unless it is whole
 */
public record News<K, T>(long revision, boolean whole, List<T> rows, Set<K> gone) {
    public boolean isEmpty() {
        return !whole && rows.isEmpty() && gone.isEmpty();
    }
}
