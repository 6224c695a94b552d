package dev.waymark.path.search;

import dev.waymark.path.graph.Metric;
import dev.waymark.path.query.Query;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** For each router and count of via routers, the suffixes that no other beats in every metric that matters. */
final class ParetoFronts {
    private final Metric[] compared;
    private final int nodeCount;
    private final Map<Long, List<Suffix>> fronts = new HashMap<>();

    ParetoFronts(Query query, int nodeCount) {
        Set<Metric> metrics = EnumSet.of(query.objective());
        metrics.addAll(query.bounds().keySet());
        compared = metrics.toArray(Metric[]::new);
        this.nodeCount = nodeCount;
    }

    /** Suffixes must come in order of length, so that one is never beaten by a longer one before it is extended. */
    boolean add(Suffix suffix) {
        List<Suffix> front = front(suffix);
        for (Suffix rival : front) {
            if (isNoWorse(rival, suffix)) {
                return false;
            }
        }
        front.removeIf(rival -> isNoWorse(suffix, rival));
        front.add(suffix);
        return true;
    }

    /** Whether a suffix that was added has not been beaten since. A front has no two of the same cost and packing. */
    boolean holds(Suffix suffix) {
        for (Suffix held : front(suffix)) {
            if (held.cost().equals(suffix.cost()) && held.packing().equals(suffix.packing())) {
                return true;
            }
        }
        return false;
    }

    private List<Suffix> front(Suffix suffix) {
        return fronts.computeIfAbsent((long) suffix.vias() * nodeCount + suffix.node(), key -> new ArrayList<>(1));
    }

    private boolean isNoWorse(Suffix one, Suffix other) {
        for (Metric metric : compared) {
            if (one.cost().get(metric) > other.cost().get(metric)) {
                return false;
            }
        }
        return one.packing().isNoWorseThan(other.packing());
    }
}
