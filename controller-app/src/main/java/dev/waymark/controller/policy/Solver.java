package dev.waymark.controller.policy;

import dev.waymark.controller.path.PathTimer;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes policies of the plan, on the caller's thread. What it cannot finish goes to the backlog. */
record Solver(Plan plan, Backlog backlog, PathTimer timer) {
    /** How long one search may hold up the repairs behind it. */
    private static final Duration HASTE = Duration.ofMillis(250);

    /** Returns once each has been searched for as it now is, on this scene or a later one. */
    void solveAll(Collection<String> names) {
        long serial = plan.scene().serial();
        names.parallelStream().forEach(name -> {
            while (isBehind(name, serial)) {
                plan.job(name).ifPresent(job -> solve(job, null));
            }
        });
    }

    /** Searches for a policy, unless that was done on this scene. */
    void improve(String name) {
        if (isBehind(name, plan.scene().serial())) {
            plan.job(name).ifPresent(job -> solve(job, null));
        }
    }

    /** Walks a policy's lists, and searches only if one is broken. */
    void repair(String name, boolean hasty) {
        plan.job(name).filter(job -> !isSound(job, job.scene())).ifPresent(job -> solve(job, hasty ? HASTE : null));
    }

    void solve(Plan.Job job, @Nullable Duration haste) {
        List<Route> routes = new Routing(job.scene().terrain(), timer, haste).solve(job.tasks());
        boolean tooHard = haste != null && routes.stream().anyMatch(Route::ranOutOfTime);
        boolean pathless = routes.stream().anyMatch(route -> route.active().isEmpty());
        // No path is an answer that any scene bears out, also one on which the old stack holds again.
        Predicate<Scene> holds =
                later -> later.closures().drains().equals(job.scene().closures().drains())
                        && new Soundness(later.terrain()).holds(job.tasks(), routes)
                        && !(losesPath(job, routes) && isSound(job, later));
        Plan.Adoption adoption = tooHard ? Plan.Adoption.REFUSED : plan.adopt(job, routes, holds, haste != null);
        List<String> name = List.of(job.tasks().get(0).seat().name());
        if (adoption == Plan.Adoption.REFUSED) {
            backlog.add(Backlog.Stage.DUE, name);
        } else if (adoption == Plan.Adoption.LATE) {
            backlog.add(pathless ? Backlog.Stage.PATHLESS : Backlog.Stage.SOUND, name);
        }
    }

    private boolean isBehind(String name, long serial) {
        Computed policy = plan.byName().get(name);
        return policy != null && policy.serial() < serial;
    }

    private static boolean isSound(Plan.Job job, Scene scene) {
        List<Route> routes =
                job.tasks().stream().map(Task::before).filter(Objects::nonNull).toList();
        return routes.size() == job.tasks().size()
                && job.seen().stream().filter(Objects::nonNull).allMatch(policy -> hasItsBinding(scene, policy))
                && new Soundness(scene.terrain()).holds(job.tasks(), routes);
    }

    private static boolean hasItsBinding(Scene scene, Computed policy) {
        return Reservations.binding(policy.order().policy())
                .flatMap(binding ->
                        scene.engine().protection().obstacle(policy.seat().headend(), binding))
                .isEmpty();
    }

    private static boolean losesPath(Plan.Job job, List<Route> routes) {
        return IntStream.range(0, routes.size()).anyMatch(i -> {
            Route before = job.tasks().get(i).before();
            return before != null
                    && before.active().isPresent()
                    && routes.get(i).active().isEmpty();
        });
    }
}
