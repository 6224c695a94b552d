package dev.waymark.controller.policy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.CandidatePath;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.path.PathEngine;
import dev.waymark.path.answer.Proven;
import dev.waymark.path.search.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Computes policies on one terrain, and changes nothing. Policies that share a disjoint group are given together.
 *
 * @param haste how long one search may take, where a repair must not wait for a hard one; null for the request's own budget
 */
record Routing(Terrain terrain, PathTimer timer, @Nullable Duration haste) {
    private static final Logger LOG = LoggerFactory.getLogger(Routing.class);

    private record Found(Route.Stack stack, Set<String> waitsFor) {}

    /** In the order of the tasks. */
    List<Route> solve(List<Task> tasks) {
        Closures closures = terrain.closures();
        List<Route> routes =
                Damping.apply(terrain, tasks, new Detours(closures, tasks, haste != null, this::search).routes());
        return IntStream.range(0, tasks.size())
                .mapToObj(i ->
                        routes.get(i).stayingOn(closures.inTheWay(tasks.get(i).seat(), routes.get(i))))
                .toList();
    }

    private List<Route> search(List<Task> tasks) {
        IdentityHashMap<Candidate, Found> paired = new IdentityHashMap<>();
        Side.byGroup(tasks).values().stream()
                .filter(sides -> sides.size() == 2)
                .forEach(sides -> solvePair(sides, paired));
        return tasks.stream().map(task -> solve(task, paired)).toList();
    }

    PathEngine searcher() {
        return haste == null ? terrain.engine() : terrain.engine().until(Deadline.after(haste));
    }

    static PairRequest pair(CandidatePath.Disjoint ofFirst, PathRequest first, PathRequest second) {
        return PairRequest.newBuilder()
                .setFirst(first)
                .setSecond(second)
                .setDisjoint(ofFirst.getKind())
                .setShortestFirst(ofFirst.getShortestFirst())
                .build();
    }

    static Optional<Proven> ifValid(Supplier<Proven> walk) {
        try {
            return Optional.of(walk.get());
        } catch (WaymarkException invalid) {
            return Optional.empty();
        }
    }

    static Proven warned(Proven proven, String warning) {
        return proven.with(proven.path().toBuilder().addWarnings(warning).build());
    }

    static boolean forwardsAlike(Path one, Path other) {
        return one.getSegmentsList().equals(other.getSegmentsList())
                && one.getNextHopsList().equals(other.getNextHopsList());
    }

    private Route solve(Task task, IdentityHashMap<Candidate, Found> paired) {
        Set<String> waitsFor = new HashSet<>();
        List<Route.Outcome> outcomes = new ArrayList<>();
        for (Candidate candidate : task.seat().intent().candidates()) {
            boolean standby = outcomes.stream().anyMatch(Route.Outcome::isValid);
            List<Found> found =
                    paired.containsKey(candidate) ? List.of(paired.get(candidate)) : solve(task, candidate, standby);
            found.forEach(each -> waitsFor.addAll(each.waitsFor));
            outcomes.add(new Route.Outcome(
                    candidate, found.stream().map(Found::stack).toList()));
        }
        return new Route(List.copyOf(outcomes), Set.of(), Set.copyOf(waitsFor));
    }

    private List<Found> solve(Task task, Candidate candidate, boolean standby) {
        List<Found> found = new ArrayList<>();
        for (Candidate.Way way : candidate.ways()) {
            int rank = (int) found.stream().filter(each -> each.stack.isValid()).count();
            found.add(solve(task, new Task.Place(candidate, found.size(), standby, rank), way));
        }
        return found;
    }

    private Found solve(Task task, Task.Place place, Candidate.Way way) {
        try {
            Found found = protectedIfPossible(task, place, way);
            CandidatePath.Disjoint disjoint = place.candidate().disjoint();
            return disjoint == null
                    ? found
                    : warned(found, "the disjoint group " + disjoint.getGroup() + " has no other side");
        } catch (RuntimeException e) {
            return failed(task, way, e);
        }
    }

    private Found protectedIfPossible(Task task, Task.Place place, Candidate.Way way) {
        try {
            return find(task, place, way);
        } catch (WaymarkException e) {
            boolean lacking = e.code() == Failure.Code.NO_PATH || (e.code() == Failure.Code.TIMEOUT && haste == null);
            if (!lacking
                    || !way.request().getProtectEgress()
                    || !task.seat().intent().policy().getAllowUnprotected()) {
                throw e;
            }
            PathRequest unprotected =
                    way.request().toBuilder().clearProtectEgress().build();
            return warned(
                    find(task, place, new Candidate.Way(way.weight(), unprotected, way.given())),
                    "this path is not protected: " + e.getMessage());
        }
    }

    private Found find(Task task, Task.Place place, Candidate.Way way) {
        Choice.Leg leg = leg(task, place, way);
        if (!way.given().isEmpty()) {
            return new Found(
                    Route.Stack.valid(
                            way, terrain.engine().knownLists().follow(leg.request(), leg.service(), way.given())),
                    Set.of());
        }
        Choice.Made made = new Choice(this, List.of(leg), CandidatePath.Disjoint.getDefaultInstance()).make();
        return new Found(Route.Stack.valid(way, made.paths().get(0)), made.waitsFor());
    }

    private void solvePair(List<Side> sides, IdentityHashMap<Candidate, Found> paired) {
        try {
            List<Choice.Leg> legs = sides.stream()
                    .map(side -> leg(side.task(), side.place(), side.way()))
                    .toList();
            Choice.Made made = new Choice(this, legs, sides.get(0).disjoint()).make();
            for (int i = 0; i < sides.size(); i++) {
                paired.put(
                        sides.get(i).candidate(),
                        new Found(
                                Route.Stack.valid(
                                        sides.get(i).way(), made.paths().get(i)),
                                made.waitsFor()));
            }
        } catch (RuntimeException e) {
            RuntimeException named = e instanceof WaymarkException known
                    ? known.at("the disjoint group " + sides.get(0).disjoint().getGroup())
                    : e;
            sides.forEach(side -> paired.put(side.candidate(), failed(side.task(), side.way(), named)));
        }
    }

    private Choice.Leg leg(Task task, Task.Place place, Candidate.Way way) {
        PathRequest request = terrain.limited(way.request(), task.seat());
        return new Choice.Leg(
                task,
                task.closed().isEmpty()
                        ? request
                        : request.toBuilder().addAllExcludeLinks(task.closed()).build(),
                task.incumbents(place));
    }

    private static Found warned(Found found, String warning) {
        return new Found(Route.Stack.valid(found.stack.way(), warned(found.stack.proof(), warning)), found.waitsFor);
    }

    private static Found failed(Task task, Candidate.Way way, RuntimeException cause) {
        if (cause instanceof WaymarkException known) {
            return new Found(Route.Stack.invalid(way, known.toFailure()), Set.of());
        }
        LOG.error("cannot compute the policy {}", Text.printable(task.seat().name()), cause);
        return failed(
                task,
                way,
                new WaymarkException(
                        Failure.Code.INTERNAL, "the computation failed; the controller's log has the cause"));
    }
}
