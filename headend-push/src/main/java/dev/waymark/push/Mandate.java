package dev.waymark.push;

import java.util.function.LongSupplier;

/**
 * A controller's right to instruct routers, for one term.
 *
 * @param epoch 0 where no other controller is ever to be told from this one
 * @param remainingMillis how long the term is sure to last: 0 once it is over, and {@link #ENDLESS} if it has no end
 */
public record Mandate(long epoch, LongSupplier remainingMillis) {
    public static final long ENDLESS = Long.MAX_VALUE;
    public static final Mandate SOLE = new Mandate(0, () -> ENDLESS);
    public static final Mandate NONE = new Mandate(0, () -> 0);

    public boolean holds() {
        return remainingMillis.getAsLong() > 0;
    }
}
