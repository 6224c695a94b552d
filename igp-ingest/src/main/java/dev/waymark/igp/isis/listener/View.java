package dev.waymark.igp.isis.listener;

import dev.waymark.igp.isis.LevelDatabase;
import dev.waymark.igp.isis.LspEntry;
import dev.waymark.igp.isis.LspId;
import dev.waymark.topology.SystemId;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.source.Feed;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A level's database and its feed, which is told nothing until the database is complete. */
final class View {
    final LevelDatabase database;
    private final Feed feed;
    private boolean inUse;
    private Set<Vertex.Router> heardFrom = Set.of();
    private Optional<SystemId> narrowNeighbour = Optional.empty();
    private long commits;

    View(LevelDatabase database, Feed feed) {
        this.database = database;
        this.feed = feed;
    }

    boolean isInUse() {
        return inUse;
    }

    /** It changes with each commit. */
    long version() {
        return commits;
    }

    boolean hasLspOf(SystemId router) {
        LspEntry held = database.held(LspId.of(router));
        return held != null && !held.isPurge();
    }

    Optional<SystemId> narrowNeighbour() {
        return narrowNeighbour;
    }

    /** Passes on what has changed, and puts the view in use if it was not. */
    void publish(List<Neighbour> up) {
        Set<Vertex.Router> routers =
                up.stream().map(each -> new Vertex.Router(each.id().value())).collect(Collectors.toUnmodifiableSet());
        boolean changed = database.flush();
        if (!inUse || !routers.equals(heardFrom)) {
            heardFrom = routers;
            feed.heardFrom(routers);
        } else if (!changed) {
            return;
        }
        if (inUse) {
            feed.commit();
        } else {
            feed.synchronised();
        }
        inUse = true;
        commits++;
        narrowNeighbour = up.stream()
                .map(Neighbour::id)
                .filter(database::hasOnlyNarrowMetrics)
                .findFirst();
    }

    /** Takes the view out of use, and keeps its LSPs. */
    void suspend(Duration silence) {
        if (inUse) {
            inUse = false;
            feed.lost(silence);
            database.sinkEmptied();
        }
    }

    void lose(Duration silence) {
        suspend(silence);
        database.clear();
        // With nothing sent and nothing held, this only forgets which nodes had changed.
        database.flush();
    }
}
