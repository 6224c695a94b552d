package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.PolicyStatus.State;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlappingTest {
    private static final String SIDE =
            "{color: %d, headend: r1, endpoint: r4, candidatePaths: [{dynamic: {hops: [%s]}, disjoint: {group: g}}]}";

    private final Net net = Net.diamond().link(4, 6, 10).link(5, 6, 10);
    private final Bench bench = new Bench(net.build());

    private List<String> flap(int times, String... names) {
        List<String> pushes = new ArrayList<>();
        for (int flap = 0; flap < times; flap++) {
            net.down.addAll(List.of(names));
            pushes.addAll(bench.follow(net.build()));
            net.down.removeAll(List.of(names));
            pushes.addAll(bench.follow(net.build()));
        }
        return pushes;
    }

    @Test
    void theSidesOfAPairWaitTogether() {
        bench.put("a", SIDE.formatted(1, "r2"));
        bench.put("b", SIDE.formatted(2, "r3"));

        assertThat(flap(10, "r2:r4", "r4:r2")).hasSize(6);
        assertThat(bench.installed.get("r1")).isEmpty();
        assertThat(bench.status("b").getWaitsForLinksList()).containsExactly("r2:r4");
        bench.pass(Duration.ofMinutes(6));
        assertThat(bench.installed.get("r1")).containsOnlyKeys("a", "b");
    }

    @Test
    void aLinkThatFlapsElsewhereKeepsNoPolicyWaiting() {
        bench.put("p", "{color: 1, path: {from: r1, to: r4, hops: [r2]}}");
        flap(2, "r5:r6", "r6:r5");
        bench.follow(net.fail(5, 6));

        assertThat(flap(1, "r2:r4", "r4:r2")).containsExactly("remove p", "install p");
    }

    @Test
    void aPolicyThatLostItsPathToAFlappingLinkTakesAnotherAtOnce() {
        bench.put("p", "{color: 1, path: {from: r1, to: r4, excludeNodes: [r5]}}");
        bench.follow(net.fail(3, 4));
        flap(1, "r2:r4", "r4:r2");
        bench.follow(net.fail(2, 4));

        assertThat(bench.follow(net.restore(3, 4))).containsExactly("install p");
    }

    @Test
    void aHeadendThatComesAndGoesKeepsItsPolicies() {
        bench.put(
                "p",
                "{color: 1, headend: r1, endpoint: r4, candidatePaths: [{preference: 200, dynamic: {}}, {standby: true, dynamic: {via: [r5]}}]}");

        assertThat(flap(5, "r1")).isEmpty();
        assertThat(bench.status("p").getState()).isEqualTo(State.INSTALLED);
    }

    @Test
    void theEndOfAHoldIsNotMissedWhenASessionOpensFirst() {
        bench.put("p", "{color: 1, path: {from: r1, to: r4, hops: [r2]}}");
        flap(2, "r2:r4", "r4:r2");
        bench.now = bench.now.plusSeconds(10);
        bench.delegations.limit("r6", Dataplane.MPLS, 3);
        bench.settle();

        assertThat(bench.status("p").getState()).isEqualTo(State.INSTALLED);
    }

    @ParameterizedTest
    @MethodSource("dev.waymark.controller.policy.Churn#seeds")
    @ValueSource(ints = {62, 67, 76, 219})
    void pushesDieDownWhileLinksOrARouterGoOnFlapping(int seed) {
        Churn churn = new Churn(seed);
        Bench any = churn.bench();
        List<List<String>> flapping = switch (seed % 3) {
            case 0 -> List.of(churn.anyLink());
            case 1 -> List.of(List.of("r" + churn.router()));
            default -> List.of(churn.anyLink(), churn.anyLink());
        };
        Set<String> undamped = new HashSet<>();
        List<String> late = new ArrayList<>();
        for (int turn = 0; turn < 16; turn++) {
            for (List<String> names : flapping) {
                churn.toggle(names);
                List<String> pushes = any.follow(churn.net.build());
                if (turn >= 12) {
                    late.addAll(pushes);
                    any.planner
                            .plan
                            .policies()
                            .filter(policy -> hasNoSteadyStack(any.planner.plan.scene(), policy))
                            .forEach(policy -> undamped.add(policy.name()));
                }
                new Audit(any).requireDelivery(false);
            }
        }

        assertThat(late)
                .map(push -> push.replaceFirst(".* ", ""))
                .filteredOn(any.rows::containsKey)
                .isSubsetOf(undamped);
    }

    /** Repairs, given lists and lists that cannot keep off the links have to follow the IGP. */
    private static boolean hasNoSteadyStack(Scene scene, Computed policy) {
        return policy.intent().protectsEgress()
                || policy.route()
                        .stacks()
                        .filter(stack -> stack.isValid()
                                && stack.proof()
                                        .crosses(scene.terrain().flapping().links()))
                        .anyMatch(stack -> !stack.way().given().isEmpty()
                                || Routing.ifValid(() -> scene.engine()
                                                .provenStanding(
                                                        stack.way().request().toBuilder()
                                                                .addAllExcludeLinks(scene.terrain()
                                                                        .flapping()
                                                                        .links())
                                                                .build(),
                                                        null))
                                        .isEmpty());
    }
}
