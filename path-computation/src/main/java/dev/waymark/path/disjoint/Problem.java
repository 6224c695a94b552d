package dev.waymark.path.disjoint;

import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.SegmentLimit;
import java.util.List;

/** A request for a pair in terms of one snapshot. */
record Problem(PairRequest.Disjointness kind, boolean shortestFirst, List<PathRequest> requests, List<Query> queries) {
    /** Whether the two lists of any pair could change places. */
    boolean isSymmetric() {
        return !shortestFirst && requests.get(0).equals(requests.get(1));
    }

    String noun() {
        return switch (kind) {
            case NODE -> "node-disjoint pair";
            case SRLG -> "SRLG-disjoint pair";
            case NODE_AND_SRLG -> "node- and SRLG-disjoint pair";
            case LINK, UNRECOGNIZED -> "link-disjoint pair";
        };
    }

    Problem withoutLimits() {
        return new Problem(
                kind,
                shortestFirst,
                requests,
                queries.stream()
                        .map(query -> query.withLimit(SegmentLimit.MOST))
                        .toList());
    }
}
