package dev.waymark.path.search;

import dev.waymark.path.graph.Dijkstra;
import dev.waymark.path.graph.Metric;
import dev.waymark.path.query.Query;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** What it costs at least, in one metric, to get from the headend through some of the via routers to a router. */
final class LowerBound {
    /** One for the headend and one for each via, started at the cost of getting there. The last is aimed at the endpoint. */
    private final Dijkstra[] legs;

    private final long[] radii;
    private final long total;

    /** @param exits the segments that lead to an endpoint outside the topology */
    LowerBound(LinkCosts costs, Metric metric, BitSet closedLinks, Query query, List<Arrival> exits) {
        legs = new Dijkstra[query.via().size() + 1];
        radii = new long[legs.length];
        Arrays.setAll(legs, leg -> new Dijkstra(costs.outward(metric), closedLinks));
        legs[0].reach(query.from(), 0);
        for (int leg = 1; leg < legs.length; leg++) {
            for (int router : query.via().get(leg - 1).nodes()) {
                legs[leg].reach(router, legs[leg - 1].distanceTo(router));
            }
        }
        Dijkstra last = legs[legs.length - 1];
        Dijkstra fromEnd = new Dijkstra(costs.inward(metric), closedLinks);
        query.to().nodes().forEach(end -> fromEnd.reach(end, 0));
        exits.forEach(exit -> fromEnd.reach(exit.owners().get(0), exit.lsp().get(metric)));
        last.aimAt(fromEnd);
        long least = Dijkstra.UNREACHABLE;
        for (int end : query.to().nodes()) {
            least = Math.min(least, last.distanceTo(end));
        }
        for (Arrival exit : exits) {
            least = Math.min(
                    least, last.distanceTo(exit.owners().get(0)) + exit.lsp().get(metric));
        }
        total = least;
    }

    /** The bound on a whole path. */
    long total() {
        return total;
    }

    /** Makes the bounds exact at the routers of all paths within a cost. Elsewhere they only show that a whole path exceeds it. */
    void sharpenUpTo(long cost) {
        for (int leg = 0; leg < legs.length; leg++) {
            legs[leg].settleUpTo(cost);
            radii[leg] = legs[leg].radius();
        }
    }

    long to(int node, int vias) {
        return Math.min(legs[vias].distance(node), radii[vias] - legs[vias].ahead(node));
    }
}
