package dev.waymark.controller.policy;

import java.time.Duration;

/**
 * How long the planner holds on to things on a live topology.
 *
 * @param repair a repair stays installed this long after the failure that sets it off
 * @param flap a link that has failed twice is avoided until it has been steady this long
 */
public record Holds(Duration repair, Duration flap) {
    public static final Holds DEFAULT = new Holds(Duration.ofSeconds(30), Duration.ofSeconds(10));
}
