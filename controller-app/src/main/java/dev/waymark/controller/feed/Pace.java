package dev.waymark.controller.feed;

import java.time.Duration;

/**
 * How soon the topology follows its sources.
 *
 * @param quiet a burst of changes is over when none has come for this long
 * @param longestDelay no change waits longer for the end of its burst
 * @param grace how long a router is kept that is missing when its area is seen again
 */
public record Pace(Duration quiet, Duration longestDelay, Duration grace) {
    public static final Pace DEFAULT = new Pace(Duration.ofMillis(50), Duration.ofSeconds(1), Duration.ofMinutes(1));
}
