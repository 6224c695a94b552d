package dev.waymark.path.search;

import dev.waymark.api.v1.Segment;
import dev.waymark.path.csid.Packing;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.query.Query;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last segments of a list.
 *
 * @param node where the first of them becomes active
 * @param vias how many via routers the segments before them must still end at
 * @param first null for the empty suffix
 */
record Suffix(
        int node,
        int vias,
        Cost cost,
        Packing packing,
        @Nullable Arrival first,
        @Nullable Suffix rest) {
    /** Stands for an endpoint that is no single router: the owners of an anycast prefix, or a place outside the topology. */
    static final int ELSEWHERE = -1;

    static Suffix empty(Query query) {
        int node = query.to().nodes().size() == 1 ? query.to().nodes().get(0) : ELSEWHERE;
        return new Suffix(node, query.via().size(), Cost.ZERO, Packing.EMPTY, null, null);
    }

    List<Segment> segments() {
        List<Segment> segments = new ArrayList<>();
        for (Suffix suffix = this; suffix != null && suffix.first != null; suffix = suffix.rest) {
            segments.add(suffix.first.signalledAt().apply(suffix.node));
        }
        return segments;
    }
}
