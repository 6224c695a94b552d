package dev.waymark.push.gribi;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.waymark.push.gribi.Forwarding.Group;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to give an entry its routes, all or none: the new groups are made, the routes are moved to them, and those that the entry
 * no longer has are deleted. The old groups are held until the end, so that each route can go back in one step. A route
 * that was already kept out of the FIB does not send the others back, since they might never leave a broken stack.
 */
final class Change {
    private final Routes routes;
    private final Pool pool;
    private final List<Shared> held = new ArrayList<>();
    private final Map<Destination, Shared> after = new LinkedHashMap<>();
    private final Map<Destination, Shared> before = new HashMap<>();
    private final Set<Destination> touched = new LinkedHashSet<>();
    private @Nullable Destination culprit;
    private String shortfall = "";

    Change(Routes routes, Pool pool) {
        this.routes = routes;
        this.pool = pool;
    }

    /**
     * @param dropped asked when the wanted routes are in the FIB
     * @param suspect the route that failed last time. It is tried alone first, so that the others do not go back and forth
     */
    CompletableFuture<Outcome> run(
            Map<Destination, Group> wanted, Supplier<Set<Destination>> dropped, @Nullable Destination suspect) {
        return make(wanted)
                .thenCompose(made -> made.then(() -> move(destination -> destination.equals(suspect))))
                .thenCompose(moved -> moved.then(() -> move(destination -> !destination.equals(suspect))))
                .thenCompose(moved -> moved.then(() -> Outcome.ofAll(dropped.get().stream()
                        .map(destination -> touch(destination, () -> routes.delete(destination))))))
                .thenCompose(outcome -> outcome.ok() ? completedFuture(outcome) : undo().thenApply(undone -> outcome))
                .thenApply(outcome -> {
                    held.forEach(pool::release);
                    return outcome;
                });
    }

    @Nullable
    Destination culprit() {
        return culprit;
    }

    /** Why a change that was carried through has a route that is not in the FIB; empty if it has none. */
    String shortfall() {
        return shortfall;
    }

    private CompletableFuture<Outcome> make(Map<Destination, Group> wanted) {
        try {
            for (Map.Entry<Destination, Group> route : wanted.entrySet()) {
                if (!routes.forwards(route.getKey(), route.getValue())) {
                    Shared group = pool.hold(route.getValue());
                    held.add(group);
                    after.put(route.getKey(), group);
                }
            }
        } catch (RefusedException e) {
            return completedFuture(new Outcome(Outcome.Effect.NONE, e.reason()));
        }
        return Outcome.ofAll(held.stream().distinct().map(pool::program));
    }

    private CompletableFuture<Outcome> move(Predicate<Destination> now) {
        return Outcome.ofAll(after.entrySet().stream()
                .filter(route -> now.test(route.getKey()))
                .map(route -> point(route.getKey(), route.getValue())));
    }

    private CompletableFuture<Outcome> point(Destination destination, Shared group) {
        boolean displaced = routes.isDisplaced(destination);
        return touch(destination, () -> routes.point(destination, group)).thenApply(outcome -> {
            if (displaced && outcome.effect() == Outcome.Effect.RIB) {
                shortfall = outcome.problem();
                return Outcome.PROGRAMMED;
            }
            return outcome;
        });
    }

    private CompletableFuture<Outcome> touch(Destination destination, Supplier<CompletableFuture<Outcome>> operation) {
        routes.groupOf(destination).ifPresent(group -> {
            held.add(pool.hold(group));
            before.put(destination, group);
        });
        return operation.get().thenApply(outcome -> {
            if (outcome.effect() != Outcome.Effect.NONE) {
                touched.add(destination);
            }
            if (!outcome.ok()) {
                culprit = destination;
            }
            return outcome;
        });
    }

    /** Also after FIB_FAILED or a time-out, since the router may still put the new route into its FIB. */
    private CompletableFuture<Outcome> undo() {
        return Outcome.ofAll(touched.stream().map(destination -> {
            Shared group = before.get(destination);
            if (group != null) {
                return routes.point(destination, group);
            }
            return routes.has(destination) ? routes.delete(destination) : completedFuture(Outcome.PROGRAMMED);
        }));
    }
}
