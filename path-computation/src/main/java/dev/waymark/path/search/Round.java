package dev.waymark.path.search;

import dev.waymark.api.v1.Segment;
import dev.waymark.path.csid.Packing;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.graph.Dijkstra;
import dev.waymark.path.query.Endpoint;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.Sid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best list among those whose objective is within a ceiling. It builds lists from the endpoint backwards, one segment a
 * step, and drops every suffix that the lower bounds show cannot be completed within the ceiling.
 */
final class Round {
    private final SearchSpace space;
    private final Query query;
    private final ParetoFronts fronts;
    /** No list costs less, as earlier rounds or the lower bound have shown. */
    private final long floor;

    private long ceiling;
    private long leastOverCeiling = Dijkstra.UNREACHABLE;
    private List<Suffix> longer = new ArrayList<>();
    private List<Junction> longerJunctions = new ArrayList<>();

    /** What one suffix or junction has led to, by the label or SID that was put before it. */
    private final Map<Sid, Junction> forming = new LinkedHashMap<>();

    private @Nullable Suffix best;

    Round(SearchSpace space, long floor, long ceiling) {
        this.space = space;
        this.floor = floor;
        this.ceiling = ceiling;
        query = space.query();
        fronts = new ParetoFronts(query, space.wiring().nodeCount());
        space.objective().sharpenUpTo(ceiling);
    }

    /** Returns whether the round finished in time. */
    boolean run(int limit, Deadline deadline) {
        List<Suffix> suffixes = List.of(Suffix.empty(query));
        List<Junction> junctions = space.mayEndAtLastVia() ? List.of(emptyJunction()) : List.of();
        for (int left = limit - 1; left >= 0 && suffixes.size() + junctions.size() > 0; left--) {
            longer = new ArrayList<>();
            longerJunctions = new ArrayList<>();
            for (int i = 0; i < suffixes.size() + junctions.size(); i++) {
                if (ceiling < floor) {
                    return true;
                }
                if (deadline.hasPassed()) {
                    return false;
                }
                if (i < suffixes.size()) {
                    extend(suffixes.get(i), left);
                } else {
                    extend(junctions.get(i - suffixes.size()), left);
                }
                if (!forming.isEmpty()) {
                    longerJunctions.addAll(forming.values());
                    forming.clear();
                }
            }
            longer.removeIf(suffix -> !fronts.holds(suffix));
            // Those nearest the headend are the likeliest to complete a list, which lowers the ceiling for the rest.
            longer.sort(Comparator.comparingLong(suffix -> space.objective().to(suffix.node(), suffix.vias())));
            suffixes = longer;
            junctions = longerJunctions;
        }
        return true;
    }

    /** The cheapest list, and of those the first and so a shortest. */
    @Nullable
    Suffix best() {
        return best;
    }

    /** If there is no best list: no list costs less than this. {@link Dijkstra#UNREACHABLE} shows that there is none at all. */
    long leastOverCeiling() {
        return leastOverCeiling;
    }

    /** @param left how many segments may come before the one that is added */
    private void extend(Suffix rest, int left) {
        boolean endsAtVia = rest.vias() > 0 && query.via().get(rest.vias() - 1).is(rest.node());
        int vias = endsAtVia ? rest.vias() - 1 : rest.vias();
        if (vias > left) {
            return;
        }
        long onwardObjective = rest.cost().get(query.objective());
        IntPredicate worthCrossing = link -> !space.closedLinks().get(link)
                && isWithinCeiling(
                        space.wiring().from(link),
                        vias,
                        onwardObjective + space.costs().of(link).get(query.objective()));
        for (Arrival arrival : space.arrivals(rest, worthCrossing)) {
            Cost onward = costFromOwner(arrival, rest.cost());
            Packing packing = space.room().with(arrival, rest.packing());
            if (onward != null && packing != null && isPromisingAtAny(arrival.owners(), vias, onward)) {
                prepend(arrival, rest, vias, onward, packing, left);
            }
        }
    }

    private Junction emptyJunction() {
        int vias = query.via().size();
        Map<Integer, Suffix> byOwner = new LinkedHashMap<>();
        query.to()
                .nodes()
                .forEach(node -> byOwner.put(node, new Suffix(node, vias, Cost.ZERO, Packing.EMPTY, null, null)));
        return new Junction(vias, byOwner);
    }

    private void extend(Junction rest, int left) {
        int vias = rest.vias() - 1;
        for (Arrival arrival : vias > left
                ? List.<Arrival>of()
                : space.anycastSegmentsTo(query.via().get(vias))) {
            Packing packing = space.room().with(arrival, rest.packing());
            if (packing == null) {
                continue;
            }
            Funnel funnel = Objects.requireNonNull(arrival.funnel()).get();
            space.upstream()
                    .visit(
                            arrival.owners().stream()
                                    .filter(rest.byOwner()::containsKey)
                                    .toList(),
                            funnel,
                            owner -> Objects.requireNonNull(rest.byOwner().get(owner))
                                    .cost(),
                            keeping(
                                    arrival,
                                    funnel,
                                    start -> rest.reachedFrom(start, funnel.routes(), space.wiring()),
                                    vias,
                                    packing,
                                    left));
        }
    }

    private @Nullable Cost costFromOwner(Arrival arrival, Cost rest) {
        Cost worst = arrival.lsp();
        for (int link : arrival.links()) {
            if (space.closedLinks().get(link)) {
                return null;
            }
            worst = worst.worst(space.costs().of(link));
        }
        return worst.plus(rest);
    }

    private void prepend(Arrival arrival, Suffix rest, int vias, Cost onward, Packing packing, int left) {
        int owner = arrival.owners().get(0);
        Supplier<Funnel> routed = arrival.funnel();
        if (routed == null) {
            keep(new Suffix(owner, vias, onward, packing, arrival, rest), left);
            return;
        }
        Funnel funnel = routed.get();
        if (!arrival.links().isEmpty() && funnel.routes().endsAt(owner)) {
            keep(new Suffix(owner, vias, onward, packing, arrival, rest), left);
        }
        if (query.adjacencyOnly()) {
            return;
        }
        space.upstream()
                .visit(
                        arrival.owners(),
                        funnel,
                        end -> onward,
                        keeping(arrival, funnel, start -> rest, vias, packing, left));
    }

    private Upstream.Visitor keeping(
            Arrival arrival, Funnel funnel, IntFunction<Suffix> restFrom, int vias, Packing packing, int left) {
        return new Upstream.Visitor() {
            @Override
            public boolean admits(int node, long objective) {
                return isWithinCeiling(node, vias, objective);
            }

            @Override
            public boolean reached(int node, Cost cost) {
                // Traffic from further upstream passes here, so it is no better off than that of a hopeless router.
                if (!isPromising(node, vias, cost)) {
                    return false;
                }
                if (funnel.startsAt(node)) {
                    keep(new Suffix(node, vias, cost, packing, arrival, restFrom.apply(node)), left);
                }
                return true;
            }
        };
    }

    private boolean isPromisingAtAny(List<Integer> owners, int vias, Cost cost) {
        for (int i = 0; i < owners.size(); i++) {
            if (isPromising(owners.get(i), vias, cost)) {
                return true;
            }
        }
        return false;
    }

    private boolean isPromising(int node, int vias, Cost cost) {
        return space.withinBounds(node, vias, cost) && isWithinCeiling(node, vias, cost.get(query.objective()));
    }

    private boolean isWithinCeiling(int node, int vias, long objective) {
        long least = space.objective().to(node, vias) + objective;
        if (least > ceiling) {
            leastOverCeiling = Math.min(leastOverCeiling, least);
        }
        return least <= ceiling;
    }

    /** A suffix that another beats at its owner still counts here, since the other's label may not work at the other owners. */
    private void offerToAnycastVia(Suffix suffix) {
        Endpoint via = query.via().get(suffix.vias() - 1);
        if (via.anycast() != null && via.nodes().contains(suffix.node())) {
            Segment first = Objects.requireNonNull(suffix.first()).signalledAt().apply(suffix.node());
            forming.computeIfAbsent(
                            Sid.of(first.hasLabel(), first.getLabel(), first.getSid())
                                    .orElseThrow(),
                            sid -> new Junction(suffix.vias(), new LinkedHashMap<>()))
                    .byOwner()
                    .putIfAbsent(suffix.node(), suffix);
        }
    }

    private void keep(Suffix suffix, int left) {
        if (suffix.vias() > 0 && left > 0) {
            offerToAnycastVia(suffix);
        }
        if (suffix.node() == query.from() && suffix.vias() == 0) {
            best = suffix;
            ceiling = suffix.cost().get(query.objective()) - 1;
        } else if (left > 0 && fronts.add(suffix)) {
            longer.add(suffix);
        }
    }
}
