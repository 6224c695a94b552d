package dev.waymark.controller.policy;

import com.google.common.collect.Collections2;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.controller.policy.Computed.Order;
import dev.waymark.push.Headends;
import dev.waymark.push.Origin;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every policy with its newest answer, which it hands to the headends. Its lock is never held during a search or a commit: a {@link Job}
 * is taken out, computed, and adopted if nothing has changed meanwhile. Readers take no lock.
 */
final class Plan {
    /**
     * Policies that are computed together, since disjoint groups join them.
     *
     * @param seen each as the plan had it; null for one that a trial adds
     */
    record Job(Scene scene, List<Task> tasks, List<@Nullable Computed> seen) {}

    enum Adoption {
        DONE,
        /** The routes are from an earlier scene. They hold on this one, which may have better. */
        LATE,
        REFUSED
    }

    private final Headends headends;
    private final Changes changes;
    private final InstantSource clock;
    private final NavigableMap<String, Computed> byName = new ConcurrentSkipListMap<>();
    final Origins origins = new Origins();
    private final Claims claims = new Claims();
    private final Trail trail = new Trail();

    /** The headends and endpoints, as policies write them. */
    private final Multiset<String> ends = HashMultiset.create();

    private volatile Scene scene = Scene.empty();
    private Bindings bindings = new Bindings(scene, claims);

    Plan(Headends headends, Changes changes, InstantSource clock) {
        this.headends = headends;
        this.changes = changes;
        this.clock = clock;
    }

    Scene scene() {
        return scene;
    }

    NavigableMap<String, Computed> byName() {
        return Collections.unmodifiableNavigableMap(byName);
    }

    Stream<Computed> policies() {
        return byName.values().stream();
    }

    /** Gives the policies whose ends now mean other routers, and those that this concerns. */
    synchronized Set<String> turnTo(Scene next) {
        Scene before = scene;
        scene = next;
        trail.turned(before, next);
        origins.sceneTurned();
        bindings = new Bindings(next, claims);
        Set<String> moved = Set.copyOf(
                Sets.filter(ends.elementSet(), end -> !Identity.readsAlike(end, before.engine(), next.engine())));
        return moved.isEmpty()
                ? Set.of()
                : declare(
                        policies()
                                .map(Computed::intent)
                                .filter(intent -> moved.contains(intent.from()) || moved.contains(intent.to()))
                                .toList(),
                        Set.of(),
                        origins.scene(Origin.Kind.TOPOLOGY));
    }

    /** Takes policies in and out, and gives those that are now to be computed. Until then their headends keep what they have. */
    synchronized Set<String> declare(Collection<Intent> intents, Collection<String> deletes) {
        return declare(intents, deletes, Origin.now(Origin.Kind.POLICY));
    }

    private Set<String> declare(Collection<Intent> intents, Collection<String> deletes, Origin origin) {
        Set<String> due = new LinkedHashSet<>();
        for (String name : deletes) {
            Computed gone = byName.remove(name);
            if (gone != null) {
                leave(gone.seat(), due);
                origins.take(name, false);
                publish(gone.seat(), null, false, origin);
                changes.replaced(gone, null);
                trail.deleted(name);
            }
        }
        for (Intent intent : intents) {
            Seat seat = Seat.of(intent, scene.engine());
            Computed before = byName.get(intent.name());
            if (before != null) {
                leave(before.seat(), due);
            }
            claims.add(seat);
            ends.addAll(List.of(intent.from(), intent.to()));
            due.add(intent.name());
            claims.concerned(seat).forEach(due::add);
            replace(before, reseated(before, seat));
        }
        due.retainAll(byName.keySet());
        origins.note(due, origin);
        outdate(due);
        return due;
    }

    /** Has policies searched for again. No job that was taken out before is adopted: it may lack the other side of a group. */
    synchronized void outdate(Collection<String> names) {
        origins.note(Collections2.filter(names, byName::containsKey), Origin.now(Origin.Kind.POLICY));
        names.forEach(name -> byName.computeIfPresent(name, (same, policy) -> policy.outdated()));
    }

    /** Runs a step on the claims as they would be after an edit. */
    synchronized <T> T suppose(Collection<Seat> seats, Collection<String> deletes, Function<Orders, T> step) {
        List<Seat> replaced = Stream.concat(seats.stream().map(Seat::name), deletes.stream())
                .map(byName::get)
                .filter(Objects::nonNull)
                .map(Computed::seat)
                .toList();
        replaced.forEach(claims::remove);
        seats.forEach(claims::add);
        try {
            return step.apply(orders());
        } finally {
            seats.forEach(claims::remove);
            replaced.forEach(claims::add);
        }
    }

    /** The same on the claims as they are. */
    synchronized <T> T inspect(Function<Orders, T> step) {
        return step.apply(orders());
    }

    /** Whether a policy that claims the traffic is yet to be computed, or has been given it. */
    synchronized boolean expects(Claims.Traffic traffic, Predicate<HeadendPolicy> isGiven) {
        return claims.claimants(traffic)
                .map(byName::get)
                .anyMatch(policy -> policy != null
                        && (!policy.current() || isGiven.test(policy.order().policy())));
    }

    synchronized Optional<String> claimant(Claims.Traffic traffic) {
        return claims.claimants(traffic)
                .findFirst()
                .map(byName::get)
                .map(policy -> policy.intent().entry());
    }

    synchronized Optional<Job> job(String name) {
        return Optional.ofNullable(byName.get(name)).map(policy -> job(policy.seat()));
    }

    synchronized Job job(Seat first) {
        List<Seat> seats = new ArrayList<>(List.of(first));
        Set<String> names = Sets.newHashSet(first.name());
        Set<String> groups = new HashSet<>();
        for (int i = 0; i < seats.size(); i++) {
            seats.get(i)
                    .intent()
                    .groups()
                    .filter(groups::add)
                    .flatMap(group -> claims.sides(group).stream())
                    .filter(side -> names.add(side.name()))
                    .forEach(seats::add);
        }
        List<@Nullable Computed> seen = new ArrayList<>();
        seats.forEach(seat -> seen.add(byName.get(seat.name())));
        return new Job(scene, seats.stream().map(this::task).toList(), seen);
    }

    /**
     * Pushes what a job's routes change.
     *
     * @param holds whether the routes are still sound on a later scene
     * @param hasty whether they are repairs, searched for in little time
     */
    @SuppressWarnings("ReferenceEquality") // Any change makes a new object, also one that leaves it equal.
    synchronized Adoption adopt(Job job, List<Route> routes, Predicate<Scene> holds, boolean hasty) {
        boolean late = job.scene.serial() != scene.serial();
        if (IntStream.range(0, routes.size())
                        .anyMatch(i -> byName.get(job.tasks.get(i).seat().name()) != job.seen.get(i))
                || (late && !holds.test(scene))) {
            return Adoption.REFUSED;
        }
        for (int i = 0; i < routes.size(); i++) {
            Computed before = Objects.requireNonNull(job.seen.get(i));
            Order order = orders().of(before.seat(), routes.get(i), before.current() ? before.order() : Order.NONE);
            boolean same = Objects.equals(order.entry(), before.order().entry());
            Computed after = new Computed(
                    before.seat(),
                    routes.get(i),
                    true,
                    hasty ? 0 : job.scene.serial(),
                    order,
                    same ? before.since() : clock.instant());
            replace(before, after);
            Origin origin = origins.take(before.name(), hasty);
            if (!same) {
                publish(before.seat(), order.entry(), hasty, origin);
            }
            trail.adopted(after, job.scene);
        }
        return late ? Adoption.LATE : Adoption.DONE;
    }

    synchronized void trace(@Nullable PathListener listener) {
        trail.tell(listener, scene);
    }

    private Orders orders() {
        return new Orders(scene, claims, bindings);
    }

    private void leave(Seat seat, Set<String> concerned) {
        claims.remove(seat);
        ends.remove(seat.intent().from());
        ends.remove(seat.intent().to());
        claims.concerned(seat).forEach(concerned::add);
    }

    private Computed reseated(@Nullable Computed before, Seat seat) {
        boolean current = before != null
                && before.current()
                && before.intent().policy().equals(seat.intent().policy());
        if (before != null && before.seat().headend().equals(seat.headend())) {
            return new Computed(seat, before.route(), current, 0, before.order(), before.since());
        }
        if (before != null) {
            publish(before.seat(), null, false, null);
        }
        RouterEntry untouched = Headends.asItIs(seat.intent().entry());
        publish(seat, untouched, false, null);
        // A headend that is given by its address changes its name here each time that it leaves the topology, and is
        // still to be damped.
        Route route = before != null && current ? before.route() : null;
        return new Computed(seat, route, current, 0, Order.of(untouched, null), clock.instant());
    }

    private Task task(Seat seat) {
        Computed known = byName.get(seat.name());
        Task.Pushing pushing = !headends.isConnected(seat.headend())
                ? Task.Pushing.DISCONNECTED
                : headends.isPushing() ? Task.Pushing.ON : Task.Pushing.PAUSED;
        boolean leaving =
                pushing == Task.Pushing.ON && known != null && known.order().entry() == null;
        return new Task(
                seat,
                known == null ? null : known.route(),
                known != null
                        && known.current()
                        && known.intent().candidates().equals(seat.intent().candidates()),
                leaving
                        ? HeadendPolicy.getDefaultInstance()
                        : headends.report(seat.headend(), seat.intent().entry())
                                .getInstalled()
                                .getPolicy(),
                pushing,
                Set.of());
    }

    private void replace(@Nullable Computed before, Computed after) {
        byName.put(after.name(), after);
        changes.replaced(before, after);
    }

    private void publish(Seat seat, @Nullable RouterEntry entry, boolean urgent, @Nullable Origin origin) {
        headends.change(seat.headend(), seat.intent().entry(), entry, urgent && entry != null, origin);
    }
}
