package dev.waymark.path.disjoint;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Pair;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.answer.Budget;
import dev.waymark.path.answer.Proven;
import dev.waymark.path.answer.Solver;
import dev.waymark.path.graph.Media;
import dev.waymark.path.graph.Metric;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.LinkMetrics;
import dev.waymark.path.query.Query;
import dev.waymark.path.search.Deadline;
import dev.waymark.path.search.SegmentSearch;
import dev.waymark.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Disjoint pairs on one snapshot. Safe for concurrent use. */
public final class Pairs {
    private final Igp igp;
    private final Topology topology;
    private final SegmentSearch search;
    private final Media media;

    public Pairs(Igp igp, SegmentSearch search) {
        this.igp = igp;
        this.search = search;
        topology = igp.topology();
        media = new Media(topology);
    }

    /** Checks what can be checked without a topology. */
    public static void validate(PairRequest request) {
        if (!request.hasFirst()) {
            throw WaymarkException.badRequest("first is missing");
        }
        if (request.getDisjoint() == PairRequest.Disjointness.UNRECOGNIZED) {
            throw WaymarkException.badRequest("disjoint must be LINK, NODE, SRLG or NODE_AND_SRLG");
        }
        if (request.hasSecond()
                && request.getFirst().getMinimizeValue() != request.getSecond().getMinimizeValue()) {
            throw WaymarkException.badRequest(
                    "first and second must minimize the same metric, since the pair minimizes their sum");
        }
    }

    /** A pair, and its two paths. */
    public record Found(Pair pair, List<Proven> paths) {}

    public boolean areDisjoint(
            PairRequest.Disjointness kind, List<Query> queries, Set<Integer> first, Set<Integer> second) {
        Risks risks = new Risks(topology, media, kind, queries.get(0), queries.get(1));
        return Collections.disjoint(risks.linksOf(risks.of(first)), second);
    }

    public Found compute(PairRequest request, Function<PathRequest, Query> resolver, Solver solver, Budget budget) {
        validate(request);
        List<PathRequest> requests =
                List.of(request.getFirst(), request.hasSecond() ? request.getSecond() : request.getFirst());
        Problem problem = new Problem(
                request.getDisjoint(),
                request.getShortestFirst(),
                requests,
                List.of(resolve("first", requests.get(0), resolver), resolve("second", requests.get(1), resolver)));
        Budget allowed = budget.asked(requests.stream()
                .mapToInt(PathRequest::getTimeBudgetMs)
                .filter(ms -> ms != 0)
                .min()
                .orElse(0));
        PairSearch pairSearch = searchFor(problem, solver, allowed.start());
        PairSearch.Result result = pairSearch.run();
        if (!result.routes().isEmpty()) {
            return answer(problem, result);
        }
        if (!result.finished()) {
            throw allowed.spent("the search", "a " + problem.noun());
        }
        Deadline deadline = budget.start(NoPair.BUDGET);
        throw new WaymarkException(
                Failure.Code.NO_PATH,
                "no " + problem.noun() + ": "
                        + new NoPair(
                                        problem,
                                        risks(problem),
                                        solver,
                                        variant -> searchFor(variant, solver, deadline),
                                        deadline)
                                .explain(pairSearch));
    }

    private static Query resolve(String field, PathRequest request, Function<PathRequest, Query> resolver) {
        try {
            Query query = resolver.apply(request);
            if (query.to().outside() != null) {
                throw WaymarkException.badRequest(
                        request.getTo() + " is outside the topology, where nothing shows what two paths share");
            }
            return query;
        } catch (WaymarkException e) {
            throw e.at(field);
        }
    }

    private Risks risks(Problem problem) {
        return new Risks(
                topology,
                media,
                problem.kind(),
                problem.queries().get(0),
                problem.queries().get(1));
    }

    private PairSearch searchFor(Problem problem, Solver solver, Deadline deadline) {
        Risks risks = risks(problem);
        Member first = new Member(
                solver, problem.requests().get(0), problem.queries().get(0), risks, deadline, problem.shortestFirst());
        Member second = problem.isSymmetric()
                ? first
                : new Member(
                        solver, problem.requests().get(1), problem.queries().get(1), risks, deadline, false);
        return new PairSearch(List.of(first, second), risks, () -> flow(problem, risks, deadline));
    }

    private Flow flow(Problem problem, Risks risks, Deadline deadline) {
        List<Flow.Side> sides = new ArrayList<>();
        for (Query query : problem.queries()) {
            LinkMetrics metrics = igp.metrics(query.sids().algorithm());
            sides.add(new Flow.Side(
                    query, search.openLinks(query), link -> metrics.of(link).get(query.objective())));
        }
        Flow flow = Flow.between(topology.wiring(), sides, risks::isRisk, deadline);
        return problem.queries().stream().anyMatch(this::mayCostLessThanItsLinks) ? new Flow(0, flow.paths()) : flow;
    }

    /** An ERO metric replaces the IGP and TE metrics of a binding's hops. */
    private boolean mayCostLessThanItsLinks(Query query) {
        return query.sids().bindings()
                && (query.objective() == Metric.IGP || query.objective() == Metric.TE)
                && igp.lsps().all().stream()
                        .anyMatch(lsp ->
                                !lsp.isPeering() && lsp.courses().stream().anyMatch(course -> course.metric() != null));
    }

    private Found answer(Problem problem, PairSearch.Result result) {
        List<Route> routes = new ArrayList<>(result.routes());
        if (problem.isSymmetric()) {
            routes.sort(Route.CHEAPEST_THEN_SHORTEST);
        }
        if (!areDisjoint(
                problem.kind(),
                problem.queries(),
                routes.get(0).links(),
                routes.get(1).links())) {
            throw new WaymarkException(
                    Failure.Code.INTERNAL, "the pair was withheld, since its forwarding walks are not disjoint");
        }
        Pair pair = Pair.newBuilder()
                .setFirst(routes.get(0).path())
                .setSecond(routes.get(1).path())
                .setDisjoint(problem.kind())
                .setCost(routes.get(0).cost() + routes.get(1).cost())
                .setNotProvedOptimal(!result.finished())
                .setLowerBound(result.lowerBound())
                .build();
        return new Found(
                pair,
                routes.stream()
                        .map(route -> Proven.of(topology, route.path(), route.links(), route.cost()))
                        .toList());
    }
}
