package dev.waymark.push.gribi;

import com.google.common.collect.Sets;
import dev.waymark.api.v1.HeadendMessage.Answer;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.push.gribi.Forwarding.Group;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What Waymark has on one router, from one Get on, and the entries that this stands for. */
final class Table {
    final Turns turns;
    final Pool pool;
    final Routes routes;
    private final Mapping mapping;
    private final Map<String, RouterEntry> confirmed = new HashMap<>();

    Table(Target target, Inventory inventory, Operations operations, Turns turns) {
        this.turns = turns;
        pool = new Pool(target.ids(), operations, turns);
        routes = new Routes(inventory, target.ids(), operations, pool);
        mapping = new Mapping(target.repeatedLabels());
    }

    /** gRIBI knows no names, so an entry that was confirmed before this connection is recognised by its routes. False if none is left. */
    boolean recognise(RouterEntry entry) {
        Set<Destination> all = Mapping.destinations(entry);
        List<Destination> left =
                all.stream().filter(routes.ownerless()::contains).toList();
        if (left.isEmpty() && !all.isEmpty()) {
            return false;
        }
        left.forEach(destination -> routes.assign(destination, entry.getName()));
        confirmed.put(entry.getName(), entry);
        return true;
    }

    Map<Destination, Group> routesFor(RouterEntry entry) throws RefusedException {
        Map<Destination, Group> wanted = mapping.routes(entry);
        for (Destination destination : wanted.keySet()) {
            if (routes.isForeign(destination)) {
                throw new RefusedException("another gRIBI client has " + destination);
            }
        }
        return wanted;
    }

    boolean isConfirmed(RouterEntry entry) {
        return entry.equals(confirmed.get(entry.getName()));
    }

    /** The entry now has just these routes. Gives the names of those that it has taken any from. */
    Set<String> confirm(RouterEntry entry, Set<Destination> destinations) {
        forget(entry.getName());
        confirmed.put(entry.getName(), entry);
        Set<String> losers = new HashSet<>();
        destinations.forEach(
                destination -> routes.assign(destination, entry.getName()).ifPresent(losers::add));
        return losers;
    }

    /** Its routes that are left wait for their next owner, or for a sweep. */
    void forget(String name) {
        confirmed.remove(name);
        routes.ownedBy(name).forEach(destination -> routes.assign(destination, null));
    }

    /** Deletes what nothing uses and no policy wants. */
    void sweep(Wishes wishes) {
        for (Destination destination : List.copyOf(routes.ownerless())) {
            if (!turns.isTaken(destination)
                    && !wishes.wants(destination)
                    && !wishes.keeps(destination, routes.lastOwnerOf(destination))) {
                turns.take(Set.of(destination), () -> routes.delete(destination));
            }
        }
        pool.deleteUnused();
    }

    /** @param refused null for a removal */
    Answer.Builder refusal(String name, @Nullable RouterEntry refused, String problem) {
        Answer.Builder answer = Answer.newBuilder();
        RouterEntry earlier = confirmed.get(name);
        Set<Destination> kept = earlier == null ? Set.of() : stillForwarding(earlier);
        long others =
                Sets.union(routes.ownedBy(name), refused == null ? Set.of() : Mapping.destinations(refused)).stream()
                        .filter(destination -> routes.has(destination) && !kept.contains(destination))
                        .count();
        List<String> parts = new ArrayList<>(List.of(problem));
        if (earlier != null && kept.equals(Mapping.destinations(earlier))) {
            answer.setKept(earlier);
            parts.add("the earlier entry stays");
        } else if (earlier != null && !kept.isEmpty()) {
            answer.setKept(Mapping.restricted(earlier, kept::contains));
            parts.add(earlier.equals(refused) ? "the rest is installed" : "part of the earlier entry stays");
        } else if (others == 0) {
            parts.add("nothing is installed");
        }
        if (others > 0) {
            parts.add(others + (others == 1 ? " route is" : " routes are")
                    + " left on a stack that is not confirmed for this policy");
        }
        return answer.setRefusal(String.join("; ", parts));
    }

    private Set<Destination> stillForwarding(RouterEntry entry) {
        try {
            Map<Destination, Group> wanted = mapping.routes(entry);
            return wanted.entrySet().stream()
                    .filter(route -> routes.forwards(route.getKey(), route.getValue()))
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
        } catch (RefusedException e) {
            // It was confirmed under other settings, or through another protocol.
            return Set.of();
        }
    }
}
