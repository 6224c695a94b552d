package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.waymark.api.v1.CandidateStatus;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.PolicyStatus.State;
import dev.waymark.api.v1.Segment;
import dev.waymark.api.v1.WeightedList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CandidatePathsTest {
    private static final String R1_TO_R4 = "color: 1, headend: r1, endpoint: r4, ";

    private final Net net = Net.diamond();
    private final Bench bench = new Bench(net.build());

    private PolicyStatus put(String candidates) {
        return bench.put("p", "{" + R1_TO_R4 + "candidatePaths: [" + candidates + "]}");
    }

    private List<String> states() {
        return bench.status("p").getCandidatePathsList().stream()
                .map(each -> each.getName() + " " + each.getState())
                .toList();
    }

    @Test
    void theNextCandidateTakesOverWhileAnExplicitListIsBroken() {
        put("{dynamic: {}}, {name: pinned, preference: 200, segmentLists: [{labels: [16005, 15004]}]}");
        assertThat(bench.at("r1", "p").getSegmentsList())
                .extracting(Segment::getType, Segment::getNode, Segment::getLink)
                .containsExactly(tuple(Segment.Type.NODE, "r5", ""), tuple(Segment.Type.ADJACENCY, "", "r5:r4"));
        assertThat(states()).containsExactly("pinned ACTIVE", "preference-100 VALID");

        bench.see(net.fail(5, 4));
        assertThat(bench.labels("r1", "p")).containsExactly(16004);
        assertThat(states()).containsExactly("pinned INVALID", "preference-100 ACTIVE");
        assertThat(bench.status("p")
                        .getCandidatePaths(0)
                        .getSegmentLists(0)
                        .getError()
                        .getMessage())
                .isEqualTo("r5 has no entry for label 15004");

        assertThat(bench.follow(net.restore(5, 4))).containsExactly("install p");
        assertThat(bench.labels("r1", "p")).containsExactly(16005, 15004);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            labels: [16002]                                  | it does not end at the endpoint
            labels: [16002, 16001, 16003, 16001, 16004]      | it has 5 segments, and r1's MSD is 4
            labels: [16099]                                  | r1 has no entry for label 16099
            labels: [16004], path: {excludeNodes: [r3]}      | a branch uses link r1:r3
            labels: [16005, 16004], path: {bounds: {igp: 39}} | it exceeds the IGP metric bound
            """)
    void anExplicitListThatFailsItsWalkIsNeverPushed(String list, String reason) {
        PolicyStatus status = put("{segmentLists: [{" + list + "}]}");

        assertThat(status.getState()).isEqualTo(State.NO_PATH);
        assertThat(status.getError().getMessage()).isEqualTo(reason);
        assertThat(bench.pushes).isEmpty();
    }

    @Test
    void explicitSidsAreWalkedToo() {
        bench.put(
                "p",
                "{" + R1_TO_R4
                        + "dataplane: SRV6, candidatePaths: [{segmentLists: [{sids: ['2001:DB8:2::1', '2001:db8:5:e4:0::']}]}]}");

        assertThat(bench.at("r1", "p").getSegmentsList())
                .extracting(Segment::getSid, Segment::getNode, Segment::getLink)
                .containsExactly(tuple("2001:db8:2::1", "r2", ""), tuple("2001:db8:5:e4::", "", "r5:r4"));
    }

    @Test
    void theValidListsShareTheTrafficByTheirWeights() {
        put(
                "{segmentLists: [{weight: 3, labels: [15002, 15004]}, {path: {hops: [r3]}}, {weight: 2, path: {via: [r5]}}]}");
        assertThat(bench.at("r1", "p").getSegmentListsList())
                .extracting(WeightedList::getWeight, list -> list.getNextHops(0).getNode())
                .containsExactly(tuple(3, "r2"), tuple(1, "r3"), tuple(2, "r5"));

        bench.follow(net.fail(2, 4));
        assertThat(bench.at("r1", "p").getSegmentListsList())
                .extracting(WeightedList::getWeight)
                .containsExactly(1, 2);
        assertThat(bench.at("r1", "p").getNextHops(0).getNode()).isEqualTo("r3");
    }

    @Test
    void onlyAStandbyCandidateIsSentBesideTheActiveOne() {
        put(
                "{preference: 3, segmentLists: [{labels: [16002, 16004]}]}, {preference: 2, dynamic: {hops: [r3]}}, {preference: 1, standby: true, dynamic: {via: [r5]}}");
        assertThat(states()).containsExactly("preference-3 ACTIVE", "preference-2 VALID", "preference-1 STANDBY");
        assertThat(bench.at("r1", "p").getStandby(0).getNextHops(0).getNode()).isEqualTo("r5");

        assertThat(bench.follow(net.fail(3, 4))).isEmpty();
    }

    @Test
    void aPrefixOfTheOtherFamilyTakesOnePlaceOfTheMsdForItsExplicitNull() {
        String policy = "{" + R1_TO_R4
                + "prefixes: ['%s'], candidatePaths: [{preference: 200, segmentLists: [{labels: [16002, 16001, 16003, 16004]}]}, {dynamic: {}}]}";
        bench.put("p", policy.formatted("203.0.113.0/24"));
        assertThat(bench.labels("r1", "p")).hasSize(4);
        assertThat(bench.at("r1", "p").hasExplicitNull()).isFalse();

        bench.put("p", policy.formatted("2001:db8:ce::/48"));
        assertThat(bench.labels("r1", "p")).containsExactly(16004);
        assertThat(bench.at("r1", "p").getExplicitNull()).isEqualTo(2);
    }

    @Test
    void withNoValidCandidateEachSaysWhy() {
        put("{name: a, preference: 2, dynamic: {bounds: {igp: 5}}}, {name: b, segmentLists: [{labels: [16003]}]}");

        assertThat(bench.status("p").getError().getMessage())
                .startsWith("no candidate path is valid. b: it does not end at the endpoint; a: no MPLS path");
    }

    @Test
    void aPolicyWithNoPathIsWithdrawnOrKeptAsItChooses() {
        bench.put("goes", "{color: 1, path: {from: r1, to: r4, hops: [r5]}}");
        bench.put("stays", "{color: 2, whenInvalid: KEEP, path: {from: r1, to: r4, hops: [r5]}}");

        assertThat(bench.follow(net.fail(5, 4))).containsExactly("remove goes");
        bench.restart();
        assertThat(bench.installed.get("r1")).containsOnlyKeys("stays");
        assertThat(bench.status("stays"))
                .extracting(PolicyStatus::getState, PolicyStatus::getKept)
                .containsExactly(State.NO_PATH, true);

        bench.installed.get("r1").clear();
        bench.restart();
        assertThat(bench.installed.get("r1"))
                .as("a router that lost the stack gets no unproved one")
                .isEmpty();
        assertThat(bench.status("stays").getKept()).isFalse();
    }

    @Test
    void theSidesOfAGroupStayDisjointOrFallBackTogether() {
        String side =
                "{color: %d, headend: r1, endpoint: r4, candidatePaths: [{preference: 200, dynamic: {}, disjoint: {group: g, kind: NODE}}, {dynamic: {}}]}";
        assertThat(bench.put("a", side.formatted(1)).getPath().getWarningsList())
                .containsExactly("the disjoint group g has no other side");
        bench.put("b", side.formatted(2));
        assertThat(firstHops()).containsExactlyInAnyOrder("r2", "r3");

        bench.see(net.fail(2, 4));
        assertThat(firstHops()).containsExactlyInAnyOrder("r3", "r5");

        bench.follow(net.fail(5, 4));
        assertThat(firstHops()).containsExactly("r3", "r3");
        assertThat(bench.status("b")
                        .getCandidatePaths(0)
                        .getSegmentLists(0)
                        .getError()
                        .getMessage())
                .startsWith("the disjoint group g: no node-disjoint");

        assertThatThrownBy(() -> bench.put("c", side.formatted(3))).hasMessageContaining("it would have 3 sides");
        bench.policies.delete("a");
        assertThat(bench.status("b").getCandidatePaths(0).getState()).isEqualTo(CandidateStatus.State.ACTIVE);
    }

    private List<String> firstHops() {
        return Stream.of("a", "b")
                .flatMap(name -> bench.at("r1", name).getNextHopsList().stream())
                .map(NextHop::getNode)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {name: a}                                              | candidatePaths[0]: give either dynamic or segmentLists
            {dynamic: {}}, {name: b, dynamic: {}}                  | candidatePaths[1]: another candidate path has the preference 100
            {dynamic: {ipv6: true}}, {preference: 1, dynamic: {}}  | set ipv6 in every path
            {dynamic: {to: r3}}                                    | leave them out
            {segmentLists: [{weight: 0, labels: [16004]}]}         | segmentLists[0]: weight is 0
            {segmentLists: [{labels: [3]}]}                        | labels: 3 is not in 16..1048575
            {segmentLists: [{sids: ['2001:db8::1']}]}              | on MPLS give labels
            {segmentLists: [{weight: 2}]}                          | give labels, sids or a path
            {dynamic: {via: [r9]}}                                 | unknown node "r9"
            {dynamic: {protectEgress: true}, standby: true}        | protectEgress cannot go with
            {dynamic: {}, disjoint: {group: g}}, {preference: 1, dynamic: {minimize: TE}, disjoint: {group: g}} | must minimize the same metric
            """)
    void aMistakeIsNamedAndNothingIsStored(String candidates, String error) {
        assertThatThrownBy(() -> put(candidates)).hasMessageContaining(error);
        assertThat(bench.rows).isEmpty();
    }
}
