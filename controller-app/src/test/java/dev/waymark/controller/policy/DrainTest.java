package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.topology.Topology;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrainTest {
    private static final String TO_R4 = "{color: 1, path: {from: r1, to: r4}}";

    private final Net net = Net.diamond();
    private Bench bench = new Bench(net.build());

    private List<String> nextHops(String policy) {
        return bench.at("r1", policy).getNextHopsList().stream()
                .map(NextHop::getNode)
                .toList();
    }

    @Test
    void aPolicyLeavesEveryBranchThatCrossesADrainedLinkAndComesBack() {
        bench.put("p", TO_R4);
        bench.put("other", "{color: 2, path: {from: r1, to: r5}}");
        bench.pushes.clear();

        Drain.Status status = bench.drain("splice", "{links: ['r4:r2']}");

        assertThat(bench.labels("r1", "p")).containsExactly(16_003, 16_004);
        assertThat(bench.pushes).containsExactly("install p");
        assertThat(status.getLinksList()).containsExactly("r2:r4", "r4:r2");
        assertThat(status.getClear()).isTrue();

        bench.drains.delete("splice");

        assertThat(bench.labels("r1", "p")).containsExactly(16_004);
        assertThat(bench.drains.list().getDrainsList()).isEmpty();
    }

    @Test
    void aDrainIsNotClearUntilTheHeadendHasConfirmed() {
        bench.put("p", TO_R4);
        bench.policies.pause(Pause.newBuilder().setPaused(true).build());

        Drain.Status status = bench.drain("upgrade", "{nodes: [192.0.2.2]}");

        assertThat(status.getLeavingList()).containsExactly("p");
        assertThat(status.getClear()).isFalse();

        bench.policies.pause(Pause.getDefaultInstance());
        assertThat(bench.drains.get("upgrade").getStatus().getClear()).isFalse();
        bench.answer();

        assertThat(bench.drains.get("upgrade").getStatus().getClear()).isTrue();
    }

    @Test
    void aPolicyWithNoOtherPathStaysAndStillKeepsOffTheOtherDrain() {
        bench = new Bench(net.link(4, 6, 10).build());
        bench.put("p", "{color: 1, path: {from: r1, to: r6}}");

        assertThat(bench.drain("only-way", "{links: [r4--r6]}").getStayingList())
                .containsExactly("p");
        assertThat(bench.drain("upgrade", "{nodes: [r2]}").getClear()).isTrue();

        assertThat(nextHops("p")).containsExactly("r3");
        assertThat(bench.status("p").getState()).isEqualTo(PolicyStatus.State.INSTALLED);
        assertThat(bench.status("p").getStaysOnDrainsList()).containsExactly("only-way");
    }

    @Test
    void ofTwoDrainsThatLeaveNoWayTheEarlierIsKeptOff() {
        bench.put("p", "{color: 1, path: {from: r1, to: r4, excludeNodes: [r5]}}");
        bench.drain("a", "{nodes: [r2]}");
        bench.pushes.clear();

        assertThat(bench.drain("b", "{nodes: [r3]}").getStayingList()).containsExactly("p");

        assertThat(bench.follow(net.build())).isEmpty();
        assertThat(nextHops("p")).containsExactly("r3");
    }

    @Test
    void aPolicyThatEndsAtADrainedRouterIsListedAndLeftAlone() {
        bench.put("p", TO_R4);
        bench.pushes.clear();

        Drain.Status status = bench.drain("upgrade", "{nodes: [r4]}");

        assertThat(status.getEndingList()).containsExactly("p");
        assertThat(status.getClear()).isTrue();
        assertThat(bench.pushes).isEmpty();
    }

    @Test
    void aGivenListGivesWayToALowerCandidatePathAndSaysWhy() {
        bench.put("p", """
                {color: 1, headend: r1, endpoint: r4, candidatePaths: [
                  {preference: 200, segmentLists: [{labels: [16002, 16004]}]}, {dynamic: {}}]}""");

        bench.drain("upgrade", "{nodes: [r2]}");

        assertThat(nextHops("p")).containsExactly("r3");
        assertThat(bench.status("p")
                        .getCandidatePaths(0)
                        .getSegmentLists(0)
                        .getError()
                        .getMessage())
                .isEqualTo("it cannot keep off the drain upgrade");
    }

    @Test
    void aKeptStackWithNoValidPathCountsAsStaying() {
        bench.put("p", "{color: 1, whenInvalid: KEEP, path: {from: r1, to: r4, bounds: {te: 20}}}");
        bench.follow(net.te(2, 4, 50).te(3, 4, 50).build());

        assertThat(bench.drain("upgrade", "{nodes: [r2]}").getStayingList()).containsExactly("p");
    }

    @Test
    void aDrainedLinkThatComesBackIsLeftAtOnce() {
        bench.put("p", TO_R4);
        bench.drain("splice", "{links: [r2--r4]}");
        bench.follow(net.fail(2, 4));
        assertThat(bench.labels("r1", "p")).containsExactly(16_004);
        assertThat(bench.drains.get("splice").getStatus().getWarningsList())
                .containsExactly("links: no link leads from r2 to r4");

        bench.follow(net.restore(2, 4));

        assertThat(bench.labels("r1", "p")).containsExactly(16_003, 16_004);
    }

    @Test
    void newPoliciesARestartAndAnotherReplicaAllKeepOff() {
        Bench follower = new Bench(bench);
        bench.drain("upgrade", "{nodes: [r2, r3]}");
        bench.put("p", TO_R4);
        assertThat(nextHops("p")).containsExactly("r5");
        bench.pushes.clear();

        bench.restart();

        assertThat(bench.pushes).isEmpty();
        assertThat(follower.takeOverFrom(bench)).isEmpty();
        assertThat(follower.status("p").getPath().getNextHops(0).getNode()).isEqualTo("r5");
    }

    @Test
    void aRoutersOwnRequestKeepsOffWhereItCan() {
        PathRequest request = PathRequest.newBuilder().setFrom("r1").setTo("r4").build();
        bench.drain("upgrade", "{nodes: [r2, r3]}");
        assertThat(bench.delegations.compute(request).getMetrics().getIgp()).isEqualTo(40);

        bench.drain("more", "{nodes: [r5]}");

        assertThat(bench.delegations.compute(request).getMetrics().getIgp()).isEqualTo(20);
    }

    @Test
    void aChangedDrainKeepsItsTimeAndFreesWhatItNoLongerNames() {
        bench.put("p", TO_R4);
        Drain.Status first = bench.drain("work", "{nodes: [r2]}");

        Drain.Status second = bench.drain("work", "{nodes: [r5]}");

        assertThat(second.getSince()).isEqualTo(first.getSince());
        assertThat(nextHops("p")).containsExactly("r2", "r3");
    }

    @Test
    void aDeletedPolicyIsOnTheDrainUntilItsHeadendHasRemovedIt() {
        bench.put("p", TO_R4);
        bench.policies.pause(Pause.newBuilder().setPaused(true).build());
        bench.policies.delete("p");

        assertThat(bench.drain("upgrade", "{nodes: [r2]}").getLeavingList()).containsExactly("p");
        assertThat(bench.drain("egress", "{nodes: [r4]}").getClear()).isTrue();

        bench.policies.pause(Pause.getDefaultInstance());
        bench.answer();

        assertThat(bench.drains.get("upgrade").getStatus().getClear()).isTrue();
    }

    @Test
    void aHeadendThatIsAwayForwardsByTheNextHopsThatItWasGiven() {
        bench = new Bench(net.link(1, 3, 15).build());
        bench.put("p", TO_R4);
        bench.disconnect("r1");
        bench.follow(net.link(1, 3, 5).build());

        assertThat(bench.drain("splice", "{links: [r2--r4]}").getLeavingList()).containsExactly("p");
        assertThat(bench.drain("other", "{links: [r3--r4]}").getClear()).isTrue();
    }

    @Test
    void aPolicyThatIsAboutToMoveIsNeverSaidToStay() {
        bench.put("p", TO_R4);
        List<String> said = new CopyOnWriteArrayList<>();
        bench.policies.watch(name -> said.addAll(bench.status(name).getStaysOnDrainsList()));

        bench.drain("upgrade", "{nodes: [r2]}");
        assertThat(said).isEmpty();

        bench.drain("all", "{nodes: [r3, r5]}");
        assertThat(said).contains("all");
    }

    @Test
    void allDrainsTogetherHaveALimit() {
        bench.drain("many", "{nodes: " + Collections.nCopies(1000, "r2") + "}");

        assertThatThrownBy(() -> bench.drain("more", "{nodes: [r3]}"))
                .hasMessageStartingWith("all drains together may name at most 1000");
        assertThat(bench.drain("many", "{nodes: [r3]}").getClear()).isTrue();
    }

    @Test
    void withNoTopologyNoDrainIsClear() {
        bench = new Bench(Topology.EMPTY);

        assertThat(bench.drain("upgrade", "{nodes: [r2]}").getClear()).isFalse();
    }

    @Test
    void aRepairThatRunsOutOfTimeIsNotSentAcrossTheDrain() {
        bench.put("p", TO_R4);
        Plan.Job job = bench.planner.plan.job("p").orElseThrow();
        Route direct = job.tasks().get(0).before();
        Route.Outcome only = direct.outcomes().get(0);
        Failure timeout = Failure.newBuilder().setCode(Failure.Code.TIMEOUT).build();
        Route undecided = new Route(
                List.of(new Route.Outcome(
                        only.candidate(),
                        List.of(Route.Stack.invalid(only.stacks().get(0).way(), timeout)))),
                Set.of(),
                Set.of());
        bench.drain("upgrade", "{nodes: [r2]}");
        Closures closures = bench.planner.plan.scene().closures();
        Function<List<Task>, List<Route>> search =
                tasks -> List.of(tasks.get(0).closed().isEmpty() ? direct : undecided);

        assertThat(new Detours(closures, job.tasks(), true, search).routes()).containsExactly(undecided);
        assertThat(new Detours(closures, job.tasks(), false, search).routes()).containsExactly(direct);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            d   | {}                 | a drain needs links, nodes or srlgs
            d   | {nodes: [r9]}      | nodes: unknown node "r9"
            d   | {links: [r1--r4]}  | links: no link leads from r1 to r4
            d   | {links: [r1--r9]}  | links: unknown node "r9"
            d   | {links: [nothing]} | links: unknown link "nothing"
            d   | {srlgs: [7]}       | srlgs: no link is in SRLG 7
            d   | {nodes: [" "]}     | the name of a link or router is empty
            a/b | {nodes: [r2]}      | the drain name "a/b" must be
            """)
    void aBadDrainIsRefusedAndNotStored(String name, String yaml, String cause) {
        assertThatThrownBy(() -> bench.drain(name, yaml))
                .isInstanceOf(WaymarkException.class)
                .hasMessageStartingWith(cause);
        assertThat(bench.shelf.drains).isEmpty();
    }
}
