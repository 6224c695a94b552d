package dev.waymark.controller.policy;

import dev.waymark.api.v1.Failure;
import dev.waymark.controller.path.PathTimer;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Computes policies of the plan, on the caller's thread. What it cannot finish goes to the backlog. */
record Solver(Plan plan, Backlog backlog, PathTimer timer) {
    /** How long one search may hold up the repairs behind it. */
    private static final Duration HASTE = Duration.ofMillis(250);

    /** Returns once each has an answer for the policy as it now is. */
    void solveAll(Collection<String> names) {
        names.parallelStream().forEach(name -> {
            Computed policy;
            do {
                solve(name);
                policy = plan.byName().get(name);
            } while (policy != null && !policy.current());
        });
    }

    void solve(String name) {
        plan.job(name).ifPresent(job -> solve(job, null));
    }

    /** The same, unless that was done on this scene. */
    void improve(String name) {
        Computed policy = plan.byName().get(name);
        if (policy != null && policy.serial() != plan.scene().serial()) {
            solve(name);
        }
    }

    /** Walks a policy's lists, and searches only if one is broken. */
    void repair(String name, boolean hasty) {
        plan.job(name).filter(job -> !isSound(job)).ifPresent(job -> solve(job, hasty ? HASTE : null));
    }

    private boolean isSound(Plan.Job job) {
        List<Route> routes =
                job.tasks().stream().map(Task::before).filter(Objects::nonNull).toList();
        return routes.size() == job.tasks().size()
                && job.seen().stream().filter(Objects::nonNull).allMatch(policy -> hasItsBinding(job.scene(), policy))
                && holds(job, routes, job.scene());
    }

    private static boolean hasItsBinding(Scene scene, Computed policy) {
        return Reservations.binding(policy.order().policy())
                .flatMap(binding ->
                        scene.engine().protection().obstacle(policy.seat().headend(), binding))
                .isEmpty();
    }

    private boolean holds(Plan.Job job, List<Route> routes, Scene scene) {
        return new Soundness(new Routing(scene, timer, null)).holds(job.tasks(), routes);
    }

    private void solve(Plan.Job job, @Nullable Duration haste) {
        List<Route> routes = new Routing(job.scene(), timer, haste).solve(job.tasks());
        boolean tooHard = haste != null && routes.stream().anyMatch(Solver::mayHaveHigherCandidate);
        Plan.Adoption adoption = tooHard
                ? Plan.Adoption.REFUSED
                : plan.adopt(job, routes, scene -> holds(job, routes, scene), haste != null);
        if (adoption != Plan.Adoption.DONE) {
            backlog.add(
                    adoption == Plan.Adoption.LATE ? Backlog.Stage.SOUND : Backlog.Stage.DUE,
                    List.of(job.tasks().get(0).seat().name()));
        }
    }

    /** With no valid list at all, a search that ran out of time is worth waiting for. A valid one replaces a broken one at once. */
    private static boolean mayHaveHigherCandidate(Route route) {
        return route.active().isEmpty()
                && route.stacks().anyMatch(stack -> stack.failure().getCode() == Failure.Code.TIMEOUT);
    }
}
