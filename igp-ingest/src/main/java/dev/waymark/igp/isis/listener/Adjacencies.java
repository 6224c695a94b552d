package dev.waymark.igp.isis.listener;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The neighbours on one link. Nothing is sent until a router's hello has been accepted. */
sealed interface Adjacencies permits PointToPoint, Broadcast {
    /** Takes an authentic hello, and those of its levels at which the router is acceptable, which may be none. */
    void hear(long mac, Hello hello, Set<Integer> levels, Instant now);

    /** Drops the neighbours whose hold time is over, and sends the hellos that are due. */
    void tick(Instant now);

    /** Ends the adjacencies of a level, and tells the routers. */
    void leave(int level, Instant now);

    List<Neighbour> at(int level);

    /** A number that changes whenever what was learnt at a level can no longer be relied on. */
    int generation(int level);

    /** Why the listener keeps off the link, though it has heard routers that it could accept. */
    Optional<Condition> hazard(int level, Instant now);
}
