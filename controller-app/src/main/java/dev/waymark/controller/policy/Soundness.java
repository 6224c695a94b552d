package dev.waymark.controller.policy;

import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.KnownLists;
import dev.waymark.path.answer.Proven;
import dev.waymark.path.query.Sid;
import java.util.IdentityHashMap;
import java.util.List;

/** Walks the lists that policies have on a newer scene, which takes far less than a search. */
record Soundness(Terrain terrain) {
    /** Whether every list still meets its request, with the same next hops and repairs and on no new drain, and every pair is still disjoint. */
    boolean holds(List<Task> tasks, List<Route> routes) {
        try {
            IdentityHashMap<Candidate, Proven> walked = new IdentityHashMap<>();
            for (int i = 0; i < tasks.size(); i++) {
                for (Route.Outcome outcome : routes.get(i).outcomes()) {
                    for (Route.Stack stack : outcome.valid()) {
                        Proven now = walk(tasks.get(i), stack);
                        if (!Routing.forwardsAlike(now.path(), stack.proof().path())
                                || !now.path()
                                        .getRepairsList()
                                        .equals(stack.proof().path().getRepairsList())
                                || entersDrain(tasks.get(i).seat(), stack.proof(), now)) {
                            return false;
                        }
                        walked.put(outcome.candidate(), now);
                    }
                }
            }
            return Side.byGroup(tasks).values().stream()
                    .allMatch(sides -> sides.size() != 2 || areDisjoint(sides, walked));
        } catch (RuntimeException broken) {
            // The search that follows gives the reason, or logs the fault.
            return false;
        }
    }

    private boolean entersDrain(Seat seat, Proven before, Proven now) {
        Closures closures = terrain.closures();
        return !closures.inTheWay(seat, before.links()).containsAll(closures.inTheWay(seat, now.links()));
    }

    private Proven walk(Task task, Route.Stack stack) {
        PathRequest request = terrain.limited(stack.way().request(), task.seat());
        Sid service = task.seat().intent().service().orElse(null);
        KnownLists known = terrain.engine().knownLists();
        return stack.way().given().isEmpty()
                ? known.recheck(request, service, stack.proof().path())
                : known.follow(request, service, stack.way().given());
    }

    private boolean areDisjoint(List<Side> sides, IdentityHashMap<Candidate, Proven> walked) {
        Proven first = walked.get(sides.get(0).candidate());
        Proven second = walked.get(sides.get(1).candidate());
        PairRequest pair = Routing.pair(
                sides.get(0).disjoint(),
                sides.get(0).way().request(),
                sides.get(1).way().request());
        return first == null || second == null || terrain.engine().knownLists().areDisjoint(pair, first, second);
    }
}
