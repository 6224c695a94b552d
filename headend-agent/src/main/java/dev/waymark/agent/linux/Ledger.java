package dev.waymark.agent.linux;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import dev.waymark.agent.RefusedException;
import dev.waymark.agent.kernel.Item;
import dev.waymark.agent.kernel.Route;
import dev.waymark.agent.plan.Plan;
import dev.waymark.agent.plan.RouterState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which entry needs which of the marked routes and rules, and the changes that take the kernel from one plan to the next. */
final class Ledger {
    private final Writer kernel;
    private final Map<String, Plan> plans = new HashMap<>();
    private final Map<Route.Key, String> owners = new HashMap<>();
    private final SetMultimap<Item.Key, String> users = HashMultimap.create();

    /** Passages that a new plan has dropped, and whether each has been through {@link #expire} since. */
    private final Map<Item.Key, Boolean> retired = new HashMap<>();

    /** Makes one change to the kernel: an addition if {@code from} is null, a deletion if {@code to} is. */
    interface Writer {
        void change(@Nullable Item from, @Nullable Item to);
    }

    private record Change(Item.Key key, @Nullable Item before) {}

    Ledger(Writer kernel) {
        this.kernel = kernel;
    }

    Plan plan(String name) {
        return plans.getOrDefault(name, Plan.NOTHING);
    }

    Set<Integer> tables() {
        return plans.values().stream().flatMap(plan -> plan.tables().stream()).collect(Collectors.toSet());
    }

    void checkClaims(String name, Plan plan) throws RefusedException {
        for (Route.Key key : plan.claims()) {
            String owner = owners.getOrDefault(key, name);
            if (!owner.equals(name)) {
                throw new RefusedException(key.destination() + " is taken by " + owner);
            }
        }
    }

    /**
     * Adds before it deletes, and leaves the old passages to the packets that are in them, so that traffic sees no gap. If the kernel
     * refuses a step, the earlier ones are undone.
     */
    void apply(String name, Plan plan, RouterState state) {
        Plan old = plan(name);
        Set<Item.Key> keys = plan.items().stream().map(Item::key).collect(Collectors.toSet());
        Set<Item.Key> lingering = plan.equals(Plan.NOTHING) ? Set.of() : Sets.difference(old.passages(), keys);
        List<Change> done = new ArrayList<>();
        try {
            for (Item item : plan.items()) {
                set(item.key(), item, state).ifPresent(done::add);
            }
            for (Item item : Lists.reverse(old.items())) {
                if (!keys.contains(item.key())
                        && !lingering.contains(item.key())
                        && users.get(item.key()).size() == 1) {
                    set(item.key(), null, state).ifPresent(done::add);
                }
            }
        } catch (RuntimeException refusal) {
            undo(done, state, refusal);
            throw refusal;
        }
        old.items().forEach(item -> users.remove(item.key(), name));
        lingering.forEach(key -> retired.put(key, false));
        old.claims().forEach(owners::remove);
        keys.forEach(key -> users.put(key, name));
        plan.claims().forEach(key -> owners.put(key, name));
        plans.compute(name, (same, replaced) -> plan.equals(Plan.NOTHING) ? null : plan);
    }

    /** Deletes the passages that were already retired at the last call. False if others are left. */
    boolean expire(RouterState state) {
        retired.keySet().removeAll(users.keySet());
        for (Item.Key key : List.copyOf(retired.keySet())) {
            if (Boolean.TRUE.equals(retired.put(key, true))) {
                set(key, null, state);
                retired.remove(key);
            }
        }
        return retired.isEmpty();
    }

    /** Deletes what is marked and belongs to no entry. */
    void sweep(RouterState state) {
        for (Item item : List.copyOf(state.marked())) {
            if (!users.containsKey(item.key()) && !retired.containsKey(item.key()) && !isBorrowed(item.key())) {
                set(item.key(), null, state);
            }
        }
    }

    private boolean isBorrowed(Item.Key key) {
        String owner = key instanceof Route.Key route ? owners.get(route) : null;
        return owner != null && plan(owner).standbys().stream().anyMatch(Plan.Standby::borrowed);
    }

    private void undo(List<Change> done, RouterState state, RuntimeException refusal) {
        for (Change change : Lists.reverse(done)) {
            try {
                set(change.key(), change.before(), state);
            } catch (RuntimeException e) {
                refusal.addSuppressed(e);
            }
        }
    }

    private Optional<Change> set(Item.Key key, @Nullable Item item, RouterState state) {
        Item before = state.marked(key).orElse(null);
        if (Objects.equals(before, item)) {
            return Optional.empty();
        }
        kernel.change(before, item);
        if (item == null) {
            state.remove(key);
        } else {
            state.put(item);
        }
        return Optional.of(new Change(key, before));
    }
}
