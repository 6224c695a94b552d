package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.push.Origin;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
    private static final String LEAST_TE = "{color: 1, path: {from: r1, to: r4, minimize: TE}}";

    private final Net net = Net.diamond().te(1, 2, 1);
    private final Bench bench = new Bench(net.build());

    @Test
    void eachAcknowledgedChangeIsTimedOnceFromItsCause() {
        Bench.store(bench.policies, Bench.policy("p", LEAST_TE), false);
        assertThat(bench.converged).isEmpty();
        bench.settle();
        bench.follow(net.te(1, 5, 19).build());
        bench.follow(net.te(1, 3, 1).te(3, 4, 1).build());
        bench.follow(net.fail(1, 3));
        bench.policies.delete("p");
        bench.settle();

        assertThat(bench.converged)
                .containsExactly(Origin.Kind.POLICY, Origin.Kind.TOPOLOGY, Origin.Kind.REPAIR, Origin.Kind.POLICY);
    }

    @Test
    void whatWaitedForAConnectionOrAPauseIsNotTimed() {
        bench.disconnect("r1");
        bench.put("p", LEAST_TE);
        bench.connect("r1");
        bench.settle();
        bench.headends.pause(true);
        bench.follow(net.fail(1, 2));
        bench.headends.pause(false);
        bench.settle();

        assertThat(bench.pushes).containsExactly("install p");
        assertThat(bench.status("p").getState()).isEqualTo(PolicyStatus.State.INSTALLED);
        assertThat(bench.converged).isEmpty();
    }

    @Test
    void anEditIsComputedOutsideThePoolOfRepairs() {
        Set<String> threads = EditWorkers.call(() -> IntStream.range(0, 10_000)
                .parallel()
                .mapToObj(i -> Thread.currentThread().getName())
                .collect(Collectors.toSet()));
        assertThat(threads)
                .noneMatch(name -> name.contains("commonPool")
                        || name.equals(Thread.currentThread().getName()));
    }
}
