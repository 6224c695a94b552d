package dev.waymark.controller.replica;

import dev.waymark.db.lease.LeaseSettings;
import java.time.Duration;

/**
 * The section {@code waymark.replica}.
 *
 * @param waitForSources how long a replica that has taken over from a lost leader holds its pushes, at most, for a live topology
 */
public record ReplicaSettings(LeaseSettings lease, Duration waitForSources) {
    public static final Duration DEFAULT_WAIT_FOR_SOURCES = Duration.ofSeconds(30);
}
