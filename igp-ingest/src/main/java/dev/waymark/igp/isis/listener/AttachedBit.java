package dev.waymark.igp.isis.listener;

import dev.waymark.topology.SystemId;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the listener from being the reason for a router's attached bit, which draws its area's default route. ISO 10589 sets the bit only
 * for a path to another area, and the listener never looks like one. FRR sets it for any level-2 adjacency. So where a router sets the bit
 * with no level-2 neighbour but the listener, the listener leaves level 2, and watches the bit at level 1.
 */
final class AttachedBit {
    /** A router does not change the LSPs of both levels at the same moment. */
    private static final Duration SETTLING = Duration.ofSeconds(2);

    /** Twice the interval that FRR keeps between its LSPs by default. */
    private static final Duration TIME_TO_CLEAR = Duration.ofMinutes(1);

    private enum Phase {
        WATCHING,
        SUSPECTING,
        /** The listener has left, and the bit is still set. */
        LEFT,
        /** The bit went with the listener. When it is back, the router has a real level-2 neighbour. */
        CLEARED,
        /** The bit stayed without the listener. */
        EXCUSED
    }

    private final SystemId self;
    private final View level1;
    private final View level2;
    private Phase phase = Phase.WATCHING;
    private Instant since = Instant.MIN;
    private Instant lastSight = Instant.MIN;
    private @Nullable SystemId suspect;
    private long versionsSeen = -1;

    AttachedBit(SystemId self, View level1, View level2) {
        this.self = self;
        this.level1 = level1;
        this.level2 = level2;
    }

    void tick(List<Neighbour> level2Neighbours, Instant now) {
        if (!level1.isInUse()) {
            if (!now.isBefore(lastSight.plus(TIME_TO_CLEAR))) {
                enter(Phase.WATCHING, now);
            }
            return;
        }
        lastSight = now;
        if (suspect != null && keepsOffLevel2()) {
            boolean set = level1.database.setsAttachedBit(suspect);
            if (phase == Phase.LEFT && !set) {
                enter(Phase.CLEARED, now);
            } else if (phase == Phase.LEFT && !now.isBefore(since.plus(TIME_TO_CLEAR))) {
                enter(Phase.EXCUSED, now);
            } else if (phase == Phase.CLEARED && (set || !hasOtherNeighbours(level1, suspect))) {
                enter(Phase.WATCHING, now);
            }
        } else if (level2.isInUse()) {
            watch(level2Neighbours, now);
        }
    }

    private void watch(List<Neighbour> neighbours, Instant now) {
        if (versionsSeen != level1.version() + level2.version()) {
            versionsSeen = level1.version() + level2.version();
            // Two routers on the listener's link are each other's neighbours, whatever their LSPs say during a change
            // of DIS.
            suspect = neighbours.size() == 1 && isMisled(neighbours.get(0).id())
                    ? neighbours.get(0).id()
                    : null;
        }
        if (suspect == null) {
            enter(Phase.WATCHING, now);
        } else if (phase == Phase.WATCHING) {
            enter(Phase.SUSPECTING, now);
        } else if (phase == Phase.SUSPECTING && !now.isBefore(since.plus(SETTLING))) {
            enter(Phase.LEFT, now);
        }
    }

    private boolean isMisled(SystemId router) {
        return level1.database.setsAttachedBit(router)
                && hasOtherNeighbours(level1, router)
                && !hasOtherNeighbours(level2, router);
    }

    private boolean hasOtherNeighbours(View level, SystemId router) {
        return level.database.neighboursOf(router).stream().anyMatch(id -> !id.equals(self));
    }

    private void enter(Phase next, Instant now) {
        phase = next;
        since = now;
    }

    boolean keepsOffLevel2() {
        return phase == Phase.LEFT || phase == Phase.CLEARED;
    }

    Condition condition() {
        return Condition.away(
                suspect + " has no other level-2 neighbour, and would set its attached bit for the listener alone;"
                        + " the listener returns when it has one");
    }
}
