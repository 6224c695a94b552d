package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.ospf.LsaHeader;
import dev.waymark.igp.ospf.LsaId;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The LSAs of which a neighbour has sent an older instance than the listener holds. A router would send its own back (RFC 2328 section 13,
 * step 8). The listener sends no LSA, so it keeps silent: a late copy then stays away, and one that the neighbour really holds comes again.
 */
final class OlderCopies {
    private static final int MOST = 65_536;
    private static final Duration LEAST_RETRANSMIT_INTERVAL = Duration.ofSeconds(1);
    private static final Duration MEMORY = Duration.ofMinutes(2);

    private record Sighting(LsaHeader header, Instant at) {}

    private final Map<LsaId, Sighting> sightings = new LinkedHashMap<>();

    /** Notes a copy, and tells whether the neighbour has retransmitted it. */
    boolean isInsistedOn(LsaHeader header, Instant now) {
        Sighting first = sightings.get(header.id());
        if (first != null && first.header.isSameInstanceAs(header)) {
            return !now.isBefore(first.at.plus(LEAST_RETRANSMIT_INTERVAL));
        }
        forget(header.id());
        if (sightings.size() < MOST) {
            sightings.put(header.id(), new Sighting(header, now));
        }
        return false;
    }

    void forget(LsaId id) {
        sightings.remove(id);
    }

    void expire(Instant now) {
        Iterator<Sighting> oldestFirst = sightings.values().iterator();
        while (oldestFirst.hasNext() && oldestFirst.next().at.plus(MEMORY).isBefore(now)) {
            oldestFirst.remove();
        }
    }
}
