package dev.waymark.bgp.capture;

import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Vertex;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Lets several sources speak of the same vertex. Of those that come second, the first to describe it is heard. */
final class Precedence {
    private final AdvertSink sink;
    private final Set<Map.Entry<Area, Vertex>> described = new HashSet<>();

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
            if (described.add(Map.entry(advert.area(), advert.vertex())) || overrides) {
                sink.put(advert);
            }
        }

        @Override
        public void withdraw(Area area, Vertex vertex) {
            if (overrides) {
                described.remove(Map.entry(area, vertex));
                sink.withdraw(area, vertex);
            }
        }

        @Override
        public void report(Finding finding) {
            sink.report(finding);
        }
    }
}
