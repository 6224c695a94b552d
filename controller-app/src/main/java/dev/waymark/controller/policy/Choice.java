package dev.waymark.controller.policy;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.CandidatePath;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.KnownLists;
import dev.waymark.path.answer.Proven;
import dev.waymark.path.query.Sid;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the stack for one request, or the two for a disjoint pair. A stack that a router has stays while it is valid and as good as the
 * best, and a new one keeps off flapping links where it can.
 */
final class Choice {
    /**
     * @param request whole, and held to its headend's limits
     * @param incumbents the stacks that its policy has, the likeliest to cost no push first
     */
    record Leg(Task task, PathRequest request, List<Path> incumbents) {
        @Nullable
        Sid service() {
            return task.seat().intent().service().orElse(null);
        }
    }

    /** @param waitsFor the flapping links without which it would be better */
    record Made(List<Proven> paths, Set<String> waitsFor) {}

    private final Routing routing;
    private final Flaps.Flapping flapping;
    private final List<Leg> legs;
    private final CandidatePath.Disjoint disjoint;

    /** With two legs, {@code disjoint} is the first one's. */
    Choice(Routing routing, List<Leg> legs, CandidatePath.Disjoint disjoint) {
        this.routing = routing;
        this.legs = legs;
        this.disjoint = disjoint;
        flapping = routing.terrain().flapping();
    }

    /** Throws the search's failure where there is nothing to choose from. */
    Made make() {
        List<Proven> best;
        try {
            best = search(Set.of());
        } catch (WaymarkException e) {
            if (Route.isConclusive(e.code())) {
                throw e;
            }
            return new Made(marked(bestOf(incumbents()).orElseThrow(() -> e), true), Set.of());
        }
        Optional<Made> stalled = stalled(best);
        if (stalled.isPresent()) {
            return stalled.get();
        }
        Set<String> wary = Stream.concat(
                        best.stream().flatMap(path -> path.links().stream()),
                        legs.stream().flatMap(leg -> leg.task.wary().stream()))
                .filter(flapping.links()::contains)
                .collect(Collectors.toUnmodifiableSet());
        if (wary.isEmpty()) {
            return new Made(needsNoPush(best) ? best : unlessBeaten(bestOf(incumbents()), best), Set.of());
        }
        List<Proven> chosen = besideFlaps(best, wary);
        return new Made(chosen, isBetter(best, chosen) ? wary : Set.of());
    }

    /** A side that moved alone to a better pair could come to share a link with the stack that the other is left with. */
    private Optional<Made> stalled(List<Proven> best) {
        if (legs.stream().map(leg -> leg.task.seat().headend()).distinct().count() == 1) {
            return Optional.empty();
        }
        return legs.stream()
                .map(Leg::task)
                .filter(Task::isOutOfReach)
                .findFirst()
                .flatMap(away -> incumbents().stream()
                        .findFirst()
                        .filter(kept -> isBetter(best, kept))
                        .map(kept -> new Made(
                                kept.stream()
                                        .map(side -> Routing.warned(
                                                side,
                                                "a better pair waits for "
                                                        + away.seat().headend() + " to connect"))
                                        .toList(),
                                Set.of())));
    }

    /** Only a search made while the flapping links are up, and without them, gives a stack that holds in both their states. */
    private List<Proven> besideFlaps(List<Proven> best, Set<String> wary) {
        List<List<Proven>> valid = incumbents();
        Optional<List<Proven>> kept = bestOf(valid);
        Optional<List<Proven>> untouched =
                valid.stream().filter(this::needsNoPush).findFirst();
        if (untouched.isPresent()
                && (!isBetter(best, untouched.get()) || !Collections.disjoint(wary, flapping.down()))) {
            return untouched.get();
        }
        try {
            List<Proven> steady =
                    crosses(best, flapping.links()) ? search(Sets.difference(flapping.links(), flapping.down())) : best;
            return unlessBeaten(untouched.or(() -> kept.filter(paths -> !crosses(paths, flapping.links()))), steady);
        } catch (WaymarkException noOtherWay) {
            return untouched.orElseGet(() -> unlessBeaten(kept, best));
        }
    }

    private List<Proven> unlessBeaten(Optional<List<Proven>> kept, List<Proven> found) {
        return kept.filter(paths -> !isBetter(found, paths))
                .map(paths -> marked(paths, found.get(0).path().getNotProvedOptimal()))
                .orElse(found);
    }

    private List<Proven> search(Set<String> without) {
        List<PathRequest> requests = legs.stream()
                .map(leg -> without.isEmpty()
                        ? leg.request
                        : leg.request.toBuilder().addAllExcludeLinks(without).build())
                .toList();
        return routing.timer()
                .time(() -> legs.size() == 1
                        ? List.of(routing.searcher()
                                .provenStanding(requests.get(0), legs.get(0).service()))
                        : routing.searcher().provenPair(pair(requests)));
    }

    /** What the routers have that is still valid, the likeliest to cost no push first. */
    private List<List<Proven>> incumbents() {
        KnownLists known = routing.terrain().engine().knownLists();
        return Lists.cartesianProduct(legs.stream().map(this::stillValid).toList()).stream()
                .filter(paths -> paths.size() == 1
                        || known.areDisjoint(pair(Lists.transform(legs, Leg::request)), paths.get(0), paths.get(1)))
                .toList();
    }

    private Optional<List<Proven>> bestOf(List<List<Proven>> choices) {
        return choices.stream().reduce((best, next) -> isBetter(next, best) ? next : best);
    }

    private List<Proven> stillValid(Leg leg) {
        KnownLists known = routing.terrain().engine().knownLists();
        List<Sid> running = leg.task.seat().intent().running();
        Stream<Optional<Proven>> delegated = running.isEmpty() || leg.task.before() != null
                ? Stream.empty()
                : Stream.of(Routing.ifValid(() -> known.follow(leg.request, leg.service(), running))
                        .flatMap(
                                read -> Routing.ifValid(() -> known.recheck(leg.request, leg.service(), read.path()))));
        return Stream.concat(
                        delegated,
                        leg.incumbents.stream()
                                .map(path -> Routing.ifValid(() -> known.recheck(leg.request, leg.service(), path))))
                .flatMap(Optional::stream)
                .toList();
    }

    private PairRequest pair(List<PathRequest> requests) {
        return Routing.pair(disjoint, requests.get(0), requests.get(1));
    }

    private boolean needsNoPush(List<Proven> paths) {
        return IntStream.range(0, legs.size())
                .allMatch(i -> legs.get(i).incumbents.stream()
                        .limit(1)
                        .anyMatch(had -> Routing.forwardsAlike(had, paths.get(i).path())));
    }

    /** By the order in which the search itself ranks lists. */
    private boolean isBetter(List<Proven> one, List<Proven> other) {
        Comparator<List<Proven>> cost = Comparator.comparingLong(
                paths -> paths.stream().mapToLong(Proven::cost).sum());
        Comparator<List<Proven>> depth = Comparator.comparingInt(paths ->
                paths.stream().mapToInt(each -> each.path().getSegmentsCount()).sum());
        Comparator<List<Proven>> order = legs.size() == 1 && legs.get(0).request.getHopsCount() > 0
                ? depth.thenComparing(cost)
                : cost.thenComparing(depth);
        if (disjoint.getShortestFirst()) {
            order = Comparator.<List<Proven>>comparingLong(paths -> paths.get(0).cost())
                    .thenComparing(order);
        }
        return order.compare(one, other) < 0;
    }

    private static boolean crosses(List<Proven> paths, Set<String> links) {
        return paths.stream().anyMatch(path -> path.crosses(links));
    }

    private static List<Proven> marked(List<Proven> paths, boolean notProvedOptimal) {
        return notProvedOptimal
                ? paths.stream()
                        .map(each -> each.with(each.path().toBuilder()
                                .setNotProvedOptimal(true)
                                .build()))
                        .toList()
                : paths;
    }
}
