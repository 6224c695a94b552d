package dev.waymark.controller.policy;

import com.google.common.collect.Lists;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PolicyEffect;
import dev.waymark.api.v1.PolicyEffect.Outcome;
import dev.waymark.api.v1.WeightedList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What becomes of policies between one terrain and another. */
record Effects(Terrain before, Terrain after) {
    /** Of those among tasks that are computed together which the change concerns. Each task has its present route. */
    Stream<PolicyEffect> on(List<Task> tasks) {
        List<Task> moved = tasks.stream().map(task -> task.on(after.engine())).toList();
        List<Route> routes = new Routing(after, Rehearsal.UNTIMED, null).solve(moved);
        return IntStream.range(0, tasks.size())
                .mapToObj(i -> effect(tasks.get(i).seat(), moved.get(i), routes.get(i)))
                .flatMap(Optional::stream);
    }

    private Optional<PolicyEffect> effect(Seat seat, Task task, Route now) {
        Route was = Objects.requireNonNull(task.before());
        return outcome(seat, was, now).map(outcome -> {
            PolicyEffect.Builder effect = PolicyEffect.newBuilder()
                    .setName(seat.name())
                    .setHeadend(seat.headend())
                    .setEndpoint(seat.egress())
                    .setColor(seat.identity().color())
                    .setOutcome(outcome)
                    .setBefore(state(was))
                    .setAfter(state(now));
            if (outcome != Outcome.CUT_OFF) {
                new Losses(after, task, was, now).addTo(effect);
            }
            return effect.build();
        });
    }

    private Optional<Outcome> outcome(Seat seat, Route was, Route now) {
        if (now.active().isEmpty()) {
            boolean endFails = Stream.of(seat.headend(), seat.egress())
                    .anyMatch(end -> before.hasRouter(end) && !after.hasRouter(end));
            return was.active().map(lost -> endFails ? Outcome.CUT_OFF : Outcome.BROKEN);
        }
        if (was.active().isEmpty()) {
            return Optional.of(Outcome.RESTORED);
        }
        if (!before.closures().inTheWay(seat, was).containsAll(after.closures().inTheWay(seat, now))) {
            return Optional.of(Outcome.STUCK);
        }
        if (!lists(was.activeStacks()).equals(lists(now.activeStacks()))) {
            return Optional.of(Outcome.MOVED);
        }
        if (!was.activeLinks().equals(now.activeLinks()) || differ(was, now, Path::getMetrics)) {
            return Optional.of(Outcome.SHIFTED);
        }
        boolean other = differ(was, now, Path::getRepairsList)
                || !standby(was).equals(standby(now))
                || !was.active().get().candidate().equals(now.active().get().candidate());
        return other ? Optional.of(Outcome.UNMOVED) : Optional.empty();
    }

    private static boolean differ(Route one, Route other, Function<Path, ?> aspect) {
        return !Lists.transform(paths(one), aspect::apply).equals(Lists.transform(paths(other), aspect::apply));
    }

    private static List<WeightedList> standby(Route route) {
        return lists(route.standby().map(Route.Outcome::valid).orElse(List.of()));
    }

    /** As the headend gets them. The weight of a single list means nothing. */
    private static List<WeightedList> lists(List<Route.Stack> stacks) {
        return stacks.stream()
                .map(Orders::weighted)
                .map(list -> stacks.size() == 1 ? list.toBuilder().clearWeight().build() : list)
                .toList();
    }

    private static List<Path> paths(Route route) {
        return route.activeStacks().stream().map(stack -> stack.proof().path()).toList();
    }

    private static PolicyEffect.State state(Route route) {
        PolicyEffect.State.Builder state = PolicyEffect.State.newBuilder();
        route.active()
                .ifPresentOrElse(
                        active -> state.setCandidatePath(active.candidate().name())
                                .addAllPaths(paths(route))
                                .addAllLinks(new TreeSet<>(route.activeLinks())),
                        () -> state.setError(route.failure()));
        return state.build();
    }
}
