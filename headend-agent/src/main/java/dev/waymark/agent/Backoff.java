package dev.waymark.agent;

import io.grpc.Status;
import java.time.Duration;
import java.util.random.RandomGenerator;

/** How long to wait before the next attempt to connect. */
final class Backoff {
    private static final long FIRST_MILLIS = 250;
    private static final long LONGEST_MILLIS = 10_000;
    /** Two agents that claim one router take it from each other no more often than this. */
    private static final long REPLACED_MILLIS = 60_000;

    private static final Duration STABLE = Duration.ofSeconds(10);

    /** A standby says that a leader is near, so it is asked this often, for several times as long as a takeover needs. */
    private static final long EAGER_MILLIS = 500;

    private static final int EAGER_ROUNDS = 40;

    private final RandomGenerator random;
    private int eagerRounds;
    private long millis = FIRST_MILLIS;

    Backoff(RandomGenerator random) {
        this.random = random;
    }

    /** The jitter spreads out the headends of a controller that restarts. */
    Duration after(Status.Code end, Duration connectedFor) {
        if (connectedFor.compareTo(STABLE) >= 0) {
            millis = FIRST_MILLIS;
            eagerRounds = 0;
        }
        long base = end == Status.Code.ABORTED ? REPLACED_MILLIS : millis;
        millis = Math.min(2 * millis, LONGEST_MILLIS);
        return Duration.ofMillis(base + random.nextLong(base / 2));
    }

    /** The same after a round in which a replica answered that it does not lead. */
    Duration afterStandby() {
        if (isEager()) {
            eagerRounds++;
            millis = Math.min(millis, EAGER_MILLIS);
        }
        return after(Status.Code.UNAVAILABLE, Duration.ZERO);
    }

    boolean isEager() {
        return eagerRounds < EAGER_ROUNDS;
    }
}
