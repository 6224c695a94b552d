package dev.waymark.path.disjoint;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Sets;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.answer.Attempt;
import dev.waymark.path.answer.Solver;
import dev.waymark.path.query.Query;
import dev.waymark.path.search.Deadline;
import java.util.Optional;
import java.util.Set;

/** One of a pair's two requests, answered exactly for any risks that it is to stay clear of. */
final class Member {
    private static final int MOST_REMEMBERED = 5000;

    private final Solver solver;
    private final PathRequest request;
    private final Query query;
    private final Risks risks;
    private final Deadline deadline;
    private final boolean atItsBest;
    private final Cache<Set<Risk>, Optional<Route>> known = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(MOST_REMEMBERED)
            .build();

    /** @param atItsBest whether it may cost no more than it does alone */
    Member(Solver solver, PathRequest request, Query query, Risks risks, Deadline deadline, boolean atItsBest) {
        this.solver = solver;
        this.request = request;
        this.query = query.inSight();
        this.risks = risks;
        this.deadline = deadline;
        this.atItsBest = atItsBest;
    }

    Optional<Route> avoiding(Set<Risk> avoided) throws OutOfTime {
        return avoiding(avoided, Long.MAX_VALUE);
    }

    /** Empty too if the best list costs no less than {@code tooDear}. */
    Optional<Route> avoiding(Set<Risk> avoided, long tooDear) throws OutOfTime {
        if (deadline.hasPassed()) {
            throw new OutOfTime();
        }
        Optional<Route> route = known.getIfPresent(avoided);
        if (route != null) {
            return route.filter(found -> found.cost() < tooDear);
        }
        // With one risk fewer, the best list is no dearer. If it stays clear of that risk anyway, it is the best here
        // too.
        for (Risk risk : avoided) {
            Optional<Route> looser = known.getIfPresent(Sets.difference(avoided, Set.of(risk)));
            if (looser != null && (looser.isEmpty() || !looser.get().risks().contains(risk))) {
                route = looser;
                break;
            }
            if (looser != null && looser.get().cost() >= tooDear) {
                return Optional.empty();
            }
        }
        route = route == null ? search(avoided) : route;
        known.put(avoided, route);
        return route.filter(found -> found.cost() < tooDear);
    }

    private Optional<Route> search(Set<Risk> avoided) throws OutOfTime {
        Attempt attempt = solver.solve(request, query.narrowed(query.ending(), risks.linksOf(avoided)), deadline);
        if (attempt instanceof Attempt.Impossible) {
            return Optional.empty();
        }
        if (!(attempt instanceof Attempt.Answered answered) || answered.path().getNotProvedOptimal()) {
            throw new OutOfTime();
        }
        long cost = answered.proved().worst().get(query.objective());
        if (atItsBest
                && !avoided.isEmpty()
                && cost > avoiding(Set.of()).orElseThrow().cost()) {
            return Optional.empty();
        }
        Set<Integer> links = Sets.union(
                        answered.proved().links(), answered.proved().backupLinks())
                .immutableCopy();
        return Optional.of(new Route(answered.path(), cost, links, risks.of(links)));
    }
}
