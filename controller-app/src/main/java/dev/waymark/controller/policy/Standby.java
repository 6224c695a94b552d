package dev.waymark.controller.policy;

import com.google.common.collect.Iterables;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.db.sql.News;
import dev.waymark.push.Headends;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Keeps a replica ready to push. It computes every policy itself, and of equally good stacks takes the one that the router confirmed to the
 * leader, so that it shows the same status and has nothing to change when it takes over.
 */
final class Standby {
    private final Plan plan;
    private final Planner planner;
    private final Headends headends;
    private final Changes changes;

    Standby(Planner planner, Headends headends, Changes changes) {
        this.planner = planner;
        this.headends = headends;
        this.changes = changes;
        plan = planner.plan;
    }

    /** Takes what routers have told the leader. */
    void mirror(News<HeadendReport, HeadendReport> news) {
        if (news.whole()) {
            headends.mirrorAll(news.rows());
        } else {
            Iterables.concat(news.gone(), news.rows()).forEach(headends::mirror);
        }
        planner.queue(astray(news.rows().stream()
                .map(changes::policyOf)
                .flatMap(Optional::stream)
                .map(plan.byName()::get)
                .filter(Objects::nonNull)));
    }

    /** The last step before pushing begins. Gives out the bindings that only a leader may, and settles on what the routers have. */
    void align() {
        planner.settleContexts();
        Set<String> due = new HashSet<>(planner.binder.runFor(plan.byName().keySet()));
        due.addAll(astray(plan.policies()));
        plan.outdate(due);
        planner.solver.solveAll(due);
    }

    /** Those for which this replica would send something else than the router has. */
    private List<String> astray(Stream<Computed> policies) {
        return policies.filter(policy -> {
                    HeadendReport report = headends.report(
                            policy.seat().headend(), policy.intent().entry());
                    return report.hasInstalled()
                            && !report.getInstalled().equals(policy.order().entry());
                })
                .map(Computed::name)
                .toList();
    }
}
