package dev.waymark.path;

import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.graph.Metric;
import dev.waymark.path.query.Constraint;
import dev.waymark.path.query.Query;
import dev.waymark.path.search.Outcome;
import dev.waymark.topology.AdjSid;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.Link;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Topology;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds how little of one constraint a request must give up to have a path. */
final class Concessions {
    private static final int MOST_NAMED = 5;

    /** @param change such as "without excludeNodes r2" */
    private record Concession(String change, Outcome.Found path) {}

    private final Topology topology;
    private final Variants variants;
    private final PathRequest request;
    private final Query query;

    Concessions(Topology topology, Variants variants, PathRequest request, Query query) {
        this.topology = topology;
        this.variants = variants;
        this.request = request;
        this.query = query;
    }

    /** The change, and what the path then costs. Where time runs out, the change is to lift the constraint whole. */
    String least(Constraint constraint, Outcome.Found without) {
        Concession whole = new Concession("without " + constraint, without);
        Concession least = switch (constraint) {
            case EXCLUDE_NODES, EXCLUDE_LINKS, EXCLUDE_SRLGS, EXCLUDE_ANY, INCLUDE_ALL, VIA ->
                fewerEntries(constraint, without);
            case INCLUDE_ANY -> anotherGroup().orElse(whole);
            case MIN_BANDWIDTH -> lessBandwidth(without);
            case EXCLUDE_ON_BACKUP ->
                new Concession(
                        whole.change + ", over "
                                + named(without.segments().stream()
                                        .filter(segment ->
                                                segment.getType() == Segment.Type.BINDING && !segment.hasPeerAs())
                                        .map(segment -> segment.getOwner() + "'s binding " + segment.getLabel())),
                        without);
            case ADJACENCY_SIDS ->
                new Concession(
                        "with "
                                + (request.getAdjacencySids() == PathRequest.AdjacencySids.PROTECTED
                                        ? "an unprotected"
                                        : "a protected")
                                + " SID for "
                                + named(without.segments().stream().flatMap(this::ruledOutAdjacency)),
                        without);
            case ALGORITHM -> new Concession("in algorithm 0", without);
            case IPV6 -> new Concession("for IPv4", without);
            case ADJACENCY_ONLY, BOUNDS -> whole;
        };
        Concession sure = variants.deadline().hasPassed() ? whole : least;
        Metric objective = query.objective();
        return sure.change + " (" + objective.noun() + " "
                + objective.format(sure.path.cost().get(objective)) + ")";
    }

    /** Takes entries back, in ever smaller runs, for as long as a path remains. None of those left out can then be taken back. */
    private Concession fewerEntries(Constraint constraint, Outcome.Found without) {
        PathRequest kept = constraint.liftedFrom(request);
        Outcome.Found path = without;
        List<Object> dropped = new ArrayList<>();
        Deque<List<?>> runs = new ArrayDeque<>();
        runs.push((List<?>) request.getField(constraint.field()));
        while (!runs.isEmpty() && !variants.deadline().hasPassed()) {
            List<?> run = runs.pop();
            PathRequest.Builder more = kept.toBuilder();
            run.forEach(entry -> more.addRepeatedField(constraint.field(), entry));
            Optional<Outcome.Found> found = variants.find(more.build());
            if (found.isPresent()) {
                kept = more.build();
                path = found.get();
            } else if (run.size() == 1) {
                dropped.add(run.get(0));
            } else {
                runs.push(run.subList(run.size() / 2, run.size()));
                runs.push(run.subList(0, run.size() / 2));
            }
        }
        Stream<String> names = dropped.stream()
                .map(entry -> entry instanceof Integer number ? Integer.toUnsignedString(number) : entry.toString());
        return new Concession("without " + constraint + " " + named(names), path);
    }

    private Optional<Concession> anotherGroup() {
        return topology.links().stream()
                .flatMap(link -> link.te().adminGroups().stream())
                .distinct()
                .sorted()
                .flatMap(group -> variants
                        .find(request.toBuilder().addIncludeAny(group).build())
                        .map(path -> new Concession("with " + group + " added to includeAny", path))
                        .stream())
                .min(Comparator.comparingLong(
                        concession -> concession.path.cost().get(query.objective())));
    }

    private Concession lessBandwidth(Outcome.Found without) {
        double[] rates = topology.links().stream()
                .map(link -> link.te().bandwidthMbps())
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .filter(rate -> rate > 0 && rate < request.getMinBandwidthMbps())
                .distinct()
                .sorted()
                .toArray();
        Concession widest =
                new Concession("without minBandwidthMbps, over a link that advertises no bandwidth", without);
        int low = 0;
        int high = rates.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            Optional<Outcome.Found> found = variants.find(
                    request.toBuilder().setMinBandwidthMbps(rates[middle]).build());
            if (found.isPresent()) {
                String rate =
                        BigDecimal.valueOf(rates[middle]).stripTrailingZeros().toPlainString();
                widest = new Concession("of at most " + rate + " Mbit/s", found.get());
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return widest;
    }

    private Stream<String> ruledOutAdjacency(Segment segment) {
        if (segment.hasPeerAs()) {
            return topology.node(topology.wiring().position(segment.getOwner())).offers().interAsLinks().stream()
                    .filter(exit -> isRuledOut(segment, exit.adjSids(), List.of()))
                    .map(exit -> segment.getOwner() + "'s link to AS " + exit.remoteAs());
        }
        return topology.links().stream()
                .filter(link -> link.id().equals(segment.getLink()))
                .flatMap(link -> Arrays.stream(
                                topology.wiring().out(topology.wiring().position(link.from())))
                        .mapToObj(topology::link))
                .filter(link -> isRuledOut(segment, link.adjSids(), link.endXSids()))
                .map(Link::id);
    }

    private boolean isRuledOut(Segment segment, List<AdjSid> labels, List<EndXSid> sids) {
        Stream<SidFlags> flags = segment.hasLabel()
                ? labels.stream()
                        .filter(sid -> sid.label().value() == segment.getLabel())
                        .map(AdjSid::flags)
                : sids.stream()
                        .filter(endX -> endX.sid().address().toString().equals(segment.getSid()))
                        .map(EndXSid::flags);
        return !flags.allMatch(query.sids()::permits);
    }

    static String named(Stream<String> names) {
        List<String> all = names.distinct().toList();
        return String.join(", ", all.subList(0, Math.min(all.size(), MOST_NAMED)))
                + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
    }
}
