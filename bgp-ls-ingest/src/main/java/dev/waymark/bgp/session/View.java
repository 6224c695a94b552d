package dev.waymark.bgp.session;

import com.google.common.collect.Sets;
import dev.waymark.bgp.linkstate.LinkStateTable;
import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.source.Feed;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/** What a feed has been given, so that a new table can take the place of the last. */
final class View implements AdvertSink {
    private final Feed feed;
    private Set<Key> given = new HashSet<>();
    private boolean inUse;

    private record Key(Area area, Vertex vertex) {}

    View(Feed feed) {
        this.feed = feed;
    }

    @Override
    public void put(Advert advert) {
        given.add(new Key(advert.area(), advert.vertex()));
        feed.put(advert);
    }

    @Override
    public void withdraw(Area area, Vertex vertex) {
        given.remove(new Key(area, vertex));
        feed.withdraw(area, vertex);
    }

    @Override
    public void report(Finding finding) {
        feed.report(finding);
    }

    boolean isEmpty() {
        return given.isEmpty();
    }

    /** Makes the feed say what a table says that has never been flushed, in one commit. */
    void replaceWith(LinkStateTable table) {
        Set<Key> before = given;
        given = new HashSet<>();
        inUse = true;
        table.flush();
        Sets.difference(before, given).forEach(key -> feed.withdraw(key.area(), key.vertex()));
        feed.synchronised();
    }

    void follow(LinkStateTable table) {
        table.flush();
        feed.commit();
    }

    void lose(Duration silence) {
        if (inUse) {
            inUse = false;
            given = new HashSet<>();
            feed.lost(silence);
        }
    }
}
