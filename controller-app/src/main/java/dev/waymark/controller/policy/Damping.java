package dev.waymark.controller.policy;

import com.google.common.collect.Sets;
import dev.waymark.api.v1.Failure;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Keeps a list that was invalid out of use while a flapping link would soon make it invalid again. */
final class Damping {
    private Damping() {}

    /** A policy that has a path never loses it for that reason. */
    static Route apply(Flaps.Flapping flapping, @Nullable Route before, Route found) {
        if (flapping.links().isEmpty() || before == null) {
            return new Route(found.outcomes(), found.waitsFor(), found.waitsFor());
        }
        Set<String> waitsFor = new TreeSet<>(found.waitsFor());
        Set<String> waryAndDown = Sets.intersection(before.wary(), flapping.down());
        Iterator<Route.Stack> earlier = before.stacks().iterator();
        List<Route.Outcome> outcomes = new ArrayList<>();
        boolean moved = false;
        for (Route.Outcome outcome : found.outcomes()) {
            List<Route.Stack> stacks = new ArrayList<>();
            for (Route.Stack stack : outcome.stacks()) {
                Route.Stack was = earlier.next();
                moved |= was.isValid()
                        && !(stack.isValid()
                                && Routing.forwardsAlike(
                                        was.proof().path(), stack.proof().path()));
                Set<String> links = new TreeSet<>();
                if (stack.isValid() && !was.isValid()) {
                    stack.proof().links().stream()
                            .filter(flapping.links()::contains)
                            .forEach(links::add);
                    links.addAll(waryAndDown);
                }
                waitsFor.addAll(links);
                stacks.add(links.isEmpty() ? stack : Route.Stack.invalid(stack.way(), waiting(links)));
            }
            outcomes.add(new Route.Outcome(outcome.candidate(), stacks));
        }
        Set<String> wary = moved
                ? flapping.links()
                : Set.copyOf(Sets.union(waitsFor, Sets.intersection(before.wary(), flapping.links())));
        Route damped = new Route(outcomes, wary, Set.copyOf(waitsFor));
        return damped.active().isEmpty() && before.active().isPresent()
                ? new Route(found.outcomes(), wary, found.waitsFor())
                : damped;
    }

    private static Failure waiting(Set<String> links) {
        return Failure.newBuilder()
                .setCode(Failure.Code.UNAVAILABLE)
                .setMessage("there is a path, which waits for a flapping link to be steady: "
                        + links.iterator().next())
                .build();
    }
}
