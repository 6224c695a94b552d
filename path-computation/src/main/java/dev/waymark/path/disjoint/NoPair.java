package dev.waymark.path.disjoint;

import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.answer.Attempt;
import dev.waymark.path.answer.Solver;
import dev.waymark.path.query.Query;
import dev.waymark.path.search.Deadline;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says why there is no pair. */
record NoPair(Problem problem, Risks risks, Solver solver, Function<Problem, PairSearch> searcher, Deadline deadline) {
    static final Duration BUDGET = Duration.ofSeconds(1);

    private static final int MOST_NAMED = 5;

    /** @param failed the search that has ruled out every pair */
    String explain(PairSearch failed) {
        if (failed.contested().isEmpty()) {
            return onePathAlone();
        }
        if (problem.shortestFirst()
                && !routes(new Problem(problem.kind(), false, problem.requests(), problem.queries()))
                        .isEmpty()) {
            return "there is one without shortestFirst";
        }
        return shared(failed) + longer();
    }

    private String onePathAlone() {
        for (int side = 0; side < 2; side++) {
            PathRequest request = problem.requests().get(side);
            Query query = problem.queries().get(side);
            String field = side == 0 ? "first: " : "second: ";
            if (solver.solve(request, query, deadline) instanceof Attempt.Impossible impossible) {
                return field + impossible.why().get();
            }
            if (solver.solve(request, query.inSight(), deadline) instanceof Attempt.Impossible) {
                return field
                        + "every list has a binding with hops outside the topology, where nothing shows what two paths share";
            }
        }
        return "one of the two has no path even alone";
    }

    private String shared(PairSearch failed) {
        List<Risk> cut;
        try {
            cut = searcher.apply(problem).cut();
        } catch (OutOfTime e) {
            cut = List.of();
        }
        return cut.isEmpty()
                ? "however the two divide " + names(failed.contested()) + " between them, one is left without a path"
                : "neither path can avoid " + names(cut);
    }

    private String longer() {
        List<Route> routes = routes(problem.withoutLimits());
        if (routes.isEmpty()) {
            return "";
        }
        return IntStream.range(0, 2)
                .filter(side -> routes.get(side).path().getSegmentsCount()
                        > problem.queries().get(side).limit().segments())
                .mapToObj(side -> problem.queries().get(side).limit().reason())
                .distinct()
                .collect(Collectors.joining(
                        " and ",
                        "; there is a pair of " + routes.get(0).path().getSegmentsCount() + " and "
                                + routes.get(1).path().getSegmentsCount() + " segments, but ",
                        ""));
    }

    private List<Route> routes(Problem variant) {
        return searcher.apply(variant).run().routes();
    }

    private String names(Collection<Risk> all) {
        List<String> names = all.stream().map(risks::describe).distinct().toList();
        return String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
