package dev.waymark.bgp.linkstate;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import dev.waymark.topology.Area;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Vertex;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Keeps a sink in step with the origins, making anew only the adverts of those that changed and of those that depend on them. */
final class Publisher {
    private record Place(Area area, Vertex vertex) {
        static Place of(Advert advert) {
            return new Place(advert.area(), advert.vertex());
        }
    }

    /** A router's adjacency to a LAN, in any topology of an area. */
    private record Attachment(Origin.Key lan, Area area, Vertex.Router router) {}

    private final AdvertSink sink;
    private final Map<Origin.Key, Origin> origins = new LinkedHashMap<>();
    private final Multiset<Domain> domains = HashMultiset.create();
    private final Set<Origin> stale = new LinkedHashSet<>();
    private final SetMultimap<Attachment, Integer> topologies = HashMultimap.create();
    private final Clashes clashes = new Clashes();
    private final Peerings peerings = new Peerings();

    Publisher(AdvertSink sink) {
        this.sink = sink;
    }

    @Nullable
    Origin find(Origin.Key key) {
        return origins.get(key);
    }

    /** The origin, new if need be, whose routes are about to change. */
    Origin change(Origin.Key key) {
        Origin origin = origins.get(key);
        if (origin == null) {
            origin = new Origin(key);
            origins.put(key, origin);
            count(key, 1);
        }
        stale.add(origin);
        return origin;
    }

    /** Forgets at once an origin that came and went between two flushes. */
    void tidy(Origin origin) {
        if (origin.isEmpty() && origin.areas().isEmpty()) {
            stale.remove(origin);
            forget(origin);
        }
    }

    void flush() {
        survey();
        Map<Place, Advert> before = new LinkedHashMap<>();
        List<Advert> after = new ArrayList<>();
        // Routers come first, since their adjacencies decide a LAN's topologies.
        for (boolean lans : new boolean[] {false, true}) {
            for (Origin origin : List.copyOf(stale)) {
                if (origin.key().vertex() instanceof Vertex.Lan == lans) {
                    origin.adverts().forEach(advert -> before.put(Place.of(advert), advert));
                    remake(origin);
                    after.addAll(origin.adverts());
                }
            }
        }
        stale.stream().filter(Origin::isEmpty).forEach(this::forget);
        // Clearing a hash set costs its greatest size ever, which removing from it does not.
        List.copyOf(stale).forEach(stale::remove);
        for (Advert advert : after) {
            if (!advert.equals(before.remove(Place.of(advert)))) {
                sink.put(advert);
            }
        }
        before.keySet().forEach(place -> sink.withdraw(place.area, place.vertex));
    }

    private void survey() {
        boolean moved = false;
        for (Origin origin : List.copyOf(stale)) {
            Set<IpAddress> formerIds = origin.routerIds();
            moved |= origin.survey();
            peerings.follow(origin, formerIds, stale);
        }
        if (moved && (domains.elementSet().size() > 1 || clashes.exist())) {
            stale.addAll(clashes.settle(origins.values(), sink::report));
        }
    }

    private void remake(Origin origin) {
        Origin.Key key = origin.key();
        if (key.protocol() == Protocol.BGP) {
            peerings.check(origin, sink::report);
            return;
        }
        List<Route> routes = origin.routes();
        List<Advert> adverts = new ArrayList<>(1);
        for (Area area : new TreeSet<>(origin.areas())) {
            if (clashes.hides(key.domain(), area)) {
                continue;
            }
            adverts.addAll(
                    key.vertex() instanceof Vertex.Router router
                            ? RouterAdverts.of(
                                    new View(key.protocol(), router, area, routes),
                                    peerings.of(origin),
                                    clashes.isShared(area))
                            : LanAdverts.of(
                                    area,
                                    (Vertex.Lan) key.vertex(),
                                    routes,
                                    member -> topologies.get(new Attachment(key, area, member))));
        }
        reattach(attachments(key, origin.adverts()), attachments(key, adverts));
        origin.adverts(adverts);
    }

    private void reattach(Set<Map.Entry<Attachment, Integer>> before, Set<Map.Entry<Attachment, Integer>> after) {
        for (Map.Entry<Attachment, Integer> entry : Sets.symmetricDifference(before, after)) {
            if (!topologies.remove(entry.getKey(), entry.getValue())) {
                topologies.put(entry.getKey(), entry.getValue());
            }
            Origin lan = origins.get(entry.getKey().lan);
            if (lan != null) {
                stale.add(lan);
            }
        }
    }

    private static Set<Map.Entry<Attachment, Integer>> attachments(Origin.Key key, List<Advert> adverts) {
        Set<Map.Entry<Attachment, Integer>> found = new LinkedHashSet<>();
        for (Advert advert : adverts) {
            if (advert instanceof Advert.Router router) {
                for (Adjacency adjacency : router.adjacencies()) {
                    if (adjacency.neighbour() instanceof Vertex.Lan lan) {
                        found.add(Map.entry(
                                new Attachment(
                                        new Origin.Key(key.protocol(), key.domain(), lan),
                                        router.area().inTopology(0),
                                        router.vertex()),
                                router.area().topology()));
                    }
                }
            }
        }
        return found;
    }

    private void forget(Origin origin) {
        origins.remove(origin.key());
        count(origin.key(), -1);
    }

    private void count(Origin.Key key, int change) {
        if (key.protocol() != Protocol.BGP) {
            domains.setCount(key.domain(), domains.count(key.domain()) + change);
        }
    }
}
