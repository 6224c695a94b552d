package dev.waymark.controller.policy;

import com.google.common.collect.Lists;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.controller.replica.Errand;
import dev.waymark.db.declared.Declarations;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.sql.News;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Lets the operators' writes take turns, over all replicas, and brings the plan up to what the others have written. */
@Component
public class Turns implements Errand {
    /** Within a turn only the leader's bindings and contexts can come between. */
    private static final int MOST_TRIES = 5;

    private final Declarations store;
    private final Ledger ledger;
    private final Planner planner;
    private final PauseSwitch pause;
    private volatile Runnable preparation = () -> {};
    private boolean taken;

    Turns(Declarations store, Ledger ledger, Planner planner, PauseSwitch pause) {
        this.store = store;
        this.ledger = ledger;
        this.planner = planner;
        this.pause = pause;
    }

    /** Has something else that writes are checked against brought up to date before each. */
    public void prepareWith(Runnable step) {
        preparation = step;
    }

    @Override
    public synchronized void catchUp() {
        while (!takeNews()) {
            // This replica's own commit came between, and may not have been the last.
        }
        planner.settleContexts();
    }

    /** Runs work on all that is committed, while no other write happens. It is run again if its commit was overtaken. */
    <T> T write(Supplier<T> work) {
        store.requireReachable();
        synchronized (this) {
            if (taken) {
                return work.get();
            }
            taken = true;
            try {
                preparation.run();
                return store.inTurn(() -> attempt(work));
            } finally {
                taken = false;
            }
        }
    }

    /** For work that commits nothing, and so needs no database. */
    synchronized <T> T look(Supplier<T> work) {
        return work.get();
    }

    private <T> T attempt(Supplier<T> work) {
        for (int tries = 1; ; tries++) {
            catchUp();
            try {
                return work.get();
            } catch (Ledger.Outdated e) {
                if (tries == MOST_TRIES) {
                    throw new WaymarkException(
                            Failure.Code.UNAVAILABLE,
                            "other writes kept coming first, and nothing was changed; try again",
                            e);
                }
            }
        }
    }

    /** False if the news was out of date by the time that the plan could take it. */
    private boolean takeNews() {
        long base = ledger.revision();
        Declarations.Update update = store.since(base);
        if (update.revision() == base) {
            return true;
        }
        // A pause that was stored before these changes must hold them.
        pause.catchUp();
        List<Intent> changed = new ArrayList<>();
        Supplier<Optional<Set<String>>> adoption = () -> {
            if (ledger.revision() != base) {
                return Optional.empty();
            }
            update.policies().rows().stream()
                    .filter(this::isNew)
                    .map(Intent::of)
                    .forEach(changed::add);
            Set<String> concerned = planner.plan.declare(changed, gone(update.policies()));
            ledger.advance(update.revision());
            if (update.drains() != null) {
                concerned.addAll(planner.redrain(update.drains()));
            }
            if (update.groups() != null) {
                planner.regroup(update.groups());
            }
            return Optional.of(concerned);
        };
        Optional<Set<String>> concerned = update.groups() == null && update.drains() == null
                ? planner.binder.exclusively(adoption)
                : planner.inTurn(adoption);
        concerned.ifPresent(names -> planner.compute(names, Lists.transform(changed, Intent::policy)));
        return concerned.isPresent();
    }

    private boolean isNew(StoredPolicy stored) {
        Computed known = planner.plan.byName().get(stored.policy().getName());
        return known == null || !known.intent().stored().equals(stored);
    }

    private Set<String> gone(News<String, StoredPolicy> news) {
        if (!news.whole()) {
            return news.gone();
        }
        Set<String> stored =
                news.rows().stream().map(row -> row.policy().getName()).collect(Collectors.toSet());
        return planner.plan
                .policies()
                .filter(policy -> !policy.intent().isDelegated() && !stored.contains(policy.name()))
                .map(Computed::name)
                .collect(Collectors.toSet());
    }
}
