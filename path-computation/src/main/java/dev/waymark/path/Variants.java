package dev.waymark.path;

import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.SegmentLimit;
import dev.waymark.path.search.Deadline;
import dev.waymark.path.search.Outcome;
import dev.waymark.path.search.SegmentSearch;
import java.util.Optional;
import java.util.function.Function;

/** Searches for variants of a request that has no path, until a deadline. */
record Variants(SegmentSearch search, Function<PathRequest, Query> resolver, Deadline deadline) {
    Optional<Outcome.Found> find(PathRequest variant) {
        return deadline.hasPassed() ? Optional.empty() : find(resolver.apply(variant));
    }

    Optional<Outcome.Found> find(Query variant) {
        return !deadline.hasPassed() && search.search(variant, deadline) instanceof Outcome.Found found
                ? Optional.of(found)
                : Optional.empty();
    }

    /** With no limit on the segments. */
    Optional<Outcome.Found> findAtAnyLength(PathRequest variant) {
        return find(resolver.apply(variant).withLimit(SegmentLimit.MOST));
    }
}
