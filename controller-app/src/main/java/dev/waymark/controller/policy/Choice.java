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
    /** @param request whole, and held to its headend's limits */
    record Leg(Task task, PathRequest request) {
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
        flapping = routing.scene().flapping();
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
            return new Made(marked(incumbent().orElseThrow(() -> e), true), Set.of());
        }
        Set<String> wary = Sets.filter(
                        flapping.links(),
                        link -> crosses(best, Set.of(link))
                                || legs.stream().anyMatch(leg -> leg.task.wary().contains(link)))
                .stream()
                .collect(Collectors.toUnmodifiableSet());
        if (wary.isEmpty()) {
            return new Made(isWhatRoutersHave(best) ? best : unlessBeaten(incumbent(), best), Set.of());
        }
        List<Proven> chosen = besideFlaps(best, wary);
        return new Made(chosen, isBetter(best, chosen) ? wary : Set.of());
    }

    /** Only a search made while the flapping links are up, and without them, gives a stack that holds in both their states. */
    private List<Proven> besideFlaps(List<Proven> best, Set<String> wary) {
        Optional<List<Proven>> kept = incumbent();
        Optional<List<Proven>> untouched = kept.filter(this::needsNoPush);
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

    /** The best of what the routers have that is still valid. */
    private Optional<List<Proven>> incumbent() {
        KnownLists known = routing.scene().engine().knownLists();
        return Lists.cartesianProduct(legs.stream().map(this::stillValid).toList()).stream()
                .filter(paths -> paths.size() == 1
                        || known.areDisjoint(pair(Lists.transform(legs, Leg::request)), paths.get(0), paths.get(1)))
                .reduce((best, next) -> isBetter(next, best) ? next : best);
    }

    private List<Proven> stillValid(Leg leg) {
        KnownLists known = routing.scene().engine().knownLists();
        List<Sid> running = leg.task.seat().intent().running();
        Stream<Optional<Proven>> delegated = running.isEmpty() || leg.task.before() != null
                ? Stream.empty()
                : Stream.of(Routing.ifValid(() -> known.follow(leg.request, leg.service(), running))
                        .flatMap(
                                read -> Routing.ifValid(() -> known.recheck(leg.request, leg.service(), read.path()))));
        return Stream.concat(
                        delegated,
                        leg.task.incumbents().stream()
                                .map(path -> Routing.ifValid(() -> known.recheck(leg.request, leg.service(), path))))
                .flatMap(Optional::stream)
                .toList();
    }

    private PairRequest pair(List<PathRequest> requests) {
        return Routing.pair(disjoint, requests.get(0), requests.get(1));
    }

    private boolean isWhatRoutersHave(List<Proven> paths) {
        return IntStream.range(0, legs.size()).allMatch(i -> {
            List<Path> had = legs.get(i).task.incumbents();
            return !had.isEmpty()
                    && had.get(0).getSegmentsList().equals(paths.get(i).path().getSegmentsList());
        });
    }

    private boolean needsNoPush(List<Proven> paths) {
        return IntStream.range(0, legs.size())
                .allMatch(i -> legs.get(i).task.incumbents().stream()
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
