package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Futures;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Pause;
import dev.waymark.push.Requests;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * After any sequence of changes, edits, pauses and restarts, each router has for each policy a stack that is as good as one that a new
 * controller computes, and that delivers.
 */
class AsGoodAsFreshTest {
    private static final String SEEDS = "dev.waymark.controller.policy.Churn#seeds";

    @ParameterizedTest
    @MethodSource(SEEDS)
    void everyPolicyIsAsGoodAsOneComputedAfresh(int seed) {
        Churn churn = new Churn(seed);
        Bench bench = churn.bench();
        Audit audit = new Audit(bench);
        int routed = 0;
        for (int step = 1; step <= 60; step++) {
            change(churn, bench);
            if (step % 6 == 0) {
                bench.policies.pause(Pause.getDefaultInstance());
                bench.settle();
                audit.requireDelivery(false);
                bench.pass(Duration.ofMinutes(6));
                routed += audit.requireAsGoodAsFresh(fresh -> {});
                assertThat(bench.follow(churn.net.build()))
                        .as("pushes for the same topology")
                        .isEmpty();
            }
            if (step % 30 == 0) {
                bench.restart();
                assertThat(bench.pushes).as("pushes for a restart").isEmpty();
            }
        }
        assertThat(routed).isGreaterThan(Churn.POLICIES);
    }

    /** The rounds are short, since any later snapshot would make up for an update that was lost. */
    @ParameterizedTest
    @MethodSource(SEEDS)
    void alsoWhenSnapshotsEditsDrainsDelegationsAndAnswersRace(int seed) {
        Churn churn = new Churn(seed);
        Churn operator = new Churn(-seed);
        Churn planners = new Churn(seed + 2_000_000);
        Churn routers = new Churn(seed + 1_000_000);
        Bench bench = churn.bench();
        Map<Integer, Consumer<Bench>> delegated = new TreeMap<>();
        ExecutorService threads = Executors.newCachedThreadPool();
        int routed = 0;
        try (Planner planner = bench.planner) {
            planner.sweeper.start(planner::tick);
            for (int round = 0; round < 8; round++) {
                List<Future<?>> racing = List.of(
                        threads.submit(() -> repeat(3, () -> {
                            churn.changeNetwork();
                            bench.see(churn.net.build());
                        })),
                        threads.submit(() -> repeat(6, () -> operator.edit(bench.policies))),
                        threads.submit(() -> repeat(2, () -> planners.drain(bench.drains))),
                        threads.submit(() ->
                                repeat(2, () -> delegate(routers, delegated).accept(bench))));
                while (!racing.stream().allMatch(Future::isDone)) {
                    bench.answer();
                    LockSupport.parkNanos(100_000);
                }
                racing.forEach(Futures::getUnchecked);
                bench.pass(Duration.ofMinutes(6));
                routed += new Audit(bench)
                        .requireAsGoodAsFresh(fresh -> delegated.values().forEach(last -> last.accept(fresh)));
            }
        } finally {
            threads.shutdownNow();
        }
        assertThat(routed).isGreaterThan(Churn.POLICIES);
    }

    private static void change(Churn churn, Bench bench) {
        switch (churn.random.nextInt(14)) {
            case 0, 1 -> churn.edit(bench.policies);
            case 2 ->
                bench.policies.pause(
                        Pause.newBuilder().setPaused(churn.random.nextBoolean()).build());
            case 3 -> bench.restart();
            case 4, 5 -> churn.drain(bench.drains);
            default -> churn.changeNetwork();
        }
        bench.see(churn.net.build());
        if (churn.random.nextBoolean()) {
            bench.pass(Duration.ofSeconds(churn.random.nextInt(8)));
        }
    }

    /** A router's next word, which is remembered as its last. */
    private static Consumer<Bench> delegate(Churn churn, Map<Integer, Consumer<Bench>> last) {
        int router = churn.router();
        String node = "r" + router;
        int msd = 2 * churn.random.nextInt(2);
        PathRequest request = PathRequest.newBuilder()
                .setFrom(node)
                .setTo("r" + ((router + churn.random.nextInt(4)) % Churn.ROUTERS + 1))
                .build();
        boolean revoked = churn.random.nextInt(4) == 0;
        last.put(router, bench -> {
            bench.delegations.limit(node, Dataplane.MPLS, msd);
            if (revoked) {
                bench.delegations.revokeAll(node);
            } else {
                bench.delegations.delegate(node, new Requests.Delegation("own", 1, request, List.of(), List.of()));
            }
        });
        return last.get(router);
    }

    private static void repeat(int times, Runnable step) {
        IntStream.range(0, times).forEach(each -> step.run());
    }
}
