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
import java.util.function.Predicate;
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
    record Changes(Set<Place> changed, Set<Place> abandoned, Parts parts) {}

    private record Refill(Instant first, Instant last) {}

    final String source;
    final Feeds.Kind kind;
    final Reports reports = new Reports();

    private final Map<Place, Advert> adverts = new HashMap<>();
    private final Map<Place, Offer> offers = new HashMap<>();

    /** The routers that a BGP peer has abandoned, and not offered since. */
    private final Set<Place> awaited = new HashSet<>();

    /** These stay out of sight until half of them are reached again, even when so many have aged out that the listener no longer looks cut off. */
    private final Set<Place> cutAway = new HashSet<>();

    private final Map<Area, Refill> refilling = new HashMap<>();
    private Parts parts = new Parts();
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
        return parts.routers().size();
    }

    int unreachable() {
        return reach == null ? 0 : reach.unreachable();
    }

    /** Whether what it lacks may be taken to be gone. */
    boolean isWhole() {
        return !offers.isEmpty() && refilling.isEmpty() && !isCutOff();
    }

    /** A neighbour that has just rebooted knows only itself. */
    boolean knowsSeveralRouters() {
        return parts.routers().entrySet().stream().anyMatch(area -> area.getCount() > 1);
    }

    Changes apply(Batch batch, Instant now) {
        parts.forgetLeavers();
        Multiset<Area> before = HashMultiset.create(parts.routers());
        boolean rewired = batch.heardFrom != null && !batch.heardFrom.equals(heardFrom);
        heardFrom = batch.heardFrom != null ? batch.heardFrom : heardFrom;
        for (Map.Entry<Place, @Nullable Advert> change : batch.changes.entrySet()) {
            rewired |= store(change.getKey(), change.getValue());
        }
        if (kind == Feeds.Kind.BGP_LS) {

            Set<Area> known = new HashSet<>(before.elementSet());
            batch.whole.forEach(place -> known.add(Parts.scope(place.area())));
            for (Advert advert : batch.changes.values()) {
                if (advert != null) {
                    parts.link(advert);
                    noteRefill(Place.of(advert), batch, known, now);
                }
            }
        }
        Set<Parts.Part> collapsedParts = parts.collapsed();
        Predicate<Place> collapsed = place -> {
            Area scope = Parts.scope(place.area());
            Parts.Part part = parts.of(place);
            return parts.routers().count(scope) * 2 < before.count(scope)
                    || (part != null && collapsedParts.contains(part));
        };
        if (!rewired || heardFrom.isEmpty()) {
            return review(batch.changes.keySet(), collapsed);
        }
        reach = Reach.from(heardFrom, adverts.values());
        Set<Vertex> reached = reach.reached();
        if (!isCutOff()
                && cutAway.stream()
                                        .filter(place -> reached.contains(place.vertex()))
                                        .count()
                                * 2
                        >= cutAway.size()) {
            cutAway.clear();
        }
        return review(Sets.union(adverts.keySet(), batch.changes.keySet()), collapsed);
    }

    /** Takes into use what has filled up. */
    Changes settle(Instant now) {
        Set<Area> whole = Set.copyOf(Maps.filterValues(
                        refilling,
                        refill -> !now.isBefore(refill.last.plus(REFILL_QUIET))
                                || !now.isBefore(refill.first.plus(LONGEST_REFILL)))
                .keySet());
        refilling.keySet().removeAll(whole);
        return review(whole.isEmpty() ? Set.of() : adverts.keySet(), place -> false);
    }

    Changes lose() {
        Changes changes = new Changes(Set.of(), new HashSet<>(offers.keySet()), parts);
        changes.abandoned.forEach(this::await);
        adverts.clear();
        offers.clear();
        parts = new Parts();
        cutAway.clear();
        refilling.clear();
        heardFrom = Set.of();
        reach = null;
        return changes;
    }

    private boolean isCutOff() {
        return reach != null && reach.isCutOff();
    }

    /** Whether the graph has changed. */
    private boolean store(Place place, @Nullable Advert advert) {
        Advert old = advert == null ? adverts.remove(place) : adverts.put(place, advert);
        if (old == null && advert != null) {
            parts.add(place);
        } else if (old != null && advert == null) {
            parts.remove(place);
        }
        return old == null || advert == null || !old.neighbours().equals(advert.neighbours());
    }

    /** After End-of-RIB, nothing says when the routes of a whole area, or of routers that were lost together, have all come. */
    private void noteRefill(Place place, Batch batch, Set<Area> known, Instant now) {
        Area scope = Parts.scope(place.area());
        if (!offers.containsKey(place)
                && !batch.whole.contains(place)
                && (refilling.containsKey(scope) || awaited.contains(place) || !known.contains(scope))) {
            refilling.merge(scope, new Refill(now, now), (first, next) -> new Refill(first.first, now));
        }
    }

    private void await(Place place) {
        if (kind == Feeds.Kind.BGP_LS && Parts.isRouter(place)) {
            awaited.add(place);
        }
    }

    /** Where it has collapsed, most routers were withdrawn at once, as when a reflector loses the router that feeds it. */
    private Changes review(Set<Place> places, Predicate<Place> collapsed) {
        Changes changes = new Changes(new HashSet<>(), new HashSet<>(), parts);
        boolean cutOff = isCutOff();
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
            boolean blind = beyondCut || (old == null && refilling.containsKey(Parts.scope(place.area())));
            if (advert != null && !blind) {
                awaited.remove(place);
                Offer offer = new Offer(advert, current);
                if (!offer.equals(offers.put(place, offer))) {
                    changes.changed.add(place);
                }
            } else if (old != null) {
                offers.remove(place);
                (blind || collapsed.test(place) ? changes.abandoned : changes.changed).add(place);
            }
        }
        changes.abandoned.forEach(this::await);
        return changes;
    }
}
