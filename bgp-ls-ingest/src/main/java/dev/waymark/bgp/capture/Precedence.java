package dev.waymark.bgp.capture;

import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Place;
import dev.waymark.topology.advert.Vertex;
import java.util.HashMap;
import java.util.Map;

/** Lets several sources speak of the same vertex. Of those that come second, the first to describe it is heard, and the others only for their peering SIDs. */
final class Precedence {
    private final AdvertSink sink;
    private final Map<Place, Advert> described = new HashMap<>();

    Precedence(AdvertSink sink) {
        this.sink = sink;
    }

    AdvertSink first() {
        return new Rank(true);
    }

    /** For sources that put each vertex once, after all others are done. */
    AdvertSink second() {
        return new Rank(false);
    }

    private final class Rank implements AdvertSink {
        private final boolean overrides;

        Rank(boolean overrides) {
            this.overrides = overrides;
        }

        @Override
        public void put(Advert advert) {
            sink.put(described.merge(
                    Place.of(advert),
                    advert,
                    (known, next) -> overrides
                            ? next
                            : known instanceof Advert.Router router
                                    ? router.withPeerings(
                                            ((Advert.Router) next).offers().interAsLinks())
                                    : known));
        }

        @Override
        public void withdraw(Area area, Vertex vertex) {
            if (overrides) {
                described.remove(new Place(area, vertex));
                sink.withdraw(area, vertex);
            }
        }

        @Override
        public void report(Finding finding) {
            sink.report(finding);
        }
    }
}
