package dev.waymark.db.lease;

import com.google.common.base.Ticker;
import java.util.concurrent.TimeUnit;

/** This replica's hold on the lease, by its own clock. A term that has once lapsed is over, even if a renewal then succeeds. */
final class Tenure {
    private final Ticker ticker;
    private long epoch;
    private long endNanos;
    private boolean endless;

    Tenure(Ticker ticker) {
        this.ticker = ticker;
    }

    /** 0 if it has none. */
    synchronized long epoch() {
        if (!endless && ticker.read() - endNanos >= 0) {
            epoch = 0;
        }
        return epoch;
    }

    /** Zero if that term is over, and {@code Long.MAX_VALUE} if it has no end. */
    synchronized long remainingMillis(long term) {
        if (term == 0 || epoch() != term) {
            return 0;
        }
        return endless ? Long.MAX_VALUE : Math.max(1, TimeUnit.NANOSECONDS.toMillis(endNanos - ticker.read()));
    }

    synchronized void begin(long term, long untilNanos, boolean withoutEnd) {
        epoch = term;
        endNanos = untilNanos;
        endless = withoutEnd;
    }

    synchronized void extend(long untilNanos) {
        if (epoch() != 0) {
            endNanos = untilNanos;
        }
    }

    synchronized void end() {
        epoch = 0;
    }
}
