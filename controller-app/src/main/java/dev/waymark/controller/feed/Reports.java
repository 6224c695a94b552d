package dev.waymark.controller.feed;

import dev.waymark.topology.Finding;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** A feed's recent findings about packets. They belong to no advertisement, so only time can end them. */
final class Reports {
    static final int MOST = 100;
    static final Duration LIFETIME = Duration.ofHours(1);

    private final Map<Finding, Instant> lastSeen = new LinkedHashMap<>();

    /** Whether the list has changed. */
    boolean add(Finding finding, Instant now) {
        return (lastSeen.size() < MOST || lastSeen.containsKey(finding)) && lastSeen.put(finding, now) == null;
    }

    /** Whether the list has changed. */
    boolean expire(Instant now) {
        return lastSeen.values().removeIf(seen -> now.isAfter(seen.plus(LIFETIME)));
    }

    Set<Finding> all() {
        return lastSeen.keySet();
    }
}
