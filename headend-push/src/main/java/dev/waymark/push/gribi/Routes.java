package dev.waymark.push.gribi;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import dev.waymark.push.gribi.Forwarding.Group;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A router's prefixes and label entries, and which policy has each. Only one operation at a time may be under way for a destination. */
final class Routes {
    private static final class Route {
        /** The group that it was last confirmed or found with. */
        @Nullable
        Shared group;

        /** Every group that the RIB or the FIB may have for it. */
        final Set<Shared> held = new HashSet<>();

        /** Whether it is known to forward by that group. */
        boolean inFib;

        @Nullable
        String owner;

        @Nullable
        String lastOwner;

        /** The RIB has it with that group and the FIB has not, so a change has nothing to go back to. */
        boolean displaced;

        boolean isBeliedBy(Inventory.@Nullable FoundRoute found) {
            return inFib && group != null && (found == null || found.group() != group.id || found.displaced());
        }
    }

    private final Operations operations;
    private final Pool pool;
    private final Set<Destination> foreign;
    private final Map<Destination, Route> routes = new HashMap<>();
    private final SetMultimap<String, Destination> owned = HashMultimap.create();
    private final Set<Destination> ownerless = new LinkedHashSet<>();

    Routes(Inventory inventory, IdRange range, Operations operations, Pool pool) {
        this.operations = operations;
        this.pool = pool;
        foreign = inventory.foreignRoutes;
        Adoption adoption = new Adoption(inventory, range, pool);
        inventory.routes.forEach((destination, found) -> {
            Route route = route(destination);
            route.group = pool.hold(adoption.group(found.group()));
            route.held.add(route.group);
            route.inFib = found.right();
            route.displaced = found.displaced();
        });
    }

    boolean has(Destination destination) {
        return routes.containsKey(destination);
    }

    boolean isForeign(Destination destination) {
        return foreign.contains(destination);
    }

    boolean forwards(Destination destination, Group wanted) {
        Route route = routes.get(destination);
        return route != null
                && route.inFib
                && route.group != null
                && route.group.isInFib()
                && wanted.equals(route.group.content);
    }

    boolean isDisplaced(Destination destination) {
        Route route = routes.get(destination);
        return route != null && route.displaced;
    }

    @Nullable
    String lastOwnerOf(Destination destination) {
        return Objects.requireNonNull(routes.get(destination)).lastOwner;
    }

    Optional<Shared> groupOf(Destination destination) {
        return Optional.ofNullable(routes.get(destination)).map(route -> route.group);
    }

    Optional<String> ownerOf(Destination destination) {
        return Optional.ofNullable(routes.get(destination)).map(route -> route.owner);
    }

    Set<Destination> ownedBy(String entry) {
        return Set.copyOf(owned.get(entry));
    }

    Set<Destination> ownerless() {
        return Collections.unmodifiableSet(ownerless);
    }

    /** Gives a route to an entry or to none, and tells who had it. */
    Optional<String> assign(Destination destination, @Nullable String owner) {
        Route route = Objects.requireNonNull(routes.get(destination));
        String before = route.owner;
        route.owner = owner;
        owned.remove(before, destination);
        if (owner == null) {
            ownerless.add(destination);
        } else {
            ownerless.remove(destination);
            owned.put(owner, destination);
            route.lastOwner = owner;
        }
        return Optional.ofNullable(before);
    }

    /** Adds a route, or moves it to another group in one step. The caller holds the group until the outcome. */
    CompletableFuture<Outcome> point(Destination destination, Shared group) {
        return operations
                .submit(Aft.addRoute(destination, group.id), destination)
                .thenApply(outcome -> {
                    if (outcome.effect() != Outcome.Effect.NONE) {
                        Route route = route(destination);
                        if (route.held.add(group)) {
                            pool.hold(group);
                        }
                        route.inFib = outcome.ok();
                        if (outcome.ok()) {
                            route.group = group;
                            route.displaced = false;
                        } else if (outcome.effect() == Outcome.Effect.RIB && group == route.group) {
                            route.displaced = true;
                        }
                        if (outcome.effect() != Outcome.Effect.UNKNOWN) {
                            release(route, other -> other != group && other != route.group);
                        }
                    }
                    return outcome;
                });
    }

    CompletableFuture<Outcome> delete(Destination destination) {
        return operations.submit(Aft.deleteRoute(destination), destination).thenApply(outcome -> {
            Route route = Objects.requireNonNull(routes.get(destination));
            if (outcome.ok()) {
                routes.remove(destination);
                owned.remove(route.owner, destination);
                ownerless.remove(destination);
                release(route, group -> true);
            } else if (outcome.effect() != Outcome.Effect.NONE) {
                route.inFib = false;
            }
            return outcome;
        });
    }

    /** The first thing that a later Get shows to have changed without Waymark. */
    Optional<Destination> drift(Inventory inventory) {
        return Stream.of(
                        Maps.filterEntries(
                                        routes,
                                        route -> route.getValue().isBeliedBy(inventory.routes.get(route.getKey())))
                                .keySet(),
                        Sets.difference(inventory.routes.keySet(), routes.keySet()),
                        Sets.symmetricDifference(foreign, inventory.foreignRoutes))
                .flatMap(Set::stream)
                .findFirst();
    }

    private Route route(Destination destination) {
        return routes.computeIfAbsent(destination, absent -> {
            ownerless.add(destination);
            return new Route();
        });
    }

    private void release(Route route, Predicate<Shared> unneeded) {
        for (Shared group : route.held.stream().filter(unneeded).toList()) {
            route.held.remove(group);
            pool.release(group);
        }
    }
}
