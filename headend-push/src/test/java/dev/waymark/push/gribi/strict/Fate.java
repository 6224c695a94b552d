package dev.waymark.push.gribi.strict;

import java.util.List;
import java.util.Random;

/** What a router does with an operation that is in order. */
public enum Fate {
    PROGRAMMED,
    FAILED,
    FIB_FAILED,
    /** Acknowledged for the RIB alone, as when another protocol's route is preferred. */
    RIB_ONLY,
    /** Neither carried out nor answered. */
    LOST,
    /** Carried out, but not answered. */
    UNANSWERED;

    public static Fate any(Random random) {
        List<Fate> all = List.of(values());
        return all.get(random.nextInt(all.size()));
    }
}
