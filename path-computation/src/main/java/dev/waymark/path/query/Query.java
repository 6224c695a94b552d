package dev.waymark.path.query;

import com.google.common.collect.Sets;
import dev.waymark.api.WaymarkException;
import dev.waymark.path.graph.Metric;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A path request in terms of one snapshot.
 *
 * @param needsDelay whether links without an advertised delay are ruled out
 * @param absent what the request excludes and the snapshot lacks, each as the error that a mistyped name deserves
 */
public record Query(
        int from,
        Endpoint to,
        boolean srv6,
        Metric objective,
        SegmentLimit limit,
        Map<Metric, Long> bounds,
        List<Endpoint> via,
        Exclusions exclusions,
        boolean needsDelay,
        boolean adjacencyOnly,
        SidChoice sids,
        List<Absent> absent,
        Ending ending) {

    /** An excluded router or link that is not in the snapshot, because it is down or because its name is mistyped. */
    public record Absent(String name, Supplier<WaymarkException> asError) {}

    /** The same query with a metric as its objective, and no bound on that metric. */
    public Query minimizing(Metric metric) {
        Map<Metric, Long> others = new EnumMap<>(Metric.class);
        others.putAll(bounds);
        others.remove(metric);
        return new Query(
                from,
                to,
                srv6,
                metric,
                limit,
                others,
                via,
                exclusions,
                needsDelay,
                adjacencyOnly,
                sids,
                absent,
                ending);
    }

    /** The same query for lists with a given last segment, and with more links to keep off. */
    public Query narrowed(Ending last, Set<Integer> closedLinks) {
        return with(last, exclusions.and(closedLinks, Set.of()));
    }

    /** The same query for traffic that takes none of these exits. A backup ERO still may, where they are among the open links. */
    public Query confined(Set<Integer> exits, BitSet open) {
        return with(ending, exclusions.and(exits, Sets.filter(exits, open::get)));
    }

    private Query with(Ending last, Exclusions excluded) {
        return new Query(
                from, to, srv6, objective, limit, bounds, via, excluded, needsDelay, adjacencyOnly, sids, absent, last);
    }

    /** The same query for one owner of its anycast prefix. */
    public Query toOwner(int node) {
        return new Query(
                from,
                new Endpoint(List.of(node), null, to.ipv6()),
                srv6,
                objective,
                limit,
                bounds,
                via,
                exclusions,
                needsDelay,
                adjacencyOnly,
                sids,
                absent,
                ending);
    }

    public Query withLimit(int segments) {
        return new Query(
                from,
                to,
                srv6,
                objective,
                new SegmentLimit(segments, limit.reason()),
                bounds,
                via,
                exclusions,
                needsDelay,
                adjacencyOnly,
                sids,
                absent,
                ending);
    }

    /** The same query without the bindings whose way the topology does not wholly show. */
    public Query inSight() {

        return new Query(
                from,
                to,
                srv6,
                objective,
                limit,
                bounds,
                via,
                exclusions,
                needsDelay,
                adjacencyOnly,
                sids.onlyInSight(),
                absent,
                ending);
    }

    /** The same constraints on a part of the way, without those that are about the whole of it, and without compression. */
    public Query between(int start, Endpoint end) {
        return new Query(
                start,
                end,
                srv6,
                objective,
                limit,
                Map.of(),
                List.of(),
                exclusions,
                needsDelay,
                adjacencyOnly,
                sids.uncompressed(),
                absent,
                Ending.ANY);
    }
}
