package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.PolicyStatus.State;
import dev.waymark.api.v1.Segment;
import dev.waymark.push.Requests;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologyChangeTest {
    private static final String LEAST_TE = "{color: 1, path: {from: r1, to: r4, minimize: TE}}";

    private final Net net = Net.diamond();
    private final Bench bench = new Bench(net.build());

    @Test
    void brokenPoliciesAreRepairedBeforeAnyIsImproved() {
        bench.put("broken", "{color: 2, path: {from: r2, to: r3, excludeNodes: [r4]}}");
        bench.follow(net.te(1, 5, 1).te(5, 4, 30).build());
        bench.put("improvable", "{color: 1, path: {from: r1, to: r4, minimize: TE, excludeNodes: [r2]}}");
        bench.pushes.clear();

        net.te(5, 4, 1).link(2, 3, 50);
        bench.see(net.fail(1, 2));
        assertThat(bench.pushes).containsExactly("install broken");

        bench.settle();
        assertThat(bench.pushes).containsExactly("install broken", "install improvable");
    }

    @Test
    void aStackThatANewLinkLeadsAstrayIsRepaired() {
        bench.put("p", "{color: 1, path: {from: r2, to: r3, excludeNodes: [r5]}}");
        net.link(2, 5, 1).link(5, 3, 1);

        assertThat(bench.follow(net.build())).containsExactly("install p");
        assertThat(bench.at("r2", "p").getNextHopsList())
                .extracting(NextHop::getNode)
                .doesNotContain("r5");
    }

    @Test
    void aStackThatIsAsGoodAsTheBestStaysAlsoOverARestart() {
        bench.follow(net.link(1, 4, 15).te(1, 4, 100).build());
        int first = Integer.parseInt(
                bench.put("p", LEAST_TE).getPath().getNextHops(0).getNode().substring(1));
        bench.follow(net.te(first, 4, 11).build());
        List<Integer> other = bench.labels("r1", "p");

        assertThat(bench.follow(net.te(first, 4, 10).build())).isEmpty();
        bench.restart();

        assertThat(bench.pushes).isEmpty();
        assertThat(bench.planner
                        .engine()
                        .compute(bench.policies.get("p").getPath())
                        .getSegmentsList())
                .extracting(Segment::getLabel)
                .isNotEqualTo(other);
        assertThat(bench.status("p").getState()).isEqualTo(State.INSTALLED);
        assertThat(bench.status("p").getPath().getTopologyVersion()).isEqualTo(bench.topology.version());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 2 | path: {from: r1, to: r4}
            2 | 4 | path: {from: r1, to: r4, minimize: TE, excludeNodes: [r3]}
            2 | 4 | path: {from: r1, to: r4, hops: [r2]}
            2 | 4 | path: {from: r1, to: r4, excludeNodes: [r2]}
            2 | 4 | headend: r1, endpoint: r4, candidatePaths: [{preference: 200, segmentLists: [{labels: [15002, 15004]}]}, {dynamic: {via: [r5]}}]
            2 | 4 | headend: r1, endpoint: r4, candidatePaths: [{preference: 200, segmentLists: [{labels: [16004], path: {excludeNodes: [r2]}}]}, {dynamic: {via: [r5]}}]
            2 | 4 | headend: r1, endpoint: r4, candidatePaths: [{segmentLists: [{path: {hops: [r2]}}, {path: {hops: [r3]}}]}]
            """)
    void aFlappingLinkCostsAFewPushesAndIsUsedAgainOnceSteady(int a, int b, String policy) {
        bench.put("p", "{color: 1, " + policy + "}");
        HeadendPolicy best = bench.at("r1", "p");
        List<String> pushes = new ArrayList<>();
        for (int flap = 0; flap < 50; flap++) {
            pushes.addAll(bench.follow(net.fail(a, b)));
            assertThat(bench.at("r1", "p").getNextHopsList())
                    .extracting(NextHop::getNode)
                    .doesNotContain("r2");
            bench.pass(Duration.ofSeconds(1));
            pushes.addAll(bench.follow(net.restore(a, b)));
            bench.pass(Duration.ofSeconds(1));
        }
        assertThat(pushes).hasSizeBetween(3, 4);

        bench.pass(Duration.ofSeconds(318));
        assertThat(bench.status("p").getWaitsForLinksList().isEmpty())
                .isEqualTo(bench.at("r1", "p").equals(best));
        bench.pass(Duration.ofSeconds(1));
        assertThat(bench.at("r1", "p")).isEqualTo(best);
        assertThat(bench.status("p").getWaitsForLinksList()).isEmpty();
    }

    @Test
    void aPolicyTakesAFlappingLinkRatherThanLoseItsPath() {
        bench.put(
                "p",
                "{color: 1, headend: r1, endpoint: r4, candidatePaths: [{preference: 200, dynamic: {hops: [r2]}}, {dynamic: {hops: [r3]}}]}");
        for (int flap = 0; flap < 2; flap++) {
            bench.follow(net.fail(2, 4));
            bench.follow(net.restore(2, 4));
        }
        assertThat(bench.status("p").getWaitsForLinksList()).containsExactly("r2:r4");

        assertThat(bench.follow(net.fail(3, 4))).containsExactly("install p");
        assertThat(bench.at("r1", "p").getNextHops(0).getNode()).isEqualTo("r2");
    }

    @Test
    void aPauseHoldsEverythingBackAndShowsIt() {
        bench.put("moves", LEAST_TE);
        bench.put("goes", "{color: 2, path: {from: r1, to: r5}}");
        bench.put("returns", "{color: 3, path: {from: r3, to: r4}}");
        bench.policies.pause(
                Pause.newBuilder().setPaused(true).setReason("window").build());

        assertThat(bench.follow(net.fail(3, 4))).isEmpty();
        net.restore(3, 4);
        bench.follow(net.fail(1, 2));
        bench.policies.delete("goes");
        bench.restart();

        assertThat(bench.pushes).isEmpty();
        assertThat(bench.status("moves").getPendingReason()).isEqualTo("pushing is paused");
        assertThat(bench.headends.overview().pending())
                .extracting(change -> change.getName() + " " + change.hasWanted())
                .containsExactly("goes false", "moves true");

        bench.policies.pause(Pause.getDefaultInstance());
        bench.settle();
        assertThat(bench.pushes).containsExactly("remove goes", "install moves");
        assertThat(bench.headends.overview().pending()).isEmpty();
    }

    @Test
    void pushingStopsButDoesNotResumeWithoutTheDatabase() {
        bench.shelf.down = true;

        assertThatThrownBy(() ->
                        bench.policies.pause(Pause.newBuilder().setPaused(true).build()))
                .hasMessageContaining("will store that once it can");
        assertThatThrownBy(() -> bench.policies.pause(Pause.getDefaultInstance()))
                .hasMessage("the database failed");
        assertThat(bench.headends.isPaused()).isTrue();

        bench.shelf.down = false;
        bench.pause.catchUp();
        bench.restart();
        assertThat(bench.headends.isPaused()).as("stored late").isTrue();
    }

    @Test
    void aWatcherHearsOfThePoliciesThatChangeAndOfNoOther() {
        bench.put("far", "{color: 2, path: {from: r5, to: r4}}");
        bench.put("near", LEAST_TE);
        Set<String> heard = ConcurrentHashMap.newKeySet();
        bench.policies.watch(heard::add);

        bench.follow(net.fail(1, 2));
        assertThat(heard).containsExactly("near");
        bench.disconnect("r5");
        assertThat(heard).contains("far");
    }

    @Test
    void aRemovalAtAProtectorConcernsNoneOfThePoliciesThatItProtects() {
        bench.putGroup("{name: g, egress: r4, protector: r3}");
        assertThat(bench.put("protected", "{color: 1, path: {from: r1, to: r4, protectEgress: true}}")
                        .getPath()
                        .getRepairsList())
                .isNotEmpty();
        bench.put("gone", "{color: 1, path: {from: r3, to: r1}}");
        Set<String> heard = ConcurrentHashMap.newKeySet();
        bench.policies.watch(heard::add);

        bench.policies.delete("gone");
        bench.settle();
        assertThat(heard).containsExactly("gone");
    }

    @Test
    void aListDoesNotTakeTheStackOfAnotherThatIsJustAsGood() {
        bench.follow(net.link(1, 4, 15).te(1, 4, 100).build());
        for (int via = 2; via <= 3; via++) {
            bench.put(
                    "p" + via,
                    "{color: %1$d, headend: r1, endpoint: r4, candidatePaths: [{preference: 200, dynamic: {minimize: TE, via: [r%1$d]}}, {standby: true, dynamic: {minimize: TE}}]}"
                            .formatted(via));
        }

        assertThat(bench.follow(net.build())).isEmpty();
        bench.restart();
        assertThat(bench.pushes).isEmpty();
    }

    @Test
    void aDelegatedPolicyKeepsItsStackFollowsFailuresAndIsNotStored() {
        PathRequest request = PathRequest.newBuilder()
                .setFrom("192.0.2.1")
                .setTo("192.0.2.4")
                .addExcludeNodes("r2")
                .build();
        bench.delegations.delegate("r1", new Requests.Delegation("own", 1, request, List.of(15003, 15004), List.of()));
        bench.put("same-identity", "{color: 1, path: {from: r1, to: r4}}");
        assertThat(bench.labels("r1", "delegated:own")).containsExactly(15003, 15004);
        assertThat(bench.rows).containsOnlyKeys("same-identity");

        bench.follow(net.fail(3, 4));
        assertThat(bench.at("r1", "delegated:own").getNextHops(0).getNode()).isEqualTo("r5");
        assertThatThrownBy(() -> bench.policies.delete("delegated:r1:own"))
                .hasMessageContaining("its router's own policy");

        bench.delegations.limit("192.0.2.1", Dataplane.MPLS, 1);
        assertThat(bench.installed.get("r1")).containsOnlyKeys("same-identity");
        bench.delegations.revokeAll("r1");
        assertThat(bench.policies.names()).containsExactly("same-identity");
    }
}
