package dev.waymark.igp.isis.listener;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.source.Feed;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Holds a listener to the rules of {@link Feed}, and shows what is in use. */
final class RecordedFeed implements Feed {
    private final Map<List<Object>, Advert> pending = new HashMap<>();
    List<Advert> committed = List.of();
    Set<Vertex.Router> heardFrom = Set.of();
    final List<Duration> losses = new ArrayList<>();
    boolean inUse;
    int commits;

    /** Each router as its system ID's number, a colon and its host name. */
    List<String> routers() {
        return committed.stream()
                .filter(Advert.Router.class::isInstance)
                .map(Advert.Router.class::cast)
                .map(router -> router.vertex().id() + ":" + router.hostname())
                .sorted()
                .toList();
    }

    @Override
    public void put(Advert advert) {
        pending.put(List.of(advert.area(), advert.vertex()), advert);
    }

    @Override
    public void withdraw(Area area, Vertex vertex) {
        assertThat(pending.remove(List.of(area, vertex)))
                .as("what is withdrawn")
                .isNotNull();
    }

    @Override
    public void report(Finding finding) {}

    @Override
    public void commit() {
        assertThat(inUse).as("in use at a commit").isTrue();
        committed = List.copyOf(pending.values());
        commits++;
    }

    @Override
    public void synchronised() {
        inUse = true;
        commit();
    }

    @Override
    public void lost(Duration silence) {
        assertThat(silence.isNegative()).isFalse();
        losses.add(silence);
        inUse = false;
        pending.clear();
        committed = List.of();
    }

    @Override
    public void heardFrom(Set<Vertex.Router> neighbours) {
        heardFrom = neighbours;
    }
}
