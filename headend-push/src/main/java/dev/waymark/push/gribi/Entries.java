package dev.waymark.push.gribi;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.google.common.collect.Sets;
import dev.waymark.api.v1.ControllerMessage.Instruction;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendMessage.Answer;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.push.Session;
import dev.waymark.push.gribi.Forwarding.Group;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out one session's instructions, answers them, and tries again what the router has failed to do. */
final class Entries {
    /** Retries leave most of the window of operations to new instructions. */
    private static final int MOST_RETRIES_AT_ONCE = 64;

    /** The newest instruction for a name. */
    private static final class Order {
        final String name;

        /** Null for a removal. */
        final @Nullable RouterEntry entry;

        int failures;
        long due;

        /** It is kept as it is, and has given up a route to another entry. */
        boolean yielded;

        @Nullable
        Destination suspect;

        Order(String name, @Nullable RouterEntry entry) {
            this.name = name;
            this.entry = entry;
        }
    }

    private final Context context;
    private final Session session;
    private final Table table;
    private final Wishes wishes;
    private final Map<String, Order> orders = new HashMap<>();
    private final Set<Order> toRetry = new LinkedHashSet<>();
    private int retrying;

    Entries(Context context, Session session, Table table, Wishes wishes) {
        this.context = context;
        this.session = session;
        this.table = table;
        this.wishes = wishes;
    }

    void carryOut(Instruction instruction) {
        Order order = instruction.hasInstall()
                ? new Order(instruction.getInstall().getName(), instruction.getInstall())
                : new Order(instruction.getRemove(), null);
        Order earlier = orders.put(order.name, order);
        toRetry.remove(earlier);
        // A retry of the earlier one may be under way, and may yet gain its routes.
        attempt(
                order,
                earlier == null ? order : earlier,
                answer -> session.answer(answer.setId(instruction.getId()).build()));
    }

    void retry() {
        long now = context.now();
        for (Order order :
                toRetry.stream().filter(waiting -> now - waiting.due >= 0).toList()) {
            if (retrying == MOST_RETRIES_AT_ONCE) {
                return;
            }
            if (!isWanted(order)) {
                // It may be wanted again with no instruction in between.
                order.due = now + context.pace().retry().nanosAfter(1);
                continue;
            }
            toRetry.remove(order);
            retrying++;
            attempt(order, order, answer -> {
                retrying--;
                correct(order, answer);
            });
        }
    }

    private boolean isWanted(Order order) {
        return wishes.wants(order.name, order.entry)
                || (order.entry != null
                        && !order.yielded
                        && wishes.keeps(order.name)
                        && table.isConfirmed(order.entry));
    }

    private void attempt(Order order, Order earlier, Consumer<Answer.Builder> report) {
        Set<Object> keys = new HashSet<>(table.routes.ownedBy(order.name));
        keys.add(order.name);
        Stream.of(order.entry, earlier.entry)
                .filter(Objects::nonNull)
                .map(Mapping::destinations)
                .forEach(keys::addAll);
        table.turns.take(
                keys,
                () -> (order.entry == null ? remove(order) : install(order, order.entry))
                        .thenAccept(problem -> report.accept(
                                problem.isEmpty()
                                        ? Answer.newBuilder()
                                        : table.refusal(order.name, order.entry, problem))));
    }

    /** Gives the problem, which is empty if there is none. */
    private CompletableFuture<String> install(Order order, RouterEntry entry) {
        Map<Destination, Group> wanted;
        try {
            wanted = new LinkedHashMap<>(table.routesFor(entry));
        } catch (RefusedException e) {
            return completedFuture(e.reason());
        }
        List<Destination> taken = takenFrom(order.name, wanted);
        taken.forEach(wanted::remove);
        order.yielded = !taken.isEmpty();
        Set<Destination> had = table.routes.ownedBy(order.name);
        Change change = new Change(table.routes, table.pool);
        return change.run(
                        wanted,
                        () -> Sets.filter(
                                Sets.difference(had, wanted.keySet()),
                                dropped -> !wishes.wants(dropped) && !wishes.keeps(dropped, order.name)),
                        order.suspect)
                .thenApply(outcome -> {
                    String problem = outcome.problem();
                    if (outcome.ok()) {
                        table.confirm(entry, wanted.keySet()).forEach(this::lostARoute);
                        problem = taken.isEmpty() ? change.shortfall() : "another policy has " + taken.get(0);
                    } else {
                        had.stream()
                                .filter(table.routes::has)
                                .forEach(restored -> table.routes.assign(restored, order.name));
                        wanted.keySet()
                                .forEach(tried -> table.routes
                                        .ownerOf(tried)
                                        .filter(owner -> !owner.equals(order.name))
                                        .ifPresent(this::lostARoute));
                        order.suspect = change.culprit();
                    }
                    if (problem.isEmpty()) {
                        order.failures = 0;
                    } else {
                        failed(order);
                    }
                    return problem;
                });
    }

    /** What is kept as it is may name routes that have since passed to other entries, and those must not return to its stack. */
    private List<Destination> takenFrom(String name, Map<Destination, Group> routes) {
        if (!wishes.keeps(name)) {
            return List.of();
        }
        return routes.entrySet().stream()
                .filter(route -> !table.routes.forwards(route.getKey(), route.getValue()))
                .map(Map.Entry::getKey)
                .filter(route -> wishes.isDesired(route)
                        || !table.routes.ownerOf(route).orElse(name).equals(name))
                .toList();
    }

    private CompletableFuture<String> remove(Order order) {
        return Outcome.ofAll(table.routes.ownedBy(order.name).stream()
                        .filter(route -> !wishes.wants(route))
                        .map(table.routes::delete))
                .thenApply(outcome -> {
                    if (outcome.ok()) {
                        table.forget(order.name);
                        orders.remove(order.name, order);
                    } else {
                        failed(order);
                    }
                    return outcome.problem();
                });
    }

    /** Its own instruction usually follows. None does if the route is given back before that is sent, so it must then take it again. */
    private void lostARoute(String name) {
        Order order = orders.get(name);
        if (order != null && toRetry.add(order)) {
            order.due = context.now() + context.pace().retry().nanosAfter(1);
        }
    }

    private void failed(Order order) {
        if (orders.get(order.name) == order) {
            order.due = context.now() + context.pace().retry().nanosAfter(++order.failures);
            toRetry.add(order);
        }
    }

    private void correct(Order order, Answer.Builder answer) {
        if (order.entry != null) {
            HeadendMessage.Update.Builder update =
                    HeadendMessage.Update.newBuilder().setEntry(order.entry).setRefusal(answer.getRefusal());
            session.update((answer.hasKept() ? update.setKept(answer.getKept()) : update).build());
        } else if (answer.getRefusal().isEmpty()) {
            session.removed(order.name);
        }
    }
}
