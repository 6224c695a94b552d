package dev.waymark.path.search;

import dev.waymark.path.graph.Cost;
import dev.waymark.path.graph.Metric;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.query.Ending;
import dev.waymark.path.query.Endpoint;
import dev.waymark.path.query.Query;
import dev.waymark.topology.Wiring;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;

/** What all rounds of one search share. */
record SearchSpace(
        Query query,
        Room room,
        Wiring wiring,
        RememberedCatalogue catalogue,
        LspCatalogue lsps,
        LinkCosts costs,
        BitSet closedLinks,
        Upstream upstream,
        LowerBound objective,
        List<Bound> bounds) {

    record Bound(Metric metric, long most, LowerBound least) {}

    static SearchSpace of(Query query, Room room, Igp igp, LinkCosts costs, RememberedCatalogue catalogue) {
        Wiring wiring = igp.topology().wiring();
        BitSet closed = costs.closedTo(query);
        LspCatalogue lsps = new LspCatalogue(igp, query, costs.lsps(), closed);
        Prefix outside = query.to().outside();
        List<Arrival> exits = outside == null ? List.of() : lsps.leavingFor(outside);
        List<Bound> bounds = new ArrayList<>();
        query.bounds().forEach((metric, most) -> {
            LowerBound least = new LowerBound(costs, metric, closed, query, exits);
            least.sharpenUpTo(most);
            bounds.add(new Bound(metric, most, least));
        });
        return new SearchSpace(
                query,
                room,
                wiring,
                catalogue,
                lsps,
                costs,
                closed,
                new Upstream(wiring, costs, query.objective(), closed),
                new LowerBound(costs, query.objective(), closed, query, exits),
                bounds);
    }

    /** Whether a list that ends with such a suffix could still meet the request's bounds. */
    boolean withinBounds(int node, int vias, Cost cost) {
        for (Bound bound : bounds) {
            if (bound.least.to(node, vias) + cost.get(bound.metric) > bound.most) {
                return false;
            }
        }
        return true;
    }

    /** The segments that could come before a suffix, node segments first since they survive a link's failure. */
    List<Arrival> arrivals(Suffix suffix, IntPredicate worthCrossing) {
        if (suffix.first() == null && !(query.ending() instanceof Ending.Any)) {
            return catalogue.lastSegments(suffix.node(), query.ending());
        }
        if (suffix.node() == Suffix.ELSEWHERE) {
            Prefix outside = query.to().outside();
            return outside == null ? anycastSegmentsTo(query.to()) : lsps.leavingFor(outside);
        }
        List<Arrival> arrivals = new ArrayList<>();
        if (!query.adjacencyOnly()) {
            arrivals.addAll(catalogue.nodeSegmentsTo(suffix.node(), suffix.first() == null));
        }
        catalogue.addAdjacencySegmentsTo(suffix.node(), worthCrossing, arrivals);
        arrivals.addAll(lsps.endingAt(suffix.node(), suffix.first() == null));
        return arrivals;
    }

    List<Arrival> anycastSegmentsTo(Endpoint owners) {
        return query.adjacencyOnly()
                ? List.of()
                : catalogue.anycastSegmentsTo(Objects.requireNonNull(owners.anycast()));
    }

    /** Whether the anycast segment of the last via can also end the list, where all its branches reach the endpoint. */
    boolean mayEndAtLastVia() {
        Prefix anycast = query.via().isEmpty()
                ? null
                : query.via().get(query.via().size() - 1).anycast();
        return anycast != null
                && query.ending() instanceof Ending.Any
                && (query.srv6() || anycast.ipv6() == query.to().ipv6())
                && (query.to().anycast() == null || anycast.equals(query.to().anycast()));
    }
}
