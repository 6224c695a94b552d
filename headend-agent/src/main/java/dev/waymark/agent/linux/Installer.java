package dev.waymark.agent.linux;

import com.google.common.base.Ticker;
import dev.waymark.agent.RefusedException;
import dev.waymark.agent.kernel.Item;
import dev.waymark.agent.kernel.Kernel;
import dev.waymark.agent.kernel.Link;
import dev.waymark.agent.kernel.Sysctl;
import dev.waymark.agent.kernel.TunnelSource;
import dev.waymark.agent.plan.Plan;
import dev.waymark.agent.plan.Planner;
import dev.waymark.agent.plan.RouterState;
import dev.waymark.api.v1.RouterEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Plans one entry at a time, and carries the plan out. */
final class Installer implements AutoCloseable {
    private final Kernel kernel;
    private final Failover failover;
    private final Planner planner = new Planner();
    private final Ledger ledger = new Ledger(this::change);
    private final Devices devices;
    private final Solicitor solicitor;
    private RouterState state;

    /** How an attempt ended, if it was not refused with nothing changed. */
    sealed interface Outcome {
        /** Nothing has changed, and a neighbour's answer is due. */
        record Waiting() implements Outcome {}

        /** The fault says why only a part is in the kernel, or is empty. */
        record Applied(String fault) implements Outcome {}
    }

    Installer(Kernel kernel, Failover failover, StateFolder folder) {
        this.kernel = kernel;
        this.failover = failover;
        devices = new Devices(kernel, folder);
        solicitor = new Solicitor(kernel::solicit, Ticker.systemTicker());
        state = read(kernel);
    }

    void refresh() {
        state = read(kernel);
        solicitor.answered(state.resolvedNeighbours());
    }

    /** A new entry goes in whole or not at all, while one that is in place keeps the parts that still work. */
    Outcome install(RouterEntry entry, boolean isNew) throws RefusedException {
        Plan plan = planner.plan(entry, state, devices.in(state));
        ledger.checkClaims(entry.getName(), plan);
        if (solicitor.solicit(plan.unresolved()) && plan.provisional()) {
            return new Outcome.Waiting();
        }
        if (isNew && !(plan.doubt().isEmpty() && plan.fault().isEmpty())) {
            throw new RefusedException(plan.doubt().isEmpty() ? plan.fault() : plan.doubt());
        }
        plan.source().ifPresent(TunnelSource::setIfUnset);
        apply(entry.getName(), plan);
        boolean explained = !plan.fault().isEmpty() && !plan.doubt().isEmpty();
        return new Outcome.Applied(explained ? plan.fault() + ": " + plan.doubt() : plan.fault());
    }

    void remove(String name) {
        apply(name, Plan.NOTHING);
    }

    /** Follows an attempt for every entry. False if it must be called again after a pause. */
    boolean tidy(boolean sweep) {
        boolean done = ledger.expire(state);
        if (sweep) {
            ledger.sweep(state);
        }
        devices.collect(state);
        planner.retainTables(ledger.tables());
        return done;
    }

    @Override
    public void close() {
        devices.close();
    }

    private void apply(String name, Plan plan) {
        Plan old = ledger.plan(name);
        try {
            plan.labelSpace().ifPresent(devices::fill);
            ledger.apply(name, plan, state);
        } catch (RuntimeException e) {
            old.labelSpace().ifPresent(devices::fill);
            throw e;
        }
        failover.arm(name, plan.standbys());
    }

    private void change(@Nullable Item from, @Nullable Item to) {
        if (to == null) {
            kernel.delete(Objects.requireNonNull(from));
        } else if (from == null) {
            kernel.add(to);
        } else {
            kernel.replace(to);
        }
    }

    private static RouterState read(Kernel kernel) {
        List<Link> links = kernel.links();
        List<Item> items = new ArrayList<>(kernel.routes());
        items.addAll(kernel.markedRules());
        return new RouterState(links, kernel.subnets(), kernel.neighbours(), items, Sysctl::get);
    }
}
