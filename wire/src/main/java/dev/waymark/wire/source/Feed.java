package dev.waymark.wire.source;

import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Vertex;
import java.time.Duration;
import java.util.Set;

/**
 * Takes one view of the network: a link-state database, or a BGP peer's routes. It starts empty and out of use. One thread at a time may
 * call it, and no call waits for a computation.
 */
public interface Feed extends AdvertSink {
    /** Says that the changes since the last call belong together. Nothing is seen of them before. */
    void commit();

    /** Commits, and says that the view is now whole. From here on it is used. */
    void synchronised();

    /**
     * Says that the view is no longer kept up, and empties it. What was in use is held, so the source withdraws nothing first; when it is
     * back, it puts everything again. Changes that were not committed are dropped.
     *
     * @param silence how long ago the last sign of life came, since when changes may have been missed
     */
    void lost(Duration silence);

    /**
     * Names the routers that the view is heard from. A router that none of them has a path to sends no news, so another feed's word on it
     * is preferred. A feed that names none is taken to hear from every router. It takes effect with the next commit.
     */
    void heardFrom(Set<Vertex.Router> neighbours);
}
