package dev.waymark.bgp.session;

import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.source.Feed;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps a log of what a reader of the feed would have seen: each call that makes a change count, with the routers' names. */
public class RecordingFeed implements Feed {
    public final List<String> log = new CopyOnWriteArrayList<>();
    public final List<Finding> findings = new CopyOnWriteArrayList<>();
    private final Map<Map.Entry<Area, Vertex>, Advert> adverts = new HashMap<>();

    @Override
    public void put(Advert advert) {
        adverts.put(Map.entry(advert.area(), advert.vertex()), advert);
    }

    @Override
    public void withdraw(Area area, Vertex vertex) {
        adverts.remove(Map.entry(area, vertex));
    }

    @Override
    public void report(Finding finding) {
        findings.add(finding);
    }

    @Override
    public void commit() {
        log.add("commit " + names());
    }

    @Override
    public void synchronised() {
        log.add("synchronised " + names());
    }

    @Override
    public void lost(Duration silence) {
        adverts.clear();
        log.add("lost after " + silence.toSeconds() + " s");
    }

    @Override
    public void heardFrom(Set<Vertex.Router> neighbours) {
        throw new AssertionError("a BGP peer speaks for every router");
    }

    public List<String> names() {
        return adverts.values().stream()
                .map(advert -> advert instanceof Advert.Router router ? String.valueOf(router.hostname()) : "a LAN")
                .sorted()
                .toList();
    }
}
