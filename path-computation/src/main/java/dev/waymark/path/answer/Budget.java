package dev.waymark.path.answer;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.path.search.Deadline;
import java.time.Duration;

/** How long a request may be searched for. */
public record Budget(Duration time, Deadline caller) {
    public static final Duration DEFAULT = Duration.ofSeconds(10);
    public static final int MOST_MS = 60_000;

    public static void validate(int askedMs) {
        if (Integer.compareUnsigned(askedMs, MOST_MS) > 0) {
            throw WaymarkException.badRequest(
                    "timeBudgetMs is " + Integer.toUnsignedString(askedMs) + "; the most is " + MOST_MS);
        }
    }

    /** With the time that a request asks for; 0 keeps this one. */
    public Budget asked(int askedMs) {
        validate(askedMs);
        return askedMs == 0 ? this : new Budget(Duration.ofMillis(askedMs), caller);
    }

    public Deadline start() {
        return Deadline.after(time).or(caller);
    }

    /** For further work of at most this long, such as explaining a failure. */
    public Deadline start(Duration most) {
        return Deadline.after(most).or(caller);
    }

    public WaymarkException spent(String search, String sought) {
        String cause = caller.hasPassed() ? " reached the caller's deadline" : " used its " + time.toMillis() + " ms";
        return new WaymarkException(
                Failure.Code.TIMEOUT, search + cause + " before it found " + sought + " or ruled one out");
    }
}
