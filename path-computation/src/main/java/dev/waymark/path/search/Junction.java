package dev.waymark.path.search;

import dev.waymark.path.csid.Packing;
import dev.waymark.path.igp.Routes;
import dev.waymark.topology.Wiring;
import java.util.Map;
import java.util.Objects;

/**
 * Suffixes that can follow the anycast segment of a via. Whichever owner a branch reaches reads the same labels or SIDs, so they are
 * one list, though it may cost more from one owner than from another.
 *
 * @param vias as in each of the suffixes; the last of those vias is the anycast one
 * @param byOwner only the owners at which the list works
 */
record Junction(int vias, Map<Integer, Suffix> byOwner) {
    /** The suffix at one of the owners that a router's branches reach. */
    Suffix reachedFrom(int start, Routes routes, Wiring wiring) {
        int node = start;
        while (!routes.endsAt(node)) {
            node = wiring.to(routes.nextHops(node)[0]);
        }
        return Objects.requireNonNull(byOwner.get(node));
    }

    Packing packing() {
        return byOwner.values().stream().findFirst().map(Suffix::packing).orElse(Packing.EMPTY);
    }
}
