package dev.waymark.path.explicit;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.answer.Attempt;
import dev.waymark.path.answer.Solver;
import dev.waymark.path.query.Constraint;
import dev.waymark.path.query.Directory;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.SegmentLimit;
import dev.waymark.path.search.Deadline;
import dev.waymark.path.search.Outcome;
import dev.waymark.path.search.SegmentSearch;
import dev.waymark.topology.Topology;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Finds the shortest stack whose every branch follows a request's hops, and of those the one with the least objective. */
public final class ExplicitPath {
    private static final int MOST_HOPS = 255;
    private static final Duration TIME_TO_EXPLAIN = Duration.ofSeconds(1);

    /** What decides between stacks that follow the hops over different parallel links. */
    public enum Order {
        SHORTEST_FIRST,
        /** For a pair, whose search counts on a list getting no cheaper as more links are closed to it. */
        CHEAPEST_FIRST
    }

    /** Proves a list that was put together outside the search. */
    public interface Prover {
        Attempt prove(Query query, Outcome.Found found);
    }

    private final Topology topology;
    private final Directory directory;
    private final SegmentSearch search;
    private final PathRequest request;
    private final Query query;
    private final Solver solver;
    private final Function<PathRequest, Query> resolver;

    public ExplicitPath(
            Topology topology,
            Directory directory,
            SegmentSearch search,
            PathRequest request,
            Query query,
            Solver solver,
            Function<PathRequest, Query> resolver) {
        this.topology = topology;
        this.directory = directory;
        this.search = search;
        this.request = request;
        this.query = query.inSight();
        this.solver = solver;
        this.resolver = resolver;
    }

    /** Checks what can be checked without a topology. */
    public static void validate(PathRequest request) {
        if (request.getHopsCount() > MOST_HOPS) {
            throw WaymarkException.tooLarge(
                    "hops has " + request.getHopsCount() + " entries; the limit is " + MOST_HOPS);
        }
        if (request.getHopsCount() > 0 && request.getViaCount() > 0) {
            throw WaymarkException.badRequest("give either hops or via");
        }
    }

    /** Checks that the topology has all that the hops name, whether or not they join up. */
    public static void checkNames(Topology topology, Directory directory, PathRequest request, Query query) {
        if (request.getHopsCount() > 0
                && (query.to().anycast() != null || query.to().outside() != null)) {
            throw WaymarkException.badRequest("with hops, to must be one router of the topology");
        }
        request.getHopsList().forEach(hop -> HopReader.checkName(topology, directory, hop));
    }

    /** Checks that the hops can be read, as far as they join up. A gap is no fault of the request, since a link may be down. */
    public static void checkTrack(Topology topology, Directory directory, PathRequest request, Query query) {
        try {
            checkProtectable(request, HopReader.read(topology, directory, query, request.getHopsList()));
        } catch (HopReader.Gap e) {
            // It is answered with NO_PATH.
        }
    }

    /** The query that only lists along the hops meet. There is none if the hops have a gap, or pass a router twice. */
    public static Optional<Query> confined(
            Topology topology, Directory directory, SegmentSearch search, PathRequest request, Query query) {
        try {
            Track track = HopReader.read(topology, directory, query, request.getHopsList());
            return track.revisits()
                    ? Optional.empty()
                    : Optional.of(track.confine(query.inSight(), topology.wiring(), search));
        } catch (HopReader.Gap e) {
            return Optional.empty();
        }
    }

    private static void checkProtectable(PathRequest request, Track track) {
        if (request.getProtectEgress() && track.revisits()) {
            throw WaymarkException.badRequest("protectEgress needs hops that pass no router twice");
        }
    }

    public Attempt solve(Order order, Prover prover, Deadline deadline) {
        Track track;
        try {
            track = HopReader.read(topology, directory, query, request.getHopsList());
        } catch (HopReader.Gap e) {
            return impossible(() -> String.valueOf(e.getMessage()));
        }
        checkProtectable(request, track);
        Optional<Supplier<String>> closed = closedHop(track);
        if (closed.isPresent()) {
            return impossible(closed.get());
        }
        return track.revisits()
                ? withRevisits(track, order, prover, deadline)
                : withoutRevisits(track, order, deadline);
    }

    private Attempt withoutRevisits(Track track, Order order, Deadline deadline) {
        Query confined = track.confine(query, topology.wiring(), search);
        Attempt attempt = solver.solve(request, confined, deadline);
        if (attempt instanceof Attempt.Impossible impossible) {
            boolean onlyUnprotected =
                    request.getProtectEgress() && !(search.search(confined, deadline) instanceof Outcome.None);
            return onlyUnprotected ? impossible : impossible(() -> whyNone(track, confined, deadline));
        }
        // Among parallel links, the cheapest may take more segments than a dearer one.
        while (order == Order.SHORTEST_FIRST
                && attempt instanceof Attempt.Answered best
                && best.path().getSegmentsCount() > 1) {
            Attempt shorter =
                    solver.solve(request, confined.withLimit(best.path().getSegmentsCount() - 1), deadline);
            if (shorter instanceof Attempt.Impossible) {
                break;
            }
            if (shorter instanceof Attempt.Undecided) {
                return new Attempt.Answered(
                        best.path().toBuilder().setNotProvedOptimal(true).build(), best.proved());
            }
            attempt = shorter;
        }
        return attempt;
    }

    /** The stretches say most, but take a search for every two hops. One search without the limit stands in where time is short. */
    private String whyNone(Track track, Query confined, Deadline searched) {
        int depth = search.search(confined.withLimit(SegmentLimit.MOST), searched) instanceof Outcome.Found longer
                ? search.compressed(query, longer.segments()).size()
                : 0;
        return stretches(track, Deadline.after(TIME_TO_EXPLAIN).or(searched))
                .flatMap(furthest -> obstacle(track, furthest))
                .orElse(
                        depth > query.limit().segments()
                                ? "there is one of " + depth + " segments, and "
                                        + query.limit().reason()
                                : "no stack that follows them meets the request");
    }

    private Attempt withRevisits(Track track, Order order, Prover prover, Deadline deadline) {
        for (List<Integer> parallels : track.links()) {
            if (order == Order.CHEAPEST_FIRST && parallels.size() > 1) {
                throw WaymarkException.badRequest(
                        "in a pair, hops that pass a router twice must name one of the " + names(parallels));
            }
        }
        Map.Entry<Integer, Stretches.Stack> furthest =
                stretches(track, deadline).orElse(null);
        if (furthest == null) {
            return new Attempt.Undecided();
        }
        Stretches.Stack stack = furthest.getValue();
        return obstacle(track, furthest)
                .map(cause -> impossible(() -> cause))
                .orElseGet(() -> prover.prove(query, new Outcome.Found(stack.segments(), stack.cost(), true)));
    }

    private Optional<Map.Entry<Integer, Stretches.Stack>> stretches(Track track, Deadline deadline) {
        PathRequest unprotected = request.toBuilder().clearProtectEgress().build();
        return new Stretches(
                        topology.wiring(),
                        search,
                        track,
                        query,
                        stretch -> solver.solve(unprotected, stretch, deadline))
                .furthest(deadline);
    }

    private Optional<Supplier<String>> closedHop(Track track) {
        for (int router : track.routers().subList(1, track.length())) {
            if (topology.node(router).overloaded()) {
                return Optional.of(() -> topology.node(router).name() + " is overloaded");
            }
        }
        BitSet open = search.openLinks(query);
        return track.links().stream()
                .filter(parallels -> parallels.stream().noneMatch(open::get))
                .findFirst()
                .map(parallels -> () -> whyClosed(parallels));
    }

    private String whyClosed(List<Integer> parallels) {
        if (query.needsDelay()
                && parallels.stream().allMatch(link -> topology.link(link).te().delayUs() == null)) {
            return "no delay is advertised for " + names(parallels);
        }
        return Constraint.givenIn(request).stream()
                        .filter(constraint -> parallels.stream()
                                .anyMatch(search.openLinks(resolver.apply(constraint.liftedFrom(request)))::get))
                        .findFirst()
                        .map(constraint -> constraint + " rules out ")
                        .orElse("its constraints rule out ")
                + names(parallels);
    }

    private Optional<String> obstacle(Track track, Map.Entry<Integer, Stretches.Stack> furthest) {
        if (furthest.getKey() < track.length()) {
            return Optional.of(
                    "no segment keeps to them from " + names(track.links().get(furthest.getKey())) + " on");
        }
        Stretches.Stack stack = furthest.getValue();
        int depth = search.compressed(query, stack.segments()).size();
        if (depth > query.limit().segments()) {
            return Optional.of("it needs " + depth + (depth == 1 ? " segment, and " : " segments, and ")
                    + query.limit().reason());
        }
        return query.bounds().entrySet().stream()
                .filter(bound -> stack.cost().get(bound.getKey()) > bound.getValue())
                .findFirst()
                .map(bound -> "the " + bound.getKey().noun() + " of the shortest stack is "
                        + bound.getKey().format(stack.cost().get(bound.getKey())) + ", and the bound is "
                        + bound.getKey().format(bound.getValue()));
    }

    private String names(List<Integer> parallels) {
        return parallels.stream()
                .map(link -> topology.link(link).id())
                .collect(Collectors.joining(", ", parallels.size() == 1 ? "link " : "links ", ""));
    }

    private Attempt impossible(Supplier<String> cause) {
        return new Attempt.Impossible(() -> "no " + (query.srv6() ? "SRv6" : "MPLS") + " path from " + request.getFrom()
                + " to " + request.getTo() + " along the hops: " + cause.get());
    }
}
