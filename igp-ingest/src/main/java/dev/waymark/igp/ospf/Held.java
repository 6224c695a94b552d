package dev.waymark.igp.ospf;

import org.jspecify.annotations.Nullable;

/**
 * The database's copy of an LSA, and the rules by which another replaces it. A copy that was flushed or has aged out is remembered
 * for an hour. Times are seconds of the capture's own clock.
 *
 * @param born when the instance was originated, as its age tells; for a flush, when the instance before it was
 * @param deadline when it ages out or is forgotten, on the clock of the area where it was heard
 * @param rival what a router LSA said before, if that was different
 * @param swaps how often in a row a router LSA has quickly gone back to what its rival said
 */
record Held(
        Lsa lsa,
        boolean live,
        long heardAt,
        long born,
        AreaClock clock,
        long deadline,
        @Nullable Lsa rival,
        int swaps) {

    private static final int MIN_LS_INTERVAL = 5;

    /** Each hop adds a second to an LSA's age, so it seems born earlier than it was. */
    private static final int FLOODING_ALLOWANCE = 15;

    /** Ages are whole seconds, and two copies of one instance may have come by different ways. */
    private static final int AGE_JITTER = 2;

    private static final int QUICK_SWAP = 60;

    static Held of(Lsa lsa, long now, AreaClock clock, @Nullable Held before) {
        if (lsa.age() == Lsa.MAX_AGE) {
            long born = before == null ? now - AGE_JITTER : before.born;
            return new Held(lsa, false, now, born, clock, clock.listened() + Lsa.MAX_AGE, null, 0);
        }
        long deadline = lsa.doesNotAge() ? Long.MAX_VALUE : clock.listened() + Lsa.MAX_AGE - lsa.age();
        if (before == null || !before.live || lsa.type() != LsaType.ROUTER || lsa.saysTheSameAs(before.lsa)) {
            return new Held(lsa, true, now, now - lsa.age(), clock, deadline, null, 0);
        }
        boolean swapped = before.rival != null && lsa.saysTheSameAs(before.rival) && now - before.heardAt <= QUICK_SWAP;
        return new Held(lsa, true, now, now - lsa.age(), clock, deadline, before.lsa, swapped ? before.swaps + 1 : 0);
    }

    Held agedOut() {
        return new Held(lsa, false, heardAt, born, clock, deadline + Lsa.MAX_AGE, null, 0);
    }

    Held dropped() {
        return new Held(lsa, false, heardAt, born, clock, clock.listened() + Lsa.MAX_AGE, null, 0);
    }

    boolean isDue() {
        return clock.listened() >= deadline;
    }

    /** Whether it has gone back and forth between two contents, as it does when two routers each take it for their own. */
    boolean isContested() {
        return swaps >= 2;
    }

    boolean yieldsTo(Lsa offered, long now) {
        if (now < born - LsaHeader.MAX_AGE_DIFF) {
            // An older capture is being read after a newer one.
            return false;
        }
        int order = offered.compareInstance(lsa);
        if (lsa.age() == Lsa.MAX_AGE) {
            return order > 0 || isOriginatedAfterFlush(offered, now, order == 0);
        }
        long age = lsa.doesNotAge() ? lsa.age() : now - born;
        if (!live || age >= Lsa.MAX_AGE) {
            // The routers have dropped this copy, and its sequence number with it.
            return true;
        }
        return order != 0 ? order > 0 : offered.age() == Lsa.MAX_AGE || age - offered.age() > LsaHeader.MAX_AGE_DIFF;
    }

    /**
     * Routers forget a flushed LSA once all have acknowledged it, and its originator may then start again at any sequence number. A
     * capture need not show that moment, so age tells a new instance from a late copy of an old one.
     */
    private boolean isOriginatedAfterFlush(Lsa offered, long now, boolean identical) {
        long offeredBorn = now - offered.age();
        if (offered.age() == Lsa.MAX_AGE || offeredBorn < heardAt - FLOODING_ALLOWANCE) {
            return false;
        }
        return identical
                ? offeredBorn > born + AGE_JITTER && now - heardAt >= MIN_LS_INTERVAL
                : offeredBorn >= born - AGE_JITTER;
    }
}
