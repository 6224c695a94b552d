package dev.waymark.push.gribi;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.waymark.push.gribi.Forwarding.Group;
import dev.waymark.push.gribi.Forwarding.Hop;
import dev.waymark.push.gribi.proto.AFTOperation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** A router's next hops and groups. Each is added after what it uses, and deleted when its last holder lets go, before what it uses. */
final class Pool {
    /** Next hops and groups are numbered apart. An ID is free again only when its deletion is confirmed. */
    private final class Ids {
        final Map<Long, Shared> taken = new HashMap<>();
        long last = range.last();

        long next() throws RefusedException {
            do {
                if (taken.size() > range.last() - range.first()) {
                    throw new RefusedException("the ID range " + range + " is used up");
                }
                last = last == range.last() ? range.first() : last + 1;
            } while (taken.containsKey(last));
            return last;
        }
    }

    private final IdRange range;
    private final Operations operations;
    private final Turns turns;
    private final Ids hops;
    private final Ids groups;
    private final Map<Forwarding, Shared> byContent = new HashMap<>();

    /** Found with no holder, or not deleted at the last attempt. */
    private final Set<Shared> unused = new LinkedHashSet<>();

    Pool(IdRange range, Operations operations, Turns turns) {
        this.range = range;
        this.operations = operations;
        this.turns = turns;
        hops = new Ids();
        groups = new Ids();
    }

    /** Takes in one that the router has, after those that it uses. */
    void found(Shared shared, boolean inFib) {
        shared.mayBeOnRouter = true;
        if (inFib && shared.uses.stream().allMatch(Shared::isInFib)) {
            shared.programming = completedFuture(Outcome.PROGRAMMED);
        }
        shared.uses.forEach(this::hold);
        register(shared);
        unused.add(shared);
    }

    /** Sends nothing yet. */
    Shared hold(Forwarding content) throws RefusedException {
        Shared known = byContent.get(content);
        if (known != null) {
            return hold(known);
        }
        List<Shared> uses = new ArrayList<>();
        try {
            if (content instanceof Group group) {
                for (Hop hop : group.weights().keySet()) {
                    uses.add(hold(hop));
                }
                if (group.backup() != null) {
                    uses.add(hold(group.backup()));
                }
            }
            boolean isGroup = content instanceof Group;
            Shared shared = new Shared(isGroup, (isGroup ? groups : hops).next(), content, uses);
            register(shared);
            return hold(shared);
        } catch (RefusedException e) {
            uses.forEach(this::release);
            throw e;
        }
    }

    Shared hold(Shared shared) {
        shared.holders++;
        unused.remove(shared);
        return shared;
    }

    /** Gets one into the FIB unless it is there or on its way. The caller holds it until the outcome. */
    CompletableFuture<Outcome> program(Shared shared) {
        if (shared.programming == null || (shared.programming.isDone() && !shared.isInFib())) {
            shared.programming = Outcome.ofAll(shared.uses.stream().map(this::program))
                    .thenCompose(used -> used.then(() -> add(shared)));
        }
        return shared.programming;
    }

    void release(Shared shared) {
        if (--shared.holders == 0) {
            delete(shared);
        }
    }

    void deleteUnused() {
        for (Shared shared : List.copyOf(unused)) {
            unused.remove(shared);
            delete(shared);
        }
    }

    private CompletableFuture<Outcome> add(Shared shared) {
        AFTOperation.Builder operation;
        if (shared.content instanceof Group group) {
            Iterator<Shared> used = shared.uses.iterator();
            Map<Long, Long> weights = new LinkedHashMap<>();
            group.weights().values().forEach(weight -> weights.put(used.next().id, weight));
            operation = Aft.addGroup(shared.id, weights, used.hasNext() ? used.next().id : null);
        } else {
            operation = Aft.addHop(shared.id, (Hop) Objects.requireNonNull(shared.content));
        }
        return operations.submit(operation, shared).thenApply(outcome -> {
            shared.mayBeOnRouter |= outcome.effect() != Outcome.Effect.NONE;
            return outcome;
        });
    }

    private void delete(Shared shared) {
        if (shared.content != null) {
            byContent.remove(shared.content, shared);
        }
        if (!shared.mayBeOnRouter) {
            forget(shared);
            return;
        }
        turns.watch(operations
                .submit(shared.isGroup ? Aft.deleteGroup(shared.id) : Aft.deleteHop(shared.id), shared)
                .thenAccept(outcome -> {
                    if (outcome.ok()) {
                        forget(shared);
                    } else {
                        unused.add(shared);
                    }
                }));
    }

    private void register(Shared shared) {
        (shared.isGroup ? groups : hops).taken.put(shared.id, shared);
        if (shared.content != null) {
            byContent.putIfAbsent(shared.content, shared);
        }
    }

    private void forget(Shared shared) {
        (shared.isGroup ? groups : hops).taken.remove(shared.id);
        shared.uses.forEach(this::release);
    }
}
