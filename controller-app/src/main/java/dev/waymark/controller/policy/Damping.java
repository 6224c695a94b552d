package dev.waymark.controller.policy;

import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import dev.waymark.api.v1.CandidatePath;
import dev.waymark.api.v1.Failure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Keeps a list that was invalid out of use while a flapping link would soon make it invalid again. The sides of a pair wait together. */
final class Damping {
    private final Terrain terrain;
    private final Flaps.Flapping flapping;
    private final SetMultimap<Object, String> waits =
            MultimapBuilder.hashKeys().treeSetValues().build();

    private Damping(Terrain terrain) {
        this.terrain = terrain;
        flapping = terrain.flapping();
    }

    static List<Route> apply(Terrain terrain, List<Task> tasks, List<Route> found) {
        return terrain.flapping().links().isEmpty() ? found : new Damping(terrain).apply(tasks, found);
    }

    private List<Route> apply(List<Task> tasks, List<Route> found) {
        Set<Object> pushed = new HashSet<>();
        List<Route> routes = new ArrayList<>();
        for (int i = 0; i < tasks.size(); i++) {
            routes.add(note(tasks.get(i), found.get(i), pushed));
        }
        waits.keySet().retainAll(pushed);
        for (int i = 0; i < tasks.size(); i++) {
            spareLastPath(tasks.get(i), routes.get(i));
        }
        return Streams.zip(tasks.stream(), routes.stream(), this::damped).toList();
    }

    /** Notes what each list would wait for, unless the headend has kept it. Gives the route with the links to be wary of. */
    private Route note(Task task, Route found, Set<Object> pushed) {
        Route before = task.before();
        if (before == null) {
            return found;
        }
        Set<String> wary = new HashSet<>(Sets.intersection(before.wary(), flapping.links()));
        Set<String> waryAndDown = Set.copyOf(Sets.intersection(wary, flapping.down()));
        Iterator<Route.Stack> earlier = before.stacks().iterator();
        for (Route.Outcome outcome : found.outcomes()) {
            for (int i = 0; i < outcome.stacks().size(); i++) {
                Route.Stack now = outcome.stacks().get(i);
                Route.Stack was = earlier.next();
                if (was.isValid()
                        && !(now.isValid()
                                && Routing.forwardsAlike(
                                        was.proof().path(), now.proof().path())
                                && was.proof().links().equals(now.proof().links()))) {
                    wary.addAll(terrain.engine()
                            .knownLists()
                            .leadingAstray(task.seat().headend(), was.proof(), flapping.links()));
                } else if (!was.isValid() && now.isValid()) {
                    Object unit = unit(task, outcome, i);
                    waits.putAll(unit, waryAndDown);
                    now.proof().links().stream()
                            .filter(flapping.links()::contains)
                            .forEach(link -> waits.put(unit, link));
                    if (before.active().isPresent()
                            || !task.isConfirmed(now.proof().path())) {
                        pushed.add(unit);
                    }
                }
            }
        }
        return new Route(found.outcomes(), Set.copyOf(wary), found.waitsFor());
    }

    /** A policy that has a path never loses it by waiting. */
    private void spareLastPath(Task task, Route found) {
        Route before = task.before();
        if ((before == null || before.active().isPresent())
                && damped(task, found).active().isEmpty()) {
            found.active()
                    .ifPresent(active -> IntStream.range(0, active.stacks().size())
                            .forEach(i -> waits.removeAll(unit(task, active, i))));
        }
    }

    private Route damped(Task task, Route found) {
        Set<String> waitsFor = new HashSet<>(found.waitsFor());
        List<Route.Outcome> outcomes = new ArrayList<>();
        for (Route.Outcome outcome : found.outcomes()) {
            List<Route.Stack> stacks = new ArrayList<>();
            for (Route.Stack stack : outcome.stacks()) {
                Set<String> links = waits.get(unit(task, outcome, stacks.size()));
                waitsFor.addAll(links);
                stacks.add(links.isEmpty() ? stack : Route.Stack.invalid(stack.way(), waiting(links)));
            }
            outcomes.add(new Route.Outcome(outcome.candidate(), stacks));
        }
        return new Route(outcomes, found.wary(), Set.copyOf(waitsFor));
    }

    /** Equal for the lists that wait together. */
    private static Object unit(Task task, Route.Outcome outcome, int list) {
        CandidatePath.Disjoint disjoint = outcome.candidate().disjoint();
        return disjoint == null
                ? List.of(task.seat().name(), outcome.candidate().preference(), list)
                : disjoint.getGroup();
    }

    private static Failure waiting(Set<String> links) {
        return Failure.newBuilder()
                .setCode(Failure.Code.UNAVAILABLE)
                .setMessage("there is a path, which waits for a flapping link to be steady: "
                        + links.iterator().next())
                .build();
    }
}
