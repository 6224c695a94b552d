package dev.waymark.igp.isis.listener;

import dev.waymark.igp.isis.LevelDatabase;
import dev.waymark.igp.isis.LspId;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * The LSPs of which a neighbour has an older instance, or none. A router would flood its own copy and so settle the matter. The listener
 * floods nothing: if the neighbour sticks to its word, it is the listener's copy that goes.
 */
final class Doubts {
    /** Time for another router to correct the neighbour, and for a CSNP to show that. */
    private static final Duration GRACE = Duration.ofSeconds(15);

    private final Map<LspId, Instant> since = new HashMap<>();
    private final LevelDatabase database;

    Doubts(LevelDatabase database) {
        this.database = database;
    }

    /** Tells whether the copy has now been given up. */
    boolean raise(LspId id, Instant now) {
        if (now.isBefore(since.computeIfAbsent(id, key -> now).plus(GRACE))) {
            return false;
        }
        settle(id);
        database.remove(id);
        return true;
    }

    void settle(LspId id) {
        since.remove(id);
    }

    void prune() {
        since.keySet().removeIf(id -> database.held(id) == null);
    }
}
