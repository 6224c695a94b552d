package dev.waymark.controller.policy;

import com.google.common.collect.Streams;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.WeightedList;
import dev.waymark.path.PathEngine;
import dev.waymark.path.answer.Proven;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A policy to be computed, with what it has had so far.
 *
 * @param earlier its last route, if any
 * @param current whether that is for the policy as it now is
 * @param confirmed what its headend has, unless that is being removed
 * @param closed the IDs of links that it must keep off, beyond its own constraints
 */
record Task(
        Seat seat,
        @Nullable Route earlier,
        boolean current,
        HeadendPolicy confirmed,
        Pushing pushing,
        Set<String> closed) {
    enum Pushing {
        ON,
        PAUSED,
        DISCONNECTED
    }

    /**
     * Which of a policy's lists is meant.
     *
     * @param way its index in the candidate path
     * @param standby whether the headend would have it among the standby lists
     * @param rank its index among those or the active ones, which leave out what is invalid
     */
    record Place(Candidate candidate, int way, boolean standby, int rank) {}

    Task keepingOff(Set<String> links) {
        return new Task(seat, earlier, current, confirmed, pushing, links);
    }

    /** With its ends as another topology names them. */
    Task on(PathEngine engine) {
        return new Task(Seat.of(seat.intent(), engine), earlier, current, confirmed, pushing, closed);
    }

    Task having(Route route) {
        return new Task(seat, route, true, confirmed, pushing, closed);
    }

    /** Null if the policy is new, or was changed since. */
    @Nullable
    Route before() {
        return current ? earlier : null;
    }

    Set<String> wary() {
        Route before = before();
        return before == null ? Set.of() : before.wary();
    }

    /** Whether its headend goes on with a stack that cannot be replaced. */
    boolean isOutOfReach() {
        return pushing == Pushing.DISCONNECTED && confirmed.getSegmentsCount() > 0;
    }

    boolean isConfirmed(Path path) {
        return stacksOf(confirmed).anyMatch(had -> Routing.forwardsAlike(had, path));
    }

    /**
     * The stacks that the policy has, those of the list itself first. While nothing can be pushed, what the router has confirmed is worth
     * more than what it was to get.
     */
    List<Path> incumbents(Place place) {
        List<Path> wanted =
                earlier == null ? List.of() : earlier.paths().map(Proven::path).toList();
        Stream<Path> ownWanted = Stream.ofNullable(earlier)
                .flatMap(route -> route.outcomes().stream())
                .filter(outcome -> outcome.candidate().preference() == place.candidate.preference())
                .flatMap(outcome -> outcome.stacks().stream().skip(place.way).limit(1))
                .filter(Route.Stack::isValid)
                .map(stack -> stack.proof().path());
        Stream<Path> ownConfirmed = (place.standby ? confirmed.getStandbyList() : active(confirmed))
                .stream().skip(place.rank).limit(1).map(Task::path);
        Stream<Path> own = pushing == Pushing.ON || (place.standby && !place.candidate.standby())
                ? Stream.concat(ownWanted, ownConfirmed)
                : Stream.concat(ownConfirmed, ownWanted);
        // A report lacks the segments that a NEXT-CSID container stands for.
        return Streams.concat(own, wanted.stream(), stacksOf(confirmed))
                .map(path -> wanted.stream()
                        .filter(whole -> Routing.forwardsAlike(whole, path))
                        .findFirst()
                        .orElse(path))
                .distinct()
                .toList();
    }

    /** The stacks that a router has. */
    static Stream<Path> stacksOf(HeadendPolicy installed) {
        return Stream.concat(active(installed).stream(), installed.getStandbyList().stream())
                .map(Task::path);
    }

    private static List<WeightedList> active(HeadendPolicy installed) {
        return installed.getSegmentsCount() == 0 || installed.getSegmentListsCount() > 0
                ? installed.getSegmentListsList()
                : List.of(WeightedList.newBuilder()
                        .addAllSegments(installed.getSegmentsList())
                        .addAllNextHops(installed.getNextHopsList())
                        .build());
    }

    private static Path path(WeightedList list) {
        return Path.newBuilder()
                .addAllSegments(list.getSegmentsList())
                .addAllNextHops(list.getNextHopsList())
                .build();
    }
}
