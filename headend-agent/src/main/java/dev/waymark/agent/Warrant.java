package dev.waymark.agent;

import dev.waymark.api.v1.ControllerMessage;

/**
 * Whether the controller on a stream is sure to lead still. Each promise counts from the moment that the agent asked for it, so no delay on
 * the way, and no pause of the controller, can stretch it into the next leader's term. Times are milliseconds since the hello.
 */
final class Warrant {
    private static final long ENDLESS = Long.MAX_VALUE;
    private static final long SHORTEST_INTERVAL = 100;

    /** How long a controller whose promise has run out may be silent. */
    private static final long SILENCE = 2000;

    private long validUntil = ENDLESS;
    private long interval;
    private long lastCheck;
    private long unansweredSince = ENDLESS;

    void grant(ControllerMessage.Lease lease) {
        long valid = Integer.toUnsignedLong(lease.getValidMs());
        validUntil = lease.hasValidMs() ? lease.getAtMs() + valid : ENDLESS;
        interval = Math.max(SHORTEST_INTERVAL, valid / 4);
    }

    /** Any message shows that the controller runs, though its answer may wait behind instructions. */
    void heard() {
        unansweredSince = ENDLESS;
    }

    boolean holds(long now) {
        return now < validUntil;
    }

    /** Whether to ask now. It takes a yes as done. */
    boolean check(long now) {
        if (validUntil == ENDLESS || now - lastCheck < interval) {
            return false;
        }
        lastCheck = now;
        unansweredSince = Math.min(unansweredSince, now);
        return true;
    }

    boolean isLost(long now) {
        return !holds(now) && unansweredSince != ENDLESS && now - unansweredSince >= SILENCE;
    }
}
