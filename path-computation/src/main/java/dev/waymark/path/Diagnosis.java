package dev.waymark.path;

import com.google.common.collect.Lists;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.graph.Metric;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.query.Constraint;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.SegmentLimit;
import dev.waymark.path.search.Outcome;
import dev.waymark.topology.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.Graph;

/** Says why a request has no path, by searching again with one constraint lifted at a time. */
final class Diagnosis {
    static final Duration BUDGET = Duration.ofSeconds(1);

    private final Supplier<Graph<String, Link>> graph;
    private final Variants variants;
    private final PathRequest request;
    private final Query query;
    private final Concessions concessions;
    private final Obstacles obstacles;

    Diagnosis(Igp igp, Supplier<Graph<String, Link>> graph, Variants variants, PathRequest request) {
        this.graph = graph;
        this.variants = variants;
        this.request = request;
        query = variants.resolver().apply(request);
        concessions = new Concessions(igp.topology(), variants, request, query);
        obstacles = new Obstacles(igp, query);
    }

    String explain() {
        String cause = Stream.<Supplier<Optional<String>>>of(
                        this::limit, this::bound, this::constraint, this::missingDelay, this::combination)
                .map(Supplier::get)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseGet(() -> obstacles.network(
                        graph,
                        variants,
                        variants.resolver()
                                .apply(Constraint.allLiftedFrom(request))
                                .withLimit(SegmentLimit.MOST)));
        return "no " + (query.srv6() ? "SRv6" : "MPLS") + " path from " + request.getFrom() + " to " + request.getTo()
                + ": " + cause;
    }

    private Optional<String> limit() {
        Optional<Outcome.Found> unlimited = variants.find(query.withLimit(SegmentLimit.MOST));
        if (unlimited.isEmpty()) {
            return Optional.empty();
        }
        int needed = query.limit().segments() + 1;
        while (needed < unlimited.get().segments().size()
                && variants.find(query.withLimit(needed)).isEmpty()) {
            needed++;
        }
        return Optional.of((variants.deadline().hasPassed() ? "there is one of " : "it needs ")
                + needed
                + (needed == 1 ? " segment, and " : " segments, and ")
                + query.limit().reason());
    }

    private Optional<String> bound() {
        for (Map.Entry<Metric, Long> bound : query.bounds().entrySet()) {
            Metric metric = bound.getKey();
            Optional<Outcome.Found> least =
                    variants.find(query.minimizing(metric)).filter(Outcome.Found::optimal);
            if (least.isPresent() && least.get().cost().get(metric) > bound.getValue()) {
                return Optional.of("the least " + metric.noun() + " is "
                        + metric.format(least.get().cost().get(metric)) + ", and the bound is "
                        + metric.format(bound.getValue()));
            }
        }
        return Optional.empty();
    }

    /** All that are to blame are found before time goes into how little of each must be given up. */
    private Optional<String> constraint() {
        Map<Constraint, Outcome.Found> blamed = new EnumMap<>(Constraint.class);
        for (Constraint constraint : Constraint.givenIn(request)) {
            variants.find(constraint.liftedFrom(request)).ifPresent(found -> blamed.put(constraint, found));
        }
        if (blamed.isEmpty()) {
            return Optional.empty();
        }
        StringJoiner nearest = new StringJoiner(", or ", "there is one ", reasons(blamed.keySet()));
        blamed.forEach((constraint, found) -> nearest.add(concessions.least(constraint, found)));
        return Optional.of(nearest.toString());
    }

    private String reasons(Collection<Constraint> blamed) {
        return blamed.stream()
                .flatMap(constraint -> obstacles.behind(constraint).stream())
                .distinct()
                .map(reason -> "; " + reason)
                .collect(Collectors.joining());
    }

    private Optional<String> missingDelay() {
        return query.objective() == Metric.DELAY
                        && variants.find(request.toBuilder().clearMinimize().build())
                                .isPresent()
                ? Optional.of("every path that meets the request has a link that advertises no delay")
                : Optional.empty();
    }

    /** Lifts each constraint that makes no difference, which leaves some that are all needed to rule out every path. */
    private Optional<String> combination() {
        // Other SIDs may lead where those of algorithm 0 and IPv4 do not.
        PathRequest bare = Constraint.allLiftedFrom(request);
        PathRequest withItsSids = bare.toBuilder()
                .setAlgorithm(request.getAlgorithm())
                .setIpv6(request.getIpv6())
                .build();
        if (Stream.of(bare, withItsSids)
                .distinct()
                .allMatch(variant -> variants.findAtAnyLength(variant).isEmpty())) {
            return Optional.empty();
        }
        List<Constraint> blamed = new ArrayList<>();
        PathRequest remaining = request;
        for (Constraint constraint : Constraint.givenIn(request)) {
            if (variants.find(constraint.liftedFrom(remaining)).isPresent()) {
                blamed.add(constraint);
            } else if (!choosesSids(constraint)
                    || variants.findAtAnyLength(bare).isPresent()) {
                remaining = constraint.liftedFrom(remaining);
            }
        }
        List<String> together = new ArrayList<>(Lists.transform(blamed, Constraint::toString));
        if (variants.find(remaining.toBuilder().clearMinimize().build()).isPresent()) {
            together.add("the need for advertised delays");
        }
        if (variants.findAtAnyLength(remaining).isPresent()) {
            together.add("the segment limit (" + query.limit().reason() + ")");
        }
        return together.isEmpty() || variants.deadline().hasPassed()
                ? Optional.of("its constraints together rule out every one")
                : Optional.of("several things stand in the way, among them " + String.join(" with ", together)
                        + reasons(blamed));
    }

    private static boolean choosesSids(Constraint constraint) {
        return constraint == Constraint.ALGORITHM || constraint == Constraint.IPV6;
    }
}
