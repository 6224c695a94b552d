package dev.waymark.push;

import java.time.Duration;

/**
 * The change that an instruction follows from.
 *
 * @param nanos when it was made, by {@link System#nanoTime}
 */
public record Origin(Kind kind, long nanos) {
    public enum Kind {
        /** The topology broke a list on one of its own links. */
        REPAIR,
        /** Any other change of the topology. */
        TOPOLOGY,
        /** A policy was written or deleted, or had to be computed again. */
        POLICY
    }

    public static Origin now(Kind kind) {
        return new Origin(kind, System.nanoTime());
    }

    public Duration age() {
        return Duration.ofNanos(System.nanoTime() - nanos);
    }
}
