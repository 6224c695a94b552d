package dev.waymark.controller.policy;

import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.Repair;
import dev.waymark.api.v1.RouterEntry;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A policy with its newest answer.
 *
 * @param route null until it is first computed
 * @param current whether the route is for the policy as it now is
 * @param serial of the scene on which the route was fully searched for; 0 if it was not
 * @param since when the order last changed
 */
record Computed(Seat seat, @Nullable Route route, boolean current, long serial, Order order, Instant since) {
    /**
     * What the headend should have.
     *
     * @param entry null for nothing
     * @param error why the entry is no valid path
     * @param repairs those that the entry relies on
     * @param warnings what of the policy its headend does not get
     */
    record Order(
            @Nullable RouterEntry entry,
            @Nullable Failure error,
            List<Repair> repairs,
            List<String> warnings,
            String bindingProblem) {
        static final Order NONE = of(null, null);

        static Order of(@Nullable RouterEntry entry, @Nullable Failure error) {
            return new Order(entry, error, List.of(), List.of(), "");
        }

        HeadendPolicy policy() {
            return entry == null ? HeadendPolicy.getDefaultInstance() : entry.getPolicy();
        }
    }

    Intent intent() {
        return seat.intent();
    }

    String name() {
        return seat.name();
    }

    @Nullable
    Route currentRoute() {
        return current ? route : null;
    }

    /** Whether the order is a path for the policy as it now is. */
    boolean isRouted() {
        return current && order.error == null && order.policy().getSegmentsCount() > 0;
    }

    boolean crosses(Set<String> links) {
        return route != null && route.crosses(links);
    }

    Computed outdated() {
        return new Computed(seat, route, current, 0, order, since);
    }
}
