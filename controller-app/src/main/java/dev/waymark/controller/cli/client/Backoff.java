package dev.waymark.controller.cli.client;

import com.google.common.primitives.Ints;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** How long to wait between the tries of one request that a busy controller turns away. */
public final class Backoff {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final long FIRST_MS = 100;
    private static final long LONGEST_MS = 5_000;

    private long stepMs = FIRST_MS;
    private long waitedMs;

    /** Empty once it is time to give up. The random part keeps clients that were shed together from coming back together. */
    public Optional<Duration> next(Optional<String> retryAfter) {
        long askedMs = TimeUnit.SECONDS.toMillis(
                retryAfter.map(Ints::tryParse).filter(seconds -> seconds >= 0).orElse(1));
        long waitMs = askedMs + ThreadLocalRandom.current().nextLong(stepMs / 2, stepMs);
        stepMs = Math.min(2 * stepMs, LONGEST_MS);
        waitedMs += waitMs;
        return waitedMs > PATIENCE.toMillis() ? Optional.empty() : Optional.of(Duration.ofMillis(waitMs));
    }
}
