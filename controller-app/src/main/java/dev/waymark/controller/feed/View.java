package dev.waymark.controller.feed;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import dev.waymark.topology.Area;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Place;
import dev.waymark.topology.advert.Vertex;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One feed's advertisements, and which of them it can vouch for. */
final class View {
    /** How long an area that comes back with no End-of-RIB must be quiet to count as whole. */
    static final Duration REFILL_QUIET = Duration.ofSeconds(2);

    private static final Duration LONGEST_REFILL = Duration.ofMinutes(1);

    /**
     * What the view says of a place.
     *
     * @param current false where it would not hear of a change
     */
    record Offer(Advert advert, boolean current) {}

    /**
     * How the offers have changed.
     *
     * @param abandoned no longer offered because they cannot be seen, not because they are gone
     */
    record Changes(Set<Place> changed, Set<Place> abandoned) {}

    private record Refill(Instant first, Instant last) {}

    final String source;
    final Feeds.Kind kind;
    final Reports reports = new Reports();

    private final Map<Place, Advert> adverts = new HashMap<>();
    private final Map<Place, Offer> offers = new HashMap<>();
    private final Multiset<Area> routers = HashMultiset.create();
    private final Set<Area> emptied = new HashSet<>();

    /** These stay out of sight until they are reached again, even when so many have aged out that the listener no longer looks cut off. */
    private final Set<Place> cutAway = new HashSet<>();

    private final Map<Area, Refill> refilling = new HashMap<>();
    private Set<Vertex.Router> heardFrom = Set.of();
    private @Nullable Reach reach;

    View(String source, Feeds.Kind kind) {
        this.source = source;
        this.kind = kind;
    }

    @Nullable
    Offer offer(Place place) {
        return offers.get(place);
    }

    Set<Place> offered() {
        return offers.keySet();
    }

    int routers() {
        return routers.elementSet().stream()
                .filter(area -> area.topology() == 0 || area.protocol() == Area.Protocol.OSPFV3)
                .mapToInt(routers::count)
                .sum();
    }

    int unreachable() {
        return reach == null ? 0 : reach.unreachable();
    }

    Changes apply(Batch batch, Instant now) {
        Multiset<Area> before = HashMultiset.create(routers);
        boolean rewired = batch.heardFrom != null && !batch.heardFrom.equals(heardFrom);
        heardFrom = batch.heardFrom != null ? batch.heardFrom : heardFrom;
        for (Map.Entry<Place, @Nullable Advert> change : batch.changes.entrySet()) {
            rewired |= store(change.getKey(), change.getValue(), now);
        }
        Set<Area> collapsed = new HashSet<>();
        for (Area area : before.elementSet()) {
            if (routers.count(area) * 2 < before.count(area)) {
                collapsed.add(area);
            }
            if (routers.count(area) == 0) {
                emptied.add(area);
            }
        }
        if (!rewired || heardFrom.isEmpty()) {
            return review(batch.changes.keySet(), collapsed);
        }
        reach = Reach.from(heardFrom, adverts.values());
        return review(Sets.union(adverts.keySet(), batch.changes.keySet()), collapsed);
    }

    /** Takes the areas into use again that were emptied, and have filled up since. */
    Changes settle(Instant now) {
        Set<Area> whole = Set.copyOf(Maps.filterValues(
                        refilling,
                        refill -> !now.isBefore(refill.last.plus(REFILL_QUIET))
                                || !now.isBefore(refill.first.plus(LONGEST_REFILL)))
                .keySet());
        refilling.keySet().removeAll(whole);
        emptied.removeAll(whole);
        return review(whole.isEmpty() ? Set.of() : adverts.keySet(), Set.of());
    }

    Changes lose() {
        Changes changes = new Changes(Set.of(), new HashSet<>(offers.keySet()));
        adverts.clear();
        offers.clear();
        routers.clear();
        emptied.clear();
        cutAway.clear();
        refilling.clear();
        heardFrom = Set.of();
        reach = null;
        return changes;
    }

    /** Whether the graph has changed. */
    private boolean store(Place place, @Nullable Advert advert, Instant now) {
        Advert old = advert == null ? adverts.remove(place) : adverts.put(place, advert);
        if (place.vertex() instanceof Vertex.Router) {
            routers.setCount(
                    place.area(), routers.count(place.area()) + (advert == null ? 0 : 1) - (old == null ? 0 : 1));
        }
        if (advert != null && emptied.contains(place.area())) {
            refilling.merge(place.area(), new Refill(now, now), (first, next) -> new Refill(first.first, now));
        }
        return old == null || advert == null || !old.neighbours().equals(advert.neighbours());
    }

    /** In a collapsed area most routers were withdrawn at once, as when a reflector loses the router that feeds it. */
    private Changes review(Set<Place> places, Set<Area> collapsed) {
        Changes changes = new Changes(new HashSet<>(), new HashSet<>());
        boolean cutOff = reach != null && reach.isCutOff();
        for (Place place : places) {
            Advert advert = adverts.get(place);
            boolean current = reach == null || reach.reached().contains(place.vertex());
            Offer old = offers.get(place);

            boolean beyondCut = !current && (cutOff || cutAway.contains(place));
            if (beyondCut && advert != null) {
                cutAway.add(place);
            } else {
                cutAway.remove(place);
            }
            boolean blind = beyondCut || emptied.contains(place.area());
            if (advert != null && !blind) {
                Offer offer = new Offer(advert, current);
                if (!offer.equals(offers.put(place, offer))) {
                    changes.changed.add(place);
                }
            } else if (old != null) {
                offers.remove(place);
                (blind || collapsed.contains(place.area()) ? changes.abandoned : changes.changed).add(place);
            }
        }
        return changes;
    }
}
