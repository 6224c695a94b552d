package dev.waymark.controller.feed;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Place;
import dev.waymark.topology.advert.Vertex;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which view's advertisement stands in each place. */
final class Choices {
    /** Two sources hear of one change at slightly different times. */
    private static final Duration SKEW = Duration.ofSeconds(1);

    private static final class Choice {
        Advert advert;
        View from;

        @Nullable
        Holding holding;

        /** When another view last said something new here. */
        Instant overruled = Instant.MIN;

        /** The last that any BGP-LS view said, since no other kind has them. */
        List<InterAsLink> peerings = List.of();

        Choice(Advert advert, View from) {
            this.advert = advert;
            this.from = from;
        }
    }

    private final List<View> views;
    private final AdvertSink sink;
    private final Map<Place, Choice> chosen = new HashMap<>();
    private final List<Holding> holdings = new ArrayList<>();

    /** The views are kept in the order of preference. */
    Choices(List<View> views, AdvertSink sink) {
        this.views = views;
        this.sink = sink;
    }

    /**
     * Follows a view. What it abandons is held, even where another view has it too, since that one may word it differently or lack details.
     * The other takes over each place as soon as it has news of it.
     */
    void follow(View view, View.Changes changes, Instant lastHeard, Instant now) {
        for (Place place : changes.changed()) {
            Choice choice = chosen.get(place);
            View.Offer offer = view.offer(place);
            if (choice != null
                    && choice.holding != null
                    && offer != null
                    && !offer.current()
                    && !choice.from.equals(view)) {
                continue;
            }
            if (choice != null && !choice.from.equals(view)) {
                choice.overruled = now;
            }
            if (choice != null && view.kind == Feeds.Kind.BGP_LS) {
                choice.peerings = List.of();
            }
            choose(place);
        }
        if (!changes.abandoned().isEmpty()) {
            hold(view, changes, lastHeard);
        }
    }

    private void hold(View view, View.Changes changes, Instant lastHeard) {
        ListMultimap<Object, Place> seen = ArrayListMultimap.create();
        for (Place place : Sets.union(changes.abandoned(), view.offered())) {
            seen.put(Parts.scope(place.area()), place);
            Parts.Part part = changes.parts().of(place);
            if (part != null) {
                seen.put(part, place);
            }
        }
        Map<Object, Holding> byExtent = new HashMap<>();
        for (Place place : changes.abandoned()) {
            Choice choice = chosen.get(place);
            if (choice == null || choice.holding != null || !choice.from.equals(view)) {
                continue;
            }
            if (choice.overruled.isAfter(lastHeard.minus(SKEW)) && isOffered(place)) {
                choose(place);
            } else {
                choice.holding = byExtent.computeIfAbsent(
                        Objects.<Object>requireNonNullElse(changes.parts().of(place), Parts.scope(place.area())),
                        extent -> new Holding(view, place.area(), seen.get(extent)));
                choice.holding.places.add(place);
            }
        }
        holdings.addAll(byExtent.values());
    }

    /** Lets go of what has been missing for long enough from an area that is seen again. */
    void release(Duration grace, boolean offersChanged, Instant now) {
        for (Holding holding : holdings) {
            if (offersChanged) {
                holding.review(this::isOffered, now);
            }
            if (holding.isOver(grace, now)) {
                List.copyOf(Sets.filter(holding.places, place -> !isOffered(place)))
                        .forEach(this::choose);
            }
        }
        holdings.removeIf(holding -> holding.places.isEmpty());
    }

    /** The routers that are held in an area that no view sees. */
    Set<Place> stale() {
        Set<Place> stale = new HashSet<>();
        for (Holding holding : holdings) {
            if (!holding.isSeenAgain()) {
                holding.places.stream()
                        .filter(place -> place.vertex() instanceof Vertex.Router && !isOffered(place))
                        .forEach(stale::add);
            }
        }
        return stale;
    }

    private boolean isOffered(Place place) {
        return views.stream().anyMatch(view -> view.offer(place) != null);
    }

    private void choose(Place place) {
        View from = null;
        View.Offer best = null;
        for (View view : views) {
            View.Offer offer = view.offer(place);
            if (offer != null && (best == null || (offer.current() && !best.current()))) {
                from = view;
                best = offer;
            }
        }
        Choice choice = chosen.get(place);
        if (choice != null && choice.holding != null) {
            choice.holding.places.remove(place);
            choice.holding = null;
        }
        if (best == null || from == null) {
            if (chosen.remove(place) != null) {
                sink.withdraw(place.area(), place.vertex());
            }
            return;
        }
        Advert before = choice == null ? null : choice.advert;
        if (choice == null) {
            choice = new Choice(best.advert(), from);
            chosen.put(place, choice);
        }
        choice.from = from;
        choice.peerings = peerings(place).orElse(choice.peerings);
        choice.advert =
                best.advert() instanceof Advert.Router router ? router.withPeerings(choice.peerings) : best.advert();
        if (!choice.advert.equals(before)) {
            sink.put(choice.advert);
        }
    }

    /** Empty if no BGP-LS view has the router. Each may have some of them, since a border router exports its own. */
    private Optional<List<InterAsLink>> peerings(Place place) {
        List<InterAsLink> all = null;
        for (View view : views) {
            View.Offer offer = view.kind == Feeds.Kind.BGP_LS ? view.offer(place) : null;
            if (offer != null && offer.advert() instanceof Advert.Router router) {
                all = all == null ? new ArrayList<>() : all;
                all.addAll(router.offers().interAsLinks());
            }
        }
        return Optional.ofNullable(all);
    }
}
