package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.PathChange;
import dev.waymark.api.v1.PolicyPath;
import dev.waymark.api.v1.WeightedList;
import dev.waymark.controller.history.Traced;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PathCausesTest {
    private static final String TO_R4 = "{color: 1, path: {from: r1, to: r4}}";

    private final Net net = new Net()
            .link(1, 2, 10)
            .link(2, 4, 10)
            .link(1, 5, 20)
            .link(5, 4, 20)
            .link(5, 6, 10);
    private final Traced traced = new Traced();
    private Bench bench = new Bench(net.build());

    private List<String> during(Runnable steps) {
        return traced.during(bench.planner, steps);
    }

    @Test
    void anEditThatMovesNoPathIsNoChange() {
        assertThat(during(() -> {
                    bench.put("p", TO_R4);
                    bench.put("p", "{color: 1, prefixes: [203.0.113.0/24], path: {from: r1, to: r4}}");
                    bench.put("p", "{color: 1, path: {from: r1, to: r4, via: [r5]}}");
                    bench.policies.delete("p");
                }))
                .containsExactly("p EDIT created", "p EDIT changed", "p EDIT deleted");
    }

    @Test
    void ofAllThatAVersionChangesTheLinkOnThePathIsNamed() {
        during(() -> bench.put("p", TO_R4));

        assertThat(during(() -> {
                    bench.follow(net.fail(5, 6));
                    net.restore(5, 6);
                    bench.follow(net.fail(2, 4));
                    net.fail(5, 6);
                    bench.follow(net.restore(2, 4));
                }))
                .containsExactly(
                        "p TOPOLOGY link r2:r4 removed in version 3",
                        "p BETTER_PATH a better path: link r2:r4 added in version 4");
    }

    @Test
    void aTransitRouterIsNamedWithItsField() {
        during(() -> bench.put("p", TO_R4));
        net.routers.get(2).getSrgbBuilder(0).setStart(17_000);
        net.routers.get(6).setMsd(9);

        assertThat(during(() -> bench.follow(net.build())))
                .containsExactly("p TOPOLOGY router r2 srgb: 16000-16099 -> 17000-17099 in version 2");
    }

    @Test
    void aFlappingLinkIsTakenAgainAtTheEndOfItsHold() {
        bench.put("p", "{color: 1, path: {from: r1, to: r4, hops: [r2]}}");
        during(() -> IntStream.range(0, 4).forEach(flap -> {
            bench.follow(net.fail(2, 4));
            bench.follow(net.restore(2, 4));
        }));

        assertThat(during(() -> bench.pass(Duration.ofMinutes(10))))
                .containsExactly("p HOLD_ENDED the flapping link r2:r4 has been steady");
    }

    @Test
    void aGroupGivesAProtectedPathWhichOutlastsItsEgressUntilTheRepairEnds() {
        bench = new Bench(net.link(2, 5, 10).build());
        during(() -> bench.put("p", "{color: 1, path: {from: r1, to: r4, protectEgress: true}}"));

        assertThat(during(() -> {
                    bench.putGroup("{name: g, egress: r4, protector: r5}");
                    net.down.add("r4");
                    bench.follow(net.build());
                    bench.pass(Duration.ofMinutes(10));
                }))
                .containsExactly(
                        "p PROTECTION_GROUP the protection group g was created",
                        "p TOPOLOGY router r4 removed in version 2, among others",
                        "p HOLD_ENDED the repair that carried its traffic is no longer held");
    }

    @Test
    void aSessionsMsdIsTheHeadendsDoing() {
        during(() -> bench.put("p", "{color: 1, path: {from: r1, to: r4, via: [r5]}}"));

        assertThat(during(() -> bench.planner.limit("r1", Dataplane.MPLS, 1)))
                .containsExactly("p HEADEND the headend's session gives an MSD of 1");
    }

    @Test
    void aSideOfAPairGetsItsPathWithTheOther() {
        String side =
                "{color: %d, headend: r1, endpoint: r4, candidatePaths: [{dynamic: {}, disjoint: {group: g, shortestFirst: %s}}]}";
        during(() -> bench.put("a", side.formatted(1, false)));

        assertThat(during(() -> bench.put("b", side.formatted(2, true))))
                .containsExactlyInAnyOrder(
                        "a OTHER_POLICY it was computed anew with the other side of g", "b EDIT created");
    }

    @Test
    void aNewLeaderRecordsOnlyWhatMovedWhileThereWasNone() {
        during(() -> {
            bench.put("p", TO_R4);
            bench.put("q", "{color: 2, path: {from: r1, to: r6}}");
        });
        bench.restart();
        assertThat(during(bench::settle)).isEmpty();

        bench.follow(net.fail(2, 4));
        bench.see(net.te(1, 2, 7).build());
        assertThat(during(bench::settle)).containsExactly("p NEW_LEADER a new leader found it so");
    }

    @ParameterizedTest
    @MethodSource("dev.waymark.controller.policy.Churn#seeds")
    void theChangesOfEachPolicyFormAChainThatEndsAtWhatItsHeadendShouldHave(int seed) {
        Churn churn = new Churn(seed);
        bench = churn.bench();
        during(() -> IntStream.range(0, 40).forEach(step -> {
            churn.changeNetwork();
            bench.follow(churn.net.build());
            if (step % 3 == 0) {
                churn.edit(bench.policies);
                bench.pass(Duration.ofSeconds(20));
            }
        }));

        Map<String, PolicyPath> last = new HashMap<>();
        for (PathChange change : traced.rows()) {
            assertThat(change.getBefore())
                    .isEqualTo(last.getOrDefault(change.getPolicy(), PolicyPath.getDefaultInstance()));
            last.compute(change.getPolicy(), (name, before) -> change.hasAfter() ? change.getAfter() : null);
        }
        assertThat(last.keySet()).isEqualTo(bench.policies.names());
        last.forEach((name, path) -> {
            WeightedList first = Iterables.getFirst(path.getSegmentListsList(), WeightedList.getDefaultInstance());
            assertThat(first.getSegmentsList())
                    .as(name)
                    .isEqualTo(bench.status(name).getPath().getSegmentsList());
            assertThat(first.getNextHopsList())
                    .as(name)
                    .isEqualTo(bench.status(name).getPath().getNextHopsList());
        });
    }

    @Test
    void aDrainIsNamedWhenItBeginsAndEnds() {
        during(() -> bench.put("p", TO_R4));

        assertThat(during(() -> {
                    bench.drain("elsewhere", "{nodes: [r6]}");
                    bench.drain("splice", "{links: [r2--r4]}");
                    bench.drains.delete("splice");
                }))
                .containsExactly("p DRAIN the drain splice was begun", "p DRAIN the drain splice was ended");
    }
}
