package dev.waymark.push.gribi;

import java.time.Duration;

/**
 * The times that are the same for all routers.
 *
 * @param tick how often a connection looks at the clock
 * @param redial between attempts to connect
 * @param retry between attempts at what a router has failed to do
 * @param probe how often a quiet router is asked who is primary
 * @param audit how often a quiet router's entries are read back
 */
record Pace(Duration tick, Backoff redial, Backoff retry, Duration probe, Duration audit) {
    static final Pace DEFAULT = new Pace(
            Duration.ofMillis(250),
            new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(30)),
            new Backoff(Duration.ofSeconds(5), Duration.ofMinutes(5)),
            Duration.ofSeconds(30),
            Duration.ofMinutes(5));

    record Backoff(Duration first, Duration longest) {
        long nanosAfter(int failures) {
            return (long) Math.min((double) longest.toNanos(), Math.scalb((double) first.toNanos(), failures - 1));
        }
    }
}
