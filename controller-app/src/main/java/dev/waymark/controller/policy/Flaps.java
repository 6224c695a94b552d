package dev.waymark.controller.policy;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Tells which links flap. One does from its second failure on, until it has been up or down for its hold, which doubles with each further
 * failure.
 */
final class Flaps {
    /** @param down those of the links that the topology now lacks */
    record Flapping(Set<String> links, Set<String> down) {
        static final Flapping NONE = new Flapping(Set.of(), Set.of());
    }

    private static final int MOST_DOUBLINGS = 5;

    private record History(int failures, boolean down, Instant heldUntil, Instant forgotten) {}

    private final Map<String, History> byLink = new HashMap<>();

    /** With a first hold of zero, no link ever flaps. */
    void note(Difference change, Instant now, Duration firstHold) {
        byLink.values().removeIf(history -> now.isAfter(history.forgotten));
        for (String link : change.removed()) {
            History before = byLink.get(link);
            byLink.put(link, history(before == null ? 1 : before.failures + 1, true, now, firstHold));
        }
        change.added()
                .forEach(link ->
                        byLink.computeIfPresent(link, (id, before) -> history(before.failures, false, now, firstHold)));
    }

    Flapping at(Instant now) {
        Map<String, History> held = Maps.filterValues(byLink, history -> now.isBefore(history.heldUntil));
        return new Flapping(
                Set.copyOf(held.keySet()),
                Set.copyOf(Maps.filterValues(held, History::down).keySet()));
    }

    private static History history(int failures, boolean down, Instant now, Duration firstHold) {
        Duration hold =
                failures < 2 ? Duration.ZERO : firstHold.multipliedBy(1L << Math.min(failures - 2, MOST_DOUBLINGS));
        return new History(failures, down, now.plus(hold), now.plus(firstHold.multipliedBy(2L << MOST_DOUBLINGS)));
    }
}
