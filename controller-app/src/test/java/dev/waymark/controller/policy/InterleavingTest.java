package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.v1.PolicyStatus.State;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Each test holds one party still at a bad moment, and lets another go on. */
class InterleavingTest {
    private static final String TO_R4 = "{color: %d, path: {from: %s, to: r4}}";

    private final Net net = Net.diamond();
    private final Bench bench = new Bench(net.build());

    /** Returns once the work is done, or waits for a lock. */
    private static Thread meanwhile(Runnable work) {
        Thread thread = new Thread(work);
        thread.start();
        while (thread.getState() == Thread.State.RUNNABLE) {
            Thread.onSpinWait();
        }
        return thread;
    }

    @Test
    void aSearchOnAnOlderSnapshotWithdrawsNoStackThatHoldsOnTheNewest() {
        bench.put("p", "{color: 1, path: {from: r1, to: r4, hops: [r2]}}");
        net.routers.get(2).setOverload(true);
        bench.see(net.build());
        Plan.Job slow = bench.planner.plan.job("p").orElseThrow();
        net.routers.get(2).setOverload(false);
        bench.see(net.build());
        bench.pushes.clear();

        bench.planner.solver.solve(slow, null);
        bench.settle();
        assertThat(bench.pushes).isEmpty();
    }

    @Test
    void aContextAndABindingThatAreChosenAtOnceDiffer() {
        List<Thread> edits = new ArrayList<>();
        bench.shelf.onNextCommit = () -> edits.add(meanwhile(
                () -> Bench.store(bench.policies, Bench.policy("p", TO_R4.formatted(1, "r1")), false)));
        bench.putGroup("{name: g, egress: r2, protector: r1}");
        Uninterruptibles.joinUninterruptibly(edits.get(0));
        bench.settle();

        assertThat(bench.at("r1", "p").getBindingLabel()).isEqualTo(15098);
        assertThat(bench.pushes).containsOnlyOnce("install p");
    }

    @Test
    void aSlowCommitHoldsUpNoRepairWhileABlockIsFull() {
        net.routers.get(2).getSrlbBuilder(0).setSize(1);
        bench.follow(net.build());
        bench.put("first", TO_R4.formatted(1, "r2"));
        bench.put("astray", "{color: 1, path: {from: r2, to: r3, excludeNodes: [r5]}}");
        List<String> pushes = new ArrayList<>();
        bench.shelf.onNextCommit = () -> CompletableFuture.supplyAsync(
                        () -> bench.follow(net.link(2, 5, 1).link(5, 3, 1).build()), work -> new Thread(work).start())
                .thenAccept(pushes::addAll)
                .orTimeout(60, TimeUnit.SECONDS)
                .join();
        bench.put("edit", TO_R4.formatted(1, "r1"));

        assertThat(pushes).contains("install astray");
    }

    @Test
    void aConnectionOrAWatcherThatThrowsCostsNoPolicyItsRepair() {
        bench.put("a", TO_R4.formatted(1, "r1"));
        bench.put("b", TO_R4.formatted(1, "r2"));
        bench.policies.watch(name -> {
            throw new IllegalStateException("a watcher's fault");
        });
        bench.failNextSend = true;

        assertThat(bench.follow(net.fail(2, 4))).containsExactlyInAnyOrder("install a", "install b");
        assertThat(Census.take(bench.planner.plan, bench.headends).states().count(State.INSTALLED))
                .isEqualTo(2);
    }

    @Test
    void aPairIsNotImprovedWhileOnlyOneSideCanMove() {
        String side =
                "{color: 1, headend: %s, endpoint: r4, candidatePaths: [{dynamic: {minimize: TE}, disjoint: {group: g}}]}";
        bench.follow(net.link(1, 6, 10)
                .link(6, 2, 10)
                .link(6, 3, 10)
                .te(1, 3, 15)
                .te(6, 2, 15)
                .build());
        bench.connect("r6");
        bench.put("a", side.formatted("r1"));
        bench.put("b", side.formatted("r6"));
        bench.disconnect("r6");

        assertThat(bench.follow(net.te(1, 3, 5).te(6, 2, 5).build())).isEmpty();
        assertThat(bench.status("a").getPath().getWarningsList())
                .containsExactly("a better pair waits for r6 to connect");
        bench.connect("r6");
        bench.settle();
        assertThat(bench.pushes).containsExactlyInAnyOrder("install a", "install b");
    }
}
