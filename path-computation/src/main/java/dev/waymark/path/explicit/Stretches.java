package dev.waymark.path.explicit;

import dev.waymark.api.v1.Segment;
import dev.waymark.path.answer.Attempt;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.query.Endpoint;
import dev.waymark.path.query.Query;
import dev.waymark.path.search.Deadline;
import dev.waymark.path.search.SegmentSearch;
import dev.waymark.topology.Wiring;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The fewest segments that lead along a track to each of its places. No segment passes a router twice, so each is sought for a stretch that
 * does not, and this works for a track that does.
 */
final class Stretches {
    /** Segments from the headend, each proved to follow its stretch. */
    record Stack(List<Segment> segments, Cost cost) {
        Stack and(Attempt.Answered next) {
            return new Stack(
                    Stream.concat(segments.stream(), next.path().getSegmentsList().stream())
                            .toList(),
                    cost.plus(next.proved().worst()));
        }
    }

    private final Wiring wiring;
    private final SegmentSearch search;
    private final Track track;
    private final Query query;
    private final Function<Query, Attempt> solver;
    private final NavigableMap<Integer, Stack> byPlace = new TreeMap<>(Map.of(0, new Stack(List.of(), Cost.ZERO)));

    Stretches(Wiring wiring, SegmentSearch search, Track track, Query query, Function<Query, Attempt> solver) {
        this.wiring = wiring;
        this.search = search;
        this.track = track;
        this.query = query;
        this.solver = solver;
    }

    /** The last place that any segments reach, with the best of them; empty if time runs out. */
    Optional<Map.Entry<Integer, Stack>> furthest(Deadline deadline) {
        Comparator<Stack> order = Comparator.<Stack>comparingInt(stack -> stack.segments.size())
                .thenComparingLong(stack -> stack.cost.get(query.objective()));
        for (int start = 0; start < track.length(); start++) {
            Stack before = byPlace.get(start);
            for (int end = track.reach(start); before != null && end > start; end--) {
                Attempt attempt = oneSegment(start, end);
                if (deadline.hasPassed()) {
                    return Optional.empty();
                }
                if (attempt instanceof Attempt.Answered answered) {
                    byPlace.merge(end, before.and(answered), BinaryOperator.minBy(order));
                }
            }
        }
        return Optional.of(byPlace.lastEntry());
    }

    private Attempt oneSegment(int start, int end) {
        boolean ipv6 = query.to().ipv6();
        Attempt attempt = solver.apply(stretch(start, end, ipv6));
        if (attempt instanceof Attempt.Impossible && !query.srv6() && end < track.length()) {
            // Only the last label exposes the payload, so before it a Prefix-SID or binding of the other family will
            // do.
            if (solver.apply(stretch(start, end, !ipv6)) instanceof Attempt.Answered other
                    && other.path().getSegments(0).getType() != Segment.Type.ADJACENCY) {
                return other;
            }
        }
        return attempt;
    }

    private Query stretch(int start, int end, boolean ipv6) {
        Query part = query.between(
                        track.routers().get(start),
                        new Endpoint(List.of(track.routers().get(end)), null, ipv6))
                .withLimit(1);
        return part.confined(track.exits(wiring, start, end), search.openLinks(part));
    }
}
