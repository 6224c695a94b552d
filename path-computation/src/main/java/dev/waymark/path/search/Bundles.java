package dev.waymark.path.search;

import dev.waymark.path.query.SidChoice;
import dev.waymark.topology.Link;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Topology;
import dev.waymark.topology.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The adjacency segments into one router. A SID that a router has on several links sends traffic over all of them. */
final class Bundles {
    private static final int RANKS = 4;

    private final Topology topology;
    private final SidChoice choice;
    private final List<Arrival> arrivals = new ArrayList<>();
    private final int[] endOfRank = new int[RANKS];

    Bundles(Topology topology, SidChoice choice) {
        this.topology = topology;
        this.choice = choice;
    }

    /** SIDs without the backup flag come first, and then those that outlive a restart. */
    static int rank(SidFlags flags) {
        return (flags.backup() ? 2 : 0) + (flags.persistent() ? 0 : 1);
    }

    /**
     * Adds a SID, if this is the first of its links, all lead to one router, and the request permits its flags on each.
     *
     * @param flagsOn null for a link that lacks the SID
     */
    void add(
            int link,
            SidFlags flags,
            Function<Link, @Nullable SidFlags> flagsOn,
            Function<List<Integer>, Arrival> over) {
        Wiring wiring = topology.wiring();
        List<Integer> links = new ArrayList<>(1);
        for (int other : wiring.out(wiring.from(link))) {
            SidFlags there = other == link ? flags : flagsOn.apply(topology.link(other));
            if (there != null) {
                if (other < link || wiring.to(other) != wiring.to(link) || !choice.permits(there)) {
                    return;
                }
                links.add(other);
            }
        }
        arrivals.add(endOfRank[rank(flags)], over.apply(links));
        for (int rank = rank(flags); rank < RANKS; rank++) {
            endOfRank[rank]++;
        }
    }

    List<Arrival> bestFirst() {
        return arrivals;
    }
}
