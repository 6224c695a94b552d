package dev.waymark.agent.plan;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import dev.waymark.agent.kernel.Hop;
import dev.waymark.agent.kernel.Label;
import dev.waymark.agent.kernel.Route;
import dev.waymark.api.v1.WeightedList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Turns the weights of segment lists into the weights of a route's next hops. */
final class Shares {
    private static final int HEAVIEST_IP_HOP = 256;

    /** A label's route has a next hop once for each share. So many fit into the kernel's 4 KiB with the deepest stacks. */
    private static final int MOST_LABEL_HOPS = 24;

    private static final double ROUNDING = 1e-9;

    private final Map<Hop, Double> fractions = new LinkedHashMap<>();

    /** Spreads a list's weight evenly over those of its next hops that are up. With none, the other lists take its traffic. */
    void add(WeightedList list, Collection<Hop> hops) {
        double each = (double) Integer.toUnsignedLong(list.getWeight()) / hops.size();
        hops.forEach(hop -> fractions.merge(hop, each, Double::sum));
    }

    boolean isEmpty() {
        return fractions.isEmpty();
    }

    /** With the smallest of the closest weights that the kernel can hold. No next hop is rounded away. */
    Route route(Route.Key key) {
        int most = key.destination() instanceof Label ? MOST_LABEL_HOPS : Integer.MAX_VALUE;
        Multiset<Hop> best = scaled(1);
        for (int heaviest = 2; heaviest <= HEAVIEST_IP_HOP && error(best) > ROUNDING; heaviest++) {
            Multiset<Hop> next = scaled(heaviest);
            if (next.size() > most) {
                break;
            }
            if (error(next) < error(best) - ROUNDING) {
                best = next;
            }
        }
        return Route.marked(key, best);
    }

    private Multiset<Hop> scaled(int heaviest) {
        double factor = heaviest / Collections.max(fractions.values());
        Multiset<Hop> weights = LinkedHashMultiset.create();
        fractions.forEach((hop, fraction) -> weights.add(hop, Math.max(1, (int) Math.round(fraction * factor))));
        return weights;
    }

    private double error(Multiset<Hop> weights) {
        double total =
                fractions.values().stream().mapToDouble(Double::doubleValue).sum();
        return fractions.entrySet().stream()
                .mapToDouble(each ->
                        Math.abs(each.getValue() / total - (double) weights.count(each.getKey()) / weights.size()))
                .sum();
    }
}
