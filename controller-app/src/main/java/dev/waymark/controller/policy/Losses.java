package dev.waymark.controller.policy;

import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathMetrics;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PolicyEffect;
import dev.waymark.api.v1.PolicyEffect.Loss;
import dev.waymark.path.answer.Proven;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Finds which of its promises a policy can no longer keep, by asking for its active candidate path without each. */
record Losses(Terrain terrain, Task task, Route was, Route now) {
    void addTo(PolicyEffect.Builder effect) {
        Route.Outcome active = was.active().orElse(null);
        if (active == null) {
            return;
        }
        Candidate candidate = active.candidate();
        boolean invalid = !now.outcomes().get(was.outcomes().indexOf(active)).isValid();
        boolean unpaired = invalid
                && candidate.disjoint() != null
                && alone(candidate, request -> request).isPresent();
        if (invalid && !unpaired) {
            unbounded(candidate).ifPresent(path -> effect.addLosses(Loss.BOUNDS).setUnbounded(path));
        }
        if (isProtected(was)
                && !isProtected(now)
                && (now.active().isPresent()
                        || alone(candidate, PathRequest.Builder::clearProtectEgress)
                                .isPresent())) {
            effect.addLosses(Loss.PROTECTION);
        }
        if (unpaired) {
            effect.addLosses(Loss.DISJOINTNESS);
        }
        if (was.standby().isPresent()
                && now.active().isPresent()
                && now.standby().isEmpty()) {
            effect.addLosses(Loss.STANDBY);
        }
    }

    /** Nothing is lost if the path that takes over is within the bounds. */
    private Optional<Path> unbounded(Candidate candidate) {
        PathRequest.Bounds bounds = candidate.ways().stream()
                .map(way -> way.request().getBounds())
                .filter(given -> !given.getAllFields().isEmpty())
                .findFirst()
                .orElse(null);
        if (bounds == null
                || now.first()
                        .filter(other -> isWithin(bounds, other.path().getMetrics()))
                        .isPresent()) {
            return Optional.empty();
        }
        return alone(candidate, PathRequest.Builder::clearBounds);
    }

    /** The candidate path's list with eased requests, in no disjoint group, and off the drains that the policy keeps off. */
    private Optional<Path> alone(Candidate candidate, UnaryOperator<PathRequest.Builder> easing) {
        List<Candidate.Way> ways = candidate.ways().stream()
                .map(way -> new Candidate.Way(
                        way.weight(), easing.apply(way.request().toBuilder()).build(), way.given()))
                .toList();
        Intent intent = task.seat().intent();
        Seat seat = task.seat()
                .with(new Intent(
                        intent.stored(),
                        intent.entry(),
                        List.of(new Candidate("", candidate.preference(), false, ways, null)),
                        List.of()));
        Route route = new Routing(terrain, Rehearsal.UNTIMED, null)
                .solve(List.of(
                        new Task(seat, null, false, HeadendPolicy.getDefaultInstance(), task.pushing(), Set.of())))
                .get(0);
        return route.first()
                .filter(found -> now.active().isEmpty()
                        || terrain.closures()
                                .inTheWay(seat, now)
                                .containsAll(terrain.closures().inTheWay(seat, route)))
                .map(Proven::path);
    }

    private static boolean isProtected(Route route) {
        return route.first().filter(first -> first.path().getRepairsCount() > 0).isPresent();
    }

    private static boolean isWithin(PathRequest.Bounds bounds, PathMetrics metrics) {
        return (!bounds.hasIgp() || Integer.compareUnsigned(metrics.getIgp(), bounds.getIgp()) <= 0)
                && (!bounds.hasTe() || Integer.compareUnsigned(metrics.getTe(), bounds.getTe()) <= 0)
                && (!bounds.hasDelayUs() || Integer.compareUnsigned(metrics.getDelayUs(), bounds.getDelayUs()) <= 0)
                && (!bounds.hasHops() || Integer.compareUnsigned(metrics.getHops(), bounds.getHops()) <= 0);
    }
}
