package dev.waymark.igp.ospf.listener;

import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.source.Feed;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Passes adverts on to the feed, and remembers one area's graph. */
final class Adverts implements AdvertSink {
    private final Feed feed;
    private final Map<Area, Map<Vertex, Advert>> byArea = new HashMap<>();
    private boolean changed;

    Adverts(Feed feed) {
        this.feed = feed;
    }

    @Override
    public void put(Advert advert) {
        in(advert.area()).put(advert.vertex(), advert);
        feed.put(advert);
        changed = true;
    }

    @Override
    public void withdraw(Area area, Vertex vertex) {
        in(area).remove(vertex);
        feed.withdraw(area, vertex);
        changed = true;
    }

    @Override
    public void report(Finding finding) {
        feed.report(finding);
        changed = true;
    }

    /** Whether anything was passed on since the last call. */
    boolean takeChanged() {
        boolean before = changed;
        changed = false;
        return before;
    }

    /** Whether a router and another agree that they are linked, directly or by a LAN (RFC 2328 section 16.1, step 2b). */
    boolean isLinked(Area area, Vertex.Router router) {
        return linked(area, router)
                .flatMap(next -> next instanceof Vertex.Lan ? linked(area, next) : Stream.of(next))
                .anyMatch(other -> !other.equals(router));
    }

    private Stream<Vertex> linked(Area area, Vertex vertex) {
        return listedBy(area, vertex).filter(next -> listedBy(area, next).anyMatch(vertex::equals));
    }

    private Stream<Vertex> listedBy(Area area, Vertex vertex) {
        Advert advert = in(area).get(vertex);
        if (advert instanceof Advert.Router router) {
            return router.adjacencies().stream().map(Adjacency::neighbour);
        }
        return advert instanceof Advert.Lan lan ? lan.members().stream().map(Vertex.class::cast) : Stream.empty();
    }

    private Map<Vertex, Advert> in(Area area) {
        return byArea.computeIfAbsent(area, key -> new HashMap<>());
    }
}
