package dev.waymark.path.explicit;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.answer.Attempt;
import dev.waymark.path.answer.Solver;
import dev.waymark.path.query.Directory;
import dev.waymark.path.query.Ending;
import dev.waymark.path.query.Query;
import dev.waymark.path.search.Deadline;
import dev.waymark.path.search.Outcome;
import dev.waymark.path.search.SegmentSearch;
import dev.waymark.topology.Topology;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Finds the shortest stack whose every branch follows a request's hops, and of those the one with the least objective. */
public final class ExplicitPath {
    private static final int MOST_HOPS = 255;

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

    public ExplicitPath(
            Topology topology,
            Directory directory,
            SegmentSearch search,
            PathRequest request,
            Query query,
            Solver solver) {
        this.topology = topology;
        this.directory = directory;
        this.search = search;
        this.request = request;
        this.query = query.inSight();
        this.solver = solver;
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

    public Attempt solve(Prover prover, Deadline deadline) {
        Track track;
        try {
            track = HopReader.read(topology, directory, query, request.getHopsList());
        } catch (HopReader.Gap e) {
            return impossible(() -> String.valueOf(e.getMessage()));
        }
        Optional<String> closed = closedHop(track);
        if (closed.isPresent()) {
            return impossible(closed::get);
        }
        return track.reach(0) == track.length()
                ? withoutRevisits(track, deadline)
                : withRevisits(track, prover, deadline);
    }

    private Attempt withoutRevisits(Track track, Deadline deadline) {
        Query confined = query.narrowed(Ending.ANY, track.exits(topology.wiring(), 0, track.length()));
        Attempt attempt = solver.solve(request, confined, deadline);
        if (attempt instanceof Attempt.Impossible impossible) {
            boolean onlyUnprotected =
                    request.getProtectEgress() && !(search.search(confined, deadline) instanceof Outcome.None);
            return onlyUnprotected
                    ? impossible
                    : impossible(() -> stretches(track, deadline)
                            .flatMap(furthest -> obstacle(track, furthest))
                            .orElse("no stack that follows them meets the request"));
        }
        // Among parallel links, the cheapest may take more segments than a dearer one.
        while (attempt instanceof Attempt.Answered best && best.path().getSegmentsCount() > 1) {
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

    private Attempt withRevisits(Track track, Prover prover, Deadline deadline) {
        if (request.getProtectEgress()) {
            throw WaymarkException.badRequest("protectEgress needs hops that pass no router twice");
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
        return new Stretches(topology.wiring(), track, query, stretch -> solver.solve(unprotected, stretch, deadline))
                .furthest(deadline);
    }

    private Optional<String> closedHop(Track track) {
        for (int router : track.routers().subList(1, track.length())) {
            if (topology.node(router).overloaded()) {
                return Optional.of(topology.node(router).name() + " is overloaded");
            }
        }
        BitSet open = search.openLinks(query);
        return track.links().stream()
                .filter(parallels -> parallels.stream().noneMatch(open::get))
                .findFirst()
                .map(parallels -> "its constraints rule out " + names(parallels));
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
