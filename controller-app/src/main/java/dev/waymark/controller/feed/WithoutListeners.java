package dev.waymark.controller.feed;

import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Place;
import dev.waymark.topology.advert.Vertex;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Passes advertisements on, less the links to the controller's own listeners, whichever source reports those. */
final class WithoutListeners implements AdvertSink {
    private final OwnIds own;
    private final AdvertSink next;

    /** Real routers that have a listener's ID by mistake. */
    private final Set<Place> namesakes = new HashSet<>();

    /** As they came, those that list one of the IDs. */
    private final Map<Place, Advert> adjacent = new HashMap<>();

    WithoutListeners(OwnIds own, AdvertSink next) {
        this.own = own;
        this.next = next;
    }

    @Override
    public void put(Advert advert) {
        Place place = Place.of(advert);

        if (advert.neighbours().stream().anyMatch(neighbour -> own.contains(new Place(place.area(), neighbour)))
                || (advert instanceof Advert.Router router
                        && router.adjacencies().stream()
                                .flatMap(adjacency -> adjacency.sids().stream())
                                .anyMatch(sid -> own.contains(new Place(place.area(), sid.towards()))))) {
            adjacent.put(place, advert);
            next.put(stripped(advert));
        } else {
            adjacent.remove(place);
            next.put(advert);
        }
        if (own.contains(place) && namesakes.add(place)) {
            stripAgain();
        }
    }

    @Override
    public void withdraw(Area area, Vertex vertex) {
        adjacent.remove(new Place(area, vertex));
        next.withdraw(area, vertex);
        if (namesakes.remove(new Place(area, vertex))) {
            stripAgain();
        }
    }

    @Override
    public void report(Finding finding) {
        next.report(finding);
    }

    private void stripAgain() {
        adjacent.values().forEach(advert -> next.put(stripped(advert)));
    }

    private Advert stripped(Advert advert) {
        Predicate<Vertex> kept = vertex -> {
            Place place = new Place(advert.area(), vertex);
            return !own.contains(place) || namesakes.contains(place);
        };
        if (advert instanceof Advert.Lan lan) {
            return new Advert.Lan(
                    lan.area(),
                    lan.vertex(),
                    lan.members().stream().filter(kept).toList(),
                    lan.prefixes(),
                    lan.findings());
        }
        Advert.Router router = (Advert.Router) advert;
        return router.withAdjacencies(router.adjacencies().stream()
                .filter(adjacency -> kept.test(adjacency.neighbour()))
                .map(adjacency -> adjacency.withSids(adjacency.sids().stream()
                        .filter(sid -> kept.test(sid.towards()))
                        .toList()))
                .toList());
    }
}
