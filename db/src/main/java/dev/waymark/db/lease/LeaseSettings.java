package dev.waymark.db.lease;

import java.time.Duration;

/**
 * How a replica takes part.
 *
 * @param url where clients reach it, or empty
 * @param length how long a leader that has fallen silent keeps the others waiting
 */
public record LeaseSettings(String name, String url, Duration length) {
    public static final Duration DEFAULT_LENGTH = Duration.ofSeconds(6);

    /** The time between renewals. It is also the margin by which a leader stops before another may start. */
    Duration beat() {
        return length.dividedBy(6);
    }
}
