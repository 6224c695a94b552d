package dev.waymark.controller.policy;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Failure;
import dev.waymark.controller.policy.Closures.Closure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Keeps policies that are computed together off as much of what is drained as they can, while none loses its path by that.
 *
 * @param hasty whether a search that runs out of time will be made again, with more
 */
record Detours(Closures closures, List<Task> tasks, boolean hasty, Function<List<Task>, List<Route>> search) {
    List<Route> routes() {
        List<Route> clear = avoiding(closures.all());
        if (closures.all().isEmpty() || clear.stream().flatMap(Route::stacks).allMatch(Route.Stack::isValid)) {
            return clear;
        }
        if (hasty && clear.stream().anyMatch(Route::ranOutOfTime)) {
            return clear;
        }
        List<Route> direct = search.apply(tasks);
        List<Route> chosen = keepsPaths(clear, direct) ? clear : asFarAsPossible(direct);
        return IntStream.range(0, tasks.size())
                .mapToObj(i -> explained(tasks.get(i).seat(), chosen.get(i), direct.get(i)))
                .toList();
    }

    /** The order of the closures alone decides which are given up, so a policy never swings between two. */
    private List<Route> asFarAsPossible(List<Route> direct) {
        List<Closure> avoided = new ArrayList<>();
        List<Route> best = direct;
        for (Closure closure : closures.all()) {
            avoided.add(closure);
            if (crosses(best, closure)) {
                List<Route> tried = avoiding(avoided);
                if (keepsPaths(tried, direct)) {
                    best = tried;
                } else {
                    avoided.remove(avoided.size() - 1);
                }
            }
        }
        return best;
    }

    private List<Route> avoiding(List<Closure> avoided) {
        return search.apply(
                avoided.isEmpty()
                        ? tasks
                        : tasks.stream()
                                .map(task -> task.keepingOff(Closures.links(
                                        avoided,
                                        task.seat().headend(),
                                        task.seat().egress())))
                                .toList());
    }

    private boolean crosses(List<Route> routes, Closure closure) {
        return IntStream.range(0, tasks.size())
                .anyMatch(i -> closure.isInTheWay(tasks.get(i).seat(), routes.get(i)));
    }

    private static boolean keepsPaths(List<Route> tried, List<Route> direct) {
        return IntStream.range(0, tried.size())
                .allMatch(i -> tried.get(i).active().isPresent()
                        || direct.get(i).active().isEmpty());
    }

    /** A list that is invalid says why in the operator's terms, and not in those of links that the operator never excluded. */
    private Route explained(Seat seat, Route chosen, Route direct) {
        List<Route.Outcome> outcomes = Streams.zip(
                        chosen.outcomes().stream(),
                        direct.outcomes().stream(),
                        (outcome, free) -> new Route.Outcome(
                                outcome.candidate(),
                                Streams.zip(
                                                outcome.stacks().stream(),
                                                free.stacks().stream(),
                                                (stack, other) -> explained(seat, stack, other))
                                        .toList()))
                .toList();
        return new Route(outcomes, chosen.wary(), chosen.waitsFor());
    }

    private Route.Stack explained(Seat seat, Route.Stack chosen, Route.Stack direct) {
        if (chosen.isValid() || !Route.isConclusive(chosen.failure().getCode())) {
            return chosen;
        }
        if (!direct.isValid()) {
            return direct;
        }
        List<Drain> crossed = closures.inTheWay(seat, direct.proof().links());
        return Route.Stack.invalid(
                chosen.way(),
                Failure.newBuilder()
                        .setCode(Failure.Code.NO_PATH)
                        .setMessage(
                                crossed.isEmpty()
                                        ? "no disjoint pair keeps off the drains"
                                        : "it cannot keep off the drain "
                                                + String.join(" and ", Lists.transform(crossed, Drain::getName)))
                        .build());
    }
}
