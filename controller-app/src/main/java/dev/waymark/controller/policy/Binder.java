package dev.waymark.controller.policy;

import com.google.common.collect.Lists;
import dev.waymark.api.WaymarkException;
import dev.waymark.db.declared.Declarations;
import dev.waymark.push.Headends;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** On the leader, gives a binding to each policy that has come to lack one. No router hears of it before it is committed. */
final class Binder {
    private static final Logger LOG = LoggerFactory.getLogger(Binder.class);
    private static final Duration RETRY = Duration.ofSeconds(10);

    /** Time to catch up with the write that came first. */
    private static final Duration OVERTAKEN = Duration.ofMillis(200);

    private final Plan plan;
    private final Ledger ledger;
    private final Headends headends;
    private final InstantSource clock;
    private final AtomicReference<Instant> due = new AtomicReference<>(Instant.MAX);
    private final Lock choosing = new ReentrantLock();

    Binder(Plan plan, Ledger ledger, Headends headends, InstantSource clock) {
        this.plan = plan;
        this.ledger = ledger;
        this.headends = headends;
        this.clock = clock;
    }

    /** A binding may have been taken away, or have come free. */
    void reconsider() {
        due.set(Instant.MIN);
    }

    /** The same, where only these policies can be concerned. */
    void reconsider(Collection<String> names) {
        if (!lacking(names.stream()).isEmpty()) {
            reconsider();
        }
    }

    /** Gives the policies that are now to be computed. It stays due during an edit, whose commit must hold up no repair. */
    Set<String> runIfDue() {
        if (clock.instant().isBefore(due.get()) || !ledger.mayAllocate() || !choosing.tryLock()) {
            return Set.of();
        }
        try {
            due.set(Instant.MAX);
            return runFor(plan.byName().keySet());
        } finally {
            choosing.unlock();
        }
    }

    /** The same for some policies, at once. */
    Set<String> runFor(Collection<String> names) {
        List<String> lacking = lacking(names.stream());
        return lacking.isEmpty() || !ledger.mayAllocate() ? Set.of() : exclusively(() -> bind(lacking));
    }

    /** Runs a change from the choice of its bindings or contexts, which come from the same blocks, until the plan has it. */
    <T> T exclusively(Supplier<T> change) {
        choosing.lock();
        try {
            return change.get();
        } finally {
            choosing.unlock();
        }
    }

    private List<String> lacking(Stream<String> names) {
        return names.map(plan.byName()::get)
                .filter(policy -> policy != null
                        && plan.inspect(orders -> orders.bindings().isDue(policy.seat())))
                .map(Computed::name)
                .toList();
    }

    /** A block that is full is tried again, since a router's answer can free a label. */
    private Set<String> bind(List<String> lacking) {
        List<Intent> bound = Lists.transform(
                plan.inspect(orders -> orders.bindings()
                        .allocate(
                                lacking.stream()
                                        .map(plan.byName()::get)
                                        .filter(Objects::nonNull)
                                        .map(Computed::seat)
                                        .filter(orders.bindings()::isDue)
                                        .toList(),
                                headends)),
                Seat::intent);
        try {
            if (!bound.isEmpty()
                    && !ledger.allocate(
                            Declarations.Change.ofPolicies(Lists.transform(bound, Intent::stored), List.of()))) {
                due.compareAndSet(Instant.MAX, clock.instant().plus(OVERTAKEN));
                return Set.of();
            }
            if (bound.size() < lacking.size()) {
                due.compareAndSet(Instant.MAX, clock.instant().plus(RETRY));
            }
            return plan.declare(bound, Set.of());
        } catch (WaymarkException e) {
            LOG.warn("cannot store the new bindings of policies, and will try again: {}", e.getMessage());
            due.compareAndSet(Instant.MAX, clock.instant().plus(RETRY));
            return Set.of();
        }
    }
}
