package dev.waymark.path.search;

import dev.waymark.path.graph.Cost;
import dev.waymark.path.igp.LinkMetrics;
import dev.waymark.path.igp.Lsp;
import dev.waymark.path.igp.Routes;
import dev.waymark.topology.Wiring;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The links and unseen hops on all branches of some EROs, and the cost of the worst. */
record Passage(Set<Integer> links, List<Lsp.Unseen> unseen, Cost worst) {
    /** Empty if a branch loops, or is dropped where the topology shows all there is. */
    static Optional<Passage> along(List<Lsp.Course> courses, Wiring wiring, LinkMetrics metrics) {
        Passage gathered = new Passage(new HashSet<>(), new ArrayList<>(), Cost.ZERO);
        Cost worst = Cost.ZERO;
        for (Lsp.Course course : courses) {
            Cost hops = Cost.ZERO;
            for (Lsp.Leg leg : course.legs()) {
                Cost cost = gathered.add(leg, wiring, metrics);
                if (cost == null) {
                    return Optional.empty();
                }
                hops = hops.plus(cost);
            }
            worst = worst.worst(metrics.of(course, hops));
        }
        return Optional.of(new Passage(gathered.links, gathered.unseen, worst));
    }

    private @Nullable Cost add(Lsp.Leg leg, Wiring wiring, LinkMetrics metrics) {
        if (leg instanceof Lsp.Strict strict) {
            links.addAll(strict.links());
            return strict.links().stream().map(metrics::of).reduce(Cost.ZERO, Cost::worst);
        }
        if (leg instanceof Lsp.Unseen hop) {
            unseen.add(hop);
            return Cost.ZERO;
        }
        return addBranches((Lsp.Loose) leg, wiring, metrics);
    }

    /** Depth first: a router's cost is known once that of all its next hops is. */
    private @Nullable Cost addBranches(Lsp.Loose leg, Wiring wiring, LinkMetrics metrics) {
        Routes routes = leg.routes().get();
        Map<Integer, Cost> onward = new HashMap<>(Map.of(leg.to(), Cost.ZERO));
        Set<Integer> entered = new HashSet<>(Set.of(leg.from()));
        Deque<Integer> branch = new ArrayDeque<>(entered);
        while (!branch.isEmpty()) {
            int[] nextHops = routes.nextHops(branch.element());
            OptionalInt unknown = Arrays.stream(nextHops)
                    .map(wiring::to)
                    .filter(next -> !onward.containsKey(next))
                    .findFirst();
            if (unknown.isPresent()) {
                if (!entered.add(unknown.getAsInt())) {
                    return null;
                }
                branch.push(unknown.getAsInt());
                continue;
            }
            if (nextHops.length == 0) {
                if (leg.inSight()) {
                    return null;
                }
                unseen.add(leg.onwardFrom(branch.element()));
            }
            Cost cost = Cost.ZERO;
            for (int link : nextHops) {
                links.add(link);
                cost = cost.worst(metrics.of(link).plus(Objects.requireNonNull(onward.get(wiring.to(link)))));
            }
            onward.put(branch.pop(), cost);
        }
        return onward.get(leg.from());
    }
}
