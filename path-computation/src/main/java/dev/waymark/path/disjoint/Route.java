package dev.waymark.path.disjoint;

import dev.waymark.api.v1.Path;
import java.util.Comparator;
import java.util.Set;

/**
 * A proved list for one path of a pair.
 *
 * @param links those of every branch, as the walk saw them
 */
record Route(Path path, long cost, Set<Integer> links, Set<Risk> risks) {
    static final Comparator<Route> CHEAPEST_THEN_SHORTEST =
            Comparator.comparingLong(Route::cost).thenComparingInt(route -> route.path.getSegmentsCount());
}
