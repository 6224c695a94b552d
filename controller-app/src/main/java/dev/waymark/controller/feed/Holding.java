package dev.waymark.controller.feed;

import dev.waymark.topology.Area;
import dev.waymark.topology.advert.Place;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The advertisements of one area, or one part of it, that a view has abandoned. They stand until something better is known. */
final class Holding {

    final Set<Place> places = new HashSet<>();

    private final View view;
    private final Collection<List<Place>> routers;

    /** All IS-IS level-1 areas have one name, so a view of several is not replaced by a view of some. */
    private final boolean onlyItsViewCounts;

    private @Nullable Instant seenAgain;

    /** Takes all that the view had there, also what it still offers. */
    Holding(View view, Area area, Collection<Place> seen) {
        this.view = view;

        routers = seen.stream()
                .filter(Parts::isRouter)
                .collect(Collectors.groupingBy(Parts::member))
                .values();
        onlyItsViewCounts =
                view.kind != Feeds.Kind.LISTENER && area.inTopology(0).equals(Area.isis(1));
    }

    /** Half of the routers must be back: a neighbour that has just rebooted knows only itself, and the network is not gone for that. */
    void review(Predicate<Place> offered, Instant now) {
        Predicate<Place> isBack = onlyItsViewCounts ? place -> view.offer(place) != null : offered;
        long back = routers.stream()
                .filter(topologies -> topologies.stream().anyMatch(isBack))
                .count();
        seenAgain = back * 2 < routers.size() ? null : Objects.requireNonNullElse(seenAgain, now);
    }

    boolean isSeenAgain() {
        return seenAgain != null;
    }

    /** Whether what no view offers is now taken to be gone. */
    boolean isOver(Duration grace, Instant now) {
        return seenAgain != null && !now.isBefore(seenAgain.plus(grace));
    }
}
