package dev.waymark.push.gribi;

import java.time.Duration;

/**
 * One router to program.
 *
 * @param node its name or router ID in the topology
 * @param ids the IDs of next hops and groups that are Waymark's, and with them the routes that use those groups
 * @param electionHigh the upper 64 bits of the election ID, whose lower 64 are the epoch
 * @param repeatedLabels whether the router is known to push a stack as given if a label is in it twice
 */
public record Target(
        String node,
        Access access,
        String networkInstance,
        Duration fibTimeout,
        IdRange ids,
        long electionHigh,
        boolean repeatedLabels) {}
