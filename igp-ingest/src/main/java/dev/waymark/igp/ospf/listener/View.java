package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.ospf.AreaDatabase;
import dev.waymark.igp.ospf.LsaHeader;
import dev.waymark.igp.ospf.LsaId;
import dev.waymark.igp.ospf.listener.OspfSettings.AreaType;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.source.Feed;
import dev.waymark.wire.source.SourceStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The database from its first LSA to the loss of the last adjacency, and what the feed is told of it. */
final class View {
    private static final Set<Integer> V2_TYPES = Set.of(1, 2, 3, 4, 5, 7, 9, 10, 11);

    private final OspfSettings settings;
    private final Feed feed;
    private final Adverts adverts;
    private final AreaDatabase database;
    private Set<Vertex.Router> heardFrom = Set.of();
    private @Nullable Instant fullSince;
    private Instant heardAt;
    private boolean used;
    private boolean synchronised;

    View(OspfSettings settings, IgpOptions options, Feed feed, Instant now) {
        this.settings = settings;
        this.feed = feed;
        adverts = new Adverts(feed);
        database = new AreaDatabase(settings.version(), settings.instanceId(), settings.area(), options, adverts);
        heardAt = now;
    }

    AreaDatabase database() {
        return database;
    }

    boolean isSynchronised() {
        return synchronised;
    }

    /** Whether an LSA has a place in the area. OSPFv3 floods the types that it does not know (RFC 5340 section 2.9). */
    boolean admits(LsaId id) {
        return (settings.v3() || V2_TYPES.contains(id.type()))
                && (settings.areaType() == AreaType.NORMAL || !database.isAsWide(id));
    }

    boolean lacks(LsaHeader header, Instant now) {
        LsaHeader held = database.find(header.id(), now);
        return admits(header.id()) && (held == null ? !header.isFlushed() : header.isNewerThan(held));
    }

    boolean isLinked(long router, Instant now) {
        database.publish(now);
        return adverts.isLinked(database.area(), new Vertex.Router(router));
    }

    /** Follows the neighbours' states, and tells whether the database is still kept up. */
    boolean follow(Neighbours neighbours, Instant now) {
        boolean adjacent = neighbours.any(Neighbour::isAdjacent);
        boolean flooding = neighbours.any(each -> each.state().floods());
        used |= flooding;
        if (adjacent && fullSince == null) {
            fullSince = now;
        }
        for (Neighbour neighbour : neighbours.all()) {
            if (neighbour.isAdjacent() && neighbour.heardAt().isAfter(heardAt)) {
                heardAt = neighbour.heardAt();
            }
        }
        return fullSince != null ? adjacent : flooding || !used;
    }

    void publish(Neighbours neighbours, Instant now) {
        if (fullSince == null) {
            return;
        }
        if (neighbours.any(Neighbour::isCurrent)) {
            database.dropDoubted();
        }
        database.publish(now);
        Set<Vertex.Router> adjacent = neighbours.all().stream()
                .filter(Neighbour::isAdjacent)
                .map(each -> new Vertex.Router(each.id))
                .collect(Collectors.toUnmodifiableSet());
        boolean changed = adverts.takeChanged();
        if (!adjacent.equals(heardFrom)) {
            heardFrom = adjacent;
            feed.heardFrom(adjacent);
            changed = true;
        }
        if (synchronised) {
            if (changed) {
                feed.commit();
            }
        } else if (isWhole(neighbours) || !now.isBefore(fullSince.plus(settings.deadInterval()))) {
            synchronised = true;
            feed.synchronised();
        }
    }

    /** A router that has just started can be Full with the listener before it knows the network. It does once it is Full with another. */
    private boolean isWhole(Neighbours neighbours) {
        return neighbours.exchanges().stream()
                        .allMatch(exchange -> exchange.requests().size() == 0)
                && neighbours.any(
                        each -> each.isCurrent() && adverts.isLinked(database.area(), new Vertex.Router(each.id)));
    }

    void close(SourceStatus status, Instant now) {
        if (used) {
            feed.lost(Duration.between(heardAt, now));
        }
        if (fullSince != null) {
            status.count(SourceStatus.Counter.LOSSES);
        }
    }
}
