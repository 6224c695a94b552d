package dev.waymark.igp.tap;

import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Place;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.source.SourceStatus;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Passes advertisements on, and tells whether any of them names a neighbour that has none. */
final class Closure implements AdvertSink {
    private final AdvertSink next;
    private final SourceStatus status;
    private final Map<Place, Advert> adverts = new HashMap<>();
    private boolean changed;
    private @Nullable Boolean closed;

    Closure(AdvertSink next, SourceStatus status) {
        this.next = next;
        this.status = status;
    }

    @Override
    public void put(Advert advert) {
        adverts.put(Place.of(advert), advert);
        noteChange();
        next.put(advert);
    }

    @Override
    public void withdraw(Area area, Vertex vertex) {
        adverts.remove(new Place(area, vertex));
        noteChange();
        next.withdraw(area, vertex);
    }

    @Override
    public void report(Finding finding) {
        if (finding.code() == Finding.Code.MALFORMED_PACKET || finding.code() == Finding.Code.BAD_CHECKSUM) {
            status.count(SourceStatus.Counter.MALFORMED);
            status.error(finding.toString());
        }
        changed = true;
        next.report(finding);
    }

    boolean takeChanged() {
        boolean was = changed;
        changed = false;
        return was;
    }

    boolean isEmpty() {
        return adverts.isEmpty();
    }

    boolean isClosed() {
        if (closed == null) {
            closed = adverts.values().stream()
                    .allMatch(advert -> advert.neighbours().stream()
                            .allMatch(neighbour -> adverts.containsKey(new Place(advert.area(), neighbour))));
        }
        return closed;
    }

    private void noteChange() {
        status.count(SourceStatus.Counter.UPDATES);
        changed = true;
        closed = null;
    }
}
