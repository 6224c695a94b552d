package dev.waymark.controller.policy;

import dev.waymark.db.declared.Declarations;
import dev.waymark.db.sql.Journal;
import org.springframework.stereotype.Component;

/**
 * What is stored, and the revision of it that the plan has. A write succeeds only on top of the newest revision, so whatever was checked
 * against the plan was checked against all that any replica has committed. Writers hold the {@link Binder}'s lock.
 */
@Component
final class Ledger {
    /** Another replica has committed first. Nothing was changed. */
    static final class Outdated extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final Declarations store;
    private volatile long revision = Journal.NONE;

    Ledger(Declarations store) {
        this.store = store;
    }

    long revision() {
        return revision;
    }

    /** The plan has taken in what was committed up to there. */
    void advance(long to) {
        revision = to;
    }

    /** Gives everything, for a plan that has nothing. */
    Declarations.Update load() {
        Declarations.Update all = store.since(Journal.NONE);
        revision = all.revision();
        return all;
    }

    /** Throws {@link Outdated} if the plan is behind. */
    void commit(Declarations.Change change) {
        long base = revision;
        if (!store.commit(base, change)) {
            throw new Outdated();
        }
        revision = base + 1;
    }

    /** For the leader's own choices. False if this replica does not lead, or the plan is behind. */
    boolean allocate(Declarations.Change change) {
        long base = revision;
        boolean done = store.allocate(base, change);
        revision = done ? base + 1 : base;
        return done;
    }

    boolean mayAllocate() {
        return store.mayAllocate();
    }
}
