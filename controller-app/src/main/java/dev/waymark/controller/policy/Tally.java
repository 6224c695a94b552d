package dev.waymark.controller.policy;

import com.google.common.base.Suppliers;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.PolicyStatus.State;
import dev.waymark.api.v1.Summary;
import dev.waymark.push.Headends;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/** How the policies and their headends stand, for those who ask often. */
@Component
public class Tally {
    /** With more policies than this, callers that are close together share one count. */
    private static final int FEW = 1000;

    private static final Duration SHARED_FOR = Duration.ofSeconds(2);

    private final Plan plan;
    private final Headends headends;
    private final Supplier<Census> shared;
    /** It starts anywhere, so that a caller does not take another process's revision for the one that it has seen. */
    private final AtomicLong revision =
            new AtomicLong(ThreadLocalRandom.current().nextLong(1L << 52));

    Tally(Planner planner, Headends headends, Changes changes) {
        plan = planner.plan;
        this.headends = headends;
        shared = Suppliers.memoizeWithExpiration(() -> Census.take(planner.plan, headends), SHARED_FOR);
        changes.watch(name -> revision.incrementAndGet());
    }

    public void addTo(Summary.Builder summary) {
        Census census = census();
        summary.getPoliciesBuilder()
                .setInstalled(census.states().count(State.INSTALLED))
                .setPending(census.states().count(State.PENDING))
                .setRefused(census.states().count(State.REFUSED))
                .setNoPath(census.states().count(State.NO_PATH))
                .setFailed(census.states().count(State.FAILED))
                .setUnprotected(census.unprotected())
                .setRevision(revision.get());
        List<Drain> drains = plan.scene().closures().drains();
        summary.setDrainsDigest(drains.isEmpty() ? 0 : 1 + Integer.toUnsignedLong(drains.hashCode()));
        int connected =
                (int) census.headends().stream().filter(Census.Line::connected).count();
        summary.getHeadendsBuilder()
                .setConnected(connected)
                .setDisconnected(census.headends().size() - connected);
    }

    Census census() {
        return plan.byName().size() <= FEW ? Census.take(plan, headends) : shared.get();
    }
}
