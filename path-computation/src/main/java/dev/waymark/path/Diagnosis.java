package dev.waymark.path;

import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.graph.Metric;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.SegmentLimit;
import dev.waymark.path.search.Deadline;
import dev.waymark.path.search.Outcome;
import dev.waymark.path.search.SegmentSearch;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.BFSShortestPath;

/** Says why a request has no path, by searching again with one constraint lifted at a time. */
final class Diagnosis {
    static final Duration BUDGET = Duration.ofSeconds(1);

    private record Constraint(String field, Consumer<PathRequest.Builder> lift) {
        PathRequest liftedFrom(PathRequest request) {
            PathRequest.Builder lifted = request.toBuilder();
            lift.accept(lifted);
            return lifted.build();
        }
    }

    private static final List<Constraint> CONSTRAINTS = List.of(
            new Constraint("excludeNodes", PathRequest.Builder::clearExcludeNodes),
            new Constraint("excludeLinks", PathRequest.Builder::clearExcludeLinks),
            new Constraint("excludeSrlgs", PathRequest.Builder::clearExcludeSrlgs),
            new Constraint("excludeAny", PathRequest.Builder::clearExcludeAny),
            new Constraint("includeAny", PathRequest.Builder::clearIncludeAny),
            new Constraint("via", PathRequest.Builder::clearVia),
            new Constraint("adjacencyOnly", PathRequest.Builder::clearAdjacencyOnly),
            new Constraint("bounds", PathRequest.Builder::clearBounds));

    private final Topology topology;
    private final Supplier<Graph<String, Link>> graph;
    private final SegmentSearch search;
    private final Function<PathRequest, Query> resolver;
    private final PathRequest request;
    private final Query query;
    private final Deadline deadline;

    Diagnosis(
            Topology topology,
            Supplier<Graph<String, Link>> graph,
            SegmentSearch search,
            Function<PathRequest, Query> resolver,
            PathRequest request,
            Deadline deadline) {
        this.deadline = deadline;
        this.topology = topology;
        this.graph = graph;
        this.search = search;
        this.resolver = resolver;
        this.request = request;
        query = resolver.apply(request);
    }

    String explain() {
        String cause = Stream.<Supplier<Optional<String>>>of(
                        this::limit, this::bound, this::constraint, this::missingDelay, this::combination)
                .map(Supplier::get)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseGet(this::network);
        boolean bindings = !query.srv6()
                && topology.nodes().stream()
                        .anyMatch(node -> !node.offers().bindings().isEmpty());
        return "no " + (query.srv6() ? "SRv6" : "MPLS") + " path from " + request.getFrom() + " to " + request.getTo()
                + ": " + cause + (bindings ? " (bindings are not used as segments)" : "");
    }

    private Optional<String> limit() {
        Optional<Outcome.Found> unlimited = find(query.withLimit(SegmentLimit.MOST));
        if (unlimited.isEmpty()) {
            return Optional.empty();
        }
        int needed = query.limit().segments() + 1;
        while (needed < unlimited.get().segments().size()
                && find(query.withLimit(needed)).isEmpty()) {
            needed++;
        }
        return Optional.of((deadline.hasPassed() ? "there is one of " : "it needs ")
                + needed
                + (needed == 1 ? " segment, and " : " segments, and ")
                + query.limit().reason());
    }

    private Optional<String> bound() {
        for (Map.Entry<Metric, Long> bound : query.bounds().entrySet()) {
            Metric metric = bound.getKey();
            Optional<Outcome.Found> least = find(query.minimizing(metric)).filter(Outcome.Found::optimal);
            if (least.isPresent() && least.get().cost().get(metric) > bound.getValue()) {
                return Optional.of("the least " + metric.noun() + " is "
                        + metric.format(least.get().cost().get(metric)) + ", and the bound is "
                        + metric.format(bound.getValue()));
            }
        }
        return Optional.empty();
    }

    private Optional<String> constraint() {
        List<String> blamed = given().stream()
                .filter(constraint ->
                        find(resolver.apply(constraint.liftedFrom(request))).isPresent())
                .map(Constraint::field)
                .toList();
        return blamed.isEmpty()
                ? Optional.empty()
                : Optional.of("there is one without " + String.join(", or without ", blamed));
    }

    private Optional<String> missingDelay() {
        return query.objective() == Metric.DELAY
                        && find(resolver.apply(
                                        request.toBuilder().clearMinimize().build()))
                                .isPresent()
                ? Optional.of("every path that meets the request has a link that advertises no delay")
                : Optional.empty();
    }

    /** Lifts each constraint that makes no difference, which leaves some that are all needed to rule out every path. */
    private Optional<String> combination() {
        PathRequest.Builder bare = request.toBuilder().clearMinimize();
        CONSTRAINTS.forEach(constraint -> constraint.lift.accept(bare));
        if (find(resolver.apply(bare.build()).withLimit(SegmentLimit.MOST)).isEmpty()) {
            return Optional.empty();
        }
        List<String> together = new ArrayList<>();
        PathRequest remaining = request;
        for (Constraint constraint : given()) {
            if (find(resolver.apply(constraint.liftedFrom(remaining))).isPresent()) {
                together.add(constraint.field);
            } else {
                remaining = constraint.liftedFrom(remaining);
            }
        }
        if (find(resolver.apply(remaining.toBuilder().clearMinimize().build())).isPresent()) {
            together.add("the need for advertised delays");
        }
        if (find(resolver.apply(remaining).withLimit(SegmentLimit.MOST)).isPresent()) {
            together.add("the segment limit (" + query.limit().reason() + ")");
        }
        return together.isEmpty() || deadline.hasPassed()
                ? Optional.of("its constraints together rule out every one")
                : Optional.of("several things stand in the way, among them " + String.join(" with ", together));
    }

    private String network() {
        Node headend = topology.node(query.from());
        if (!query.srv6() && headend.srgb().isEmpty()) {
            return headend.name() + " has no SRGB";
        }
        if (deadline.hasPassed()) {
            return "none meets the request";
        }
        var paths = new BFSShortestPath<>(graph.get()).getPaths(headend.name());
        if (query.to().nodes().stream()
                .allMatch(node -> paths.getPath(topology.node(node).name()) == null)) {
            return "no links join them";
        }
        return "every way between them has an overloaded router, or a part that no "
                + (query.srv6() ? "End or End.X SID" : "Prefix-SID or Adj-SID") + " leads across";
    }

    private List<Constraint> given() {
        return CONSTRAINTS.stream()
                .filter(constraint -> !constraint.liftedFrom(request).equals(request))
                .toList();
    }

    private Optional<Outcome.Found> find(Query variant) {
        return !deadline.hasPassed() && search.search(variant, deadline) instanceof Outcome.Found found
                ? Optional.of(found)
                : Optional.empty();
    }
}
