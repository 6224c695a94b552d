package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Harm;
import dev.waymark.api.v1.LostRepair;
import dev.waymark.api.v1.Meanwhile;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.PolicyEffect;
import dev.waymark.api.v1.PolicyEffect.Loss;
import dev.waymark.api.v1.PolicyEffect.Outcome;
import dev.waymark.api.v1.SingleFailure;
import dev.waymark.api.v1.Sweep;
import dev.waymark.api.v1.SweepRequest;
import dev.waymark.api.v1.WhatIf;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.controller.whatif.Forecast;
import dev.waymark.db.policy.StoredPolicy;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhatIfTest {
    private static final String TO_R4 = "{color: 1, path: {from: r1, to: r4}}";

    private final Net net = Net.diamond();
    private Bench bench = new Bench(net.build());

    private PolicyEffect only(String request) {
        List<PolicyEffect> effects = bench.whatIf(request).getPoliciesList();
        assertThat(effects).hasSize(1);
        return effects.get(0);
    }

    @Test
    void policiesAreListedWorstFirstAndCountedBeyondTheLimit() {
        bench.put("a-shifts", "{color: 1, path: {from: r5, to: r1, via: [r4], excludeLinks: ['r4:r5']}}");
        bench.put("b-moves", TO_R4);
        bench.put("c-ends", "{color: 1, path: {from: r1, to: r2}}");
        bench.put("d-breaks", "{color: 2, path: {from: r1, to: r4, via: [r2]}}");
        bench.put("unharmed", "{color: 1, path: {from: r1, to: r5}}");

        WhatIf answer = bench.whatIf("{fail: {nodes: [r2]}, limit: 3}");

        assertThat(answer.getPoliciesList())
                .extracting(PolicyEffect::getName, PolicyEffect::getOutcome)
                .containsExactly(
                        tuple("d-breaks", Outcome.BROKEN),
                        tuple("c-ends", Outcome.CUT_OFF),
                        tuple("b-moves", Outcome.MOVED));
        assertThat(answer.getHarm())
                .isEqualTo(Harm.newBuilder()
                        .setBroken(1)
                        .setCutOff(1)
                        .setMoved(1)
                        .setShifted(1)
                        .build());
        assertThat(answer.getMorePolicies()).isEqualTo(1);
        assertThat(answer.getExamined()).isEqualTo(5);
        assertThat(answer.getPolicies(2).getBefore().getLinksList())
                .containsExactly("r1:r2", "r1:r3", "r2:r4", "r3:r4");
        assertThat(answer.getPolicies(2).getAfter().getLinksList()).containsExactly("r1:r3", "r3:r4");
    }

    @Test
    void aLostBoundComesWithTheBestPathWithoutIt() {
        bench.put("p", "{color: 1, path: {from: r1, to: r4, bounds: {igp: 30}}}");

        PolicyEffect effect = only("{fail: {nodes: [r2, r3]}}");

        assertThat(effect.getOutcome()).isEqualTo(Outcome.BROKEN);
        assertThat(effect.getLossesList()).containsExactly(Loss.BOUNDS);
        assertThat(effect.getUnbounded().getMetrics().getIgp()).isEqualTo(40);
        assertThat(only("{fail: {nodes: [r2, r3, r5]}}").getLossesList()).isEmpty();
        assertThat(only("{drain: {nodes: [r2, r3]}}"))
                .extracting(PolicyEffect::getOutcome, PolicyEffect::getLossesCount)
                .containsExactly(Outcome.STUCK, 0);
    }

    @Test
    void aDrainThatLeadsToAnUnboundedFallbackLosesTheBounds() {
        bench.put(
                "p",
                "{color: 1, headend: r1, endpoint: r4, candidatePaths: [{preference: 200, dynamic: {bounds: {igp: 30}}}, {dynamic: {}, standby: true}]}");

        PolicyEffect effect = only("{drain: {nodes: [r2, r3]}}");

        assertThat(effect.getOutcome()).isEqualTo(Outcome.MOVED);
        assertThat(effect.getLossesList()).containsExactly(Loss.BOUNDS, Loss.STANDBY);
    }

    @Test
    void aLowerMetricCanRestoreAPolicy() {
        bench.put("p", "{color: 1, path: {from: r1, to: r4, bounds: {igp: 15}}}");

        assertThat(only("{metrics: [{link: r1--r2, igp: 5}]}").getOutcome()).isEqualTo(Outcome.RESTORED);
        assertThat(bench.whatIf("{metrics: [{link: r2--r1, igp: 5, oneWay: true}]}")
                        .getPoliciesList())
                .isEmpty();
    }

    @Test
    void bothSidesOfAPairLoseTheirDisjointness() {
        String side =
                "{color: %d, headend: r1, endpoint: r4, candidatePaths: [{preference: 200, dynamic: {}, disjoint: {group: g}}, {dynamic: {}}]}";
        bench.put("a", side.formatted(1));
        bench.put("b", side.formatted(2));

        assertThat(bench.whatIf("{fail: {nodes: [r2, r5]}}").getHarm().getLoseDisjointness())
                .isEqualTo(2);
        assertThat(bench.whatIf("{fail: {nodes: [r2]}}").getHarm().getLoseDisjointness())
                .isZero();
    }

    @Test
    void routersThatWouldNotFollowAreWarnedOf() {
        bench.put("p", TO_R4);
        assertThat(bench.whatIf("{fail: {nodes: [r2]}}").getWarningsList()).isEmpty();

        bench.policies.pause(Pause.newBuilder().setPaused(true).build());
        assertThat(bench.whatIf("{fail: {nodes: [r2]}}").getWarningsList())
                .singleElement()
                .asString()
                .startsWith("pushing is paused");

        bench.disconnect("r1");
        assertThat(bench.forecast()
                        .sweep(SweepRequest.getDefaultInstance(), progress -> {})
                        .getWarningsList())
                .singleElement()
                .asString()
                .startsWith("policies whose headend is away")
                .endsWith(": 1");
    }

    private void protectR4ByR5() {
        bench.putGroup("{name: g, egress: r4, protector: r5}");
        bench.put("asks", "{color: 1, allowUnprotected: true, path: {from: r1, to: r4, protectEgress: true}}");
        bench.put("plain", "{color: 2, path: {from: r1, to: r4}}");
        bench.put("strict", "{color: 3, path: {from: r1, to: r4, adjacencyOnly: true}}");
    }

    @Test
    void repairsCarryTheTrafficThatEndsWithACoveredSegment() {
        protectR4ByR5();

        WhatIf answer = bench.whatIf("{fail: {nodes: [r4]}}");

        assertThat(answer.getMeanwhileList())
                .extracting(
                        Meanwhile::getPlr,
                        each -> List.copyOf(each.getLinksList()),
                        each -> List.copyOf(each.getPoliciesList()))
                .containsExactly(
                        tuple("r2", List.of("r1:r5", "r2:r1"), List.of("asks", "plain")),
                        tuple("r3", List.of("r1:r5", "r3:r1"), List.of("asks", "plain")),
                        tuple("r5", List.of(), List.of()));
        assertThat(answer.getHarm())
                .isEqualTo(Harm.newBuilder().setCutOff(3).setCarried(2).build());
    }

    @Test
    void aRepairOverALinkThatFailsTooCarriesNothing() {
        protectR4ByR5();

        WhatIf answer = bench.whatIf("{fail: {nodes: [r4], links: [r1--r5]}}");

        assertThat(answer.getMeanwhile(0).getProblem()).isEqualTo("its repair crosses r1:r5, which fails too");
        assertThat(answer.getHarm().getCarried()).isZero();
    }

    @Test
    void theLinkOfARepairTakesTheProtectionWithIt() {
        protectR4ByR5();

        WhatIf answer = bench.whatIf("{fail: {links: [r1--r5]}}");
        Sweep sweep = bench.forecast()
                .sweep(
                        SweepRequest.newBuilder()
                                .addKinds(SingleFailure.Kind.LINK)
                                .build(),
                        progress -> {});

        assertThat(answer.getPoliciesList())
                .extracting(
                        PolicyEffect::getName, PolicyEffect::getOutcome, effect -> List.copyOf(effect.getLossesList()))
                .containsExactly(tuple("asks", Outcome.UNMOVED, List.of(Loss.PROTECTION)));
        assertThat(answer.getLostRepairsList()).extracting(LostRepair::getPlr).containsExactly("r2", "r3");
        assertThat(sweep.getFailures(0).getName()).isEqualTo("r1:r5");
        assertThat(sweep.getFailures(0).getWorstList()).containsExactly("asks");
    }

    @Test
    void aSweepRanksWhatBreaksAboveWhatIsCutOffAndWhatMoves() {
        Stream.of("r1:r2", "r3:r4", "r5:r1").forEach(id -> net.links.get(id).addSrlgs(-1));
        bench = new Bench(net.build());
        bench.put("p", TO_R4);

        Sweep sweep =
                bench.forecast().sweep(SweepRequest.newBuilder().setLimit(4).build(), progress -> {});

        assertThat(sweep.getFailuresList())
                .extracting(SingleFailure::getName)
                .containsExactly("4294967295", "r1", "r4", "r1:r2");
        assertThat(List.of(sweep.getTried(), sweep.getHarmful(), sweep.getPolicies()))
                .containsExactly(12, 9, 1);
    }

    @Test
    void filesAloneGiveWhatAControllerGives() {
        protectR4ByR5();
        bench.drain("work", "{nodes: [r3]}");
        WhatIfRequest request = Bench.read("{fail: {links: [r2--r4]}}", WhatIfRequest.newBuilder())
                .build();

        Forecast offline = Forecast.of(
                bench.topology,
                bench.rows.values().stream().map(StoredPolicy::policy).toList(),
                List.of(bench.shelf.groups.get("g").group()),
                List.copyOf(bench.shelf.drains.values()));

        assertThat(offline.whatIf(request)).isEqualTo(bench.forecast().whatIf(request));
        assertThat(offline.whatIf(request).getPoliciesList()).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                        | nothing would change
            {fail: {nodes: [r9]}}                     | fail: nodes: unknown node "r9"
            {drain: {srlgs: [3]}}                     | drain: srlgs: no link is in SRLG 3
            {undrain: [gone]}                         | no drain is named "gone"
            {metrics: [{link: r1--r2}]}               | metrics[0]: give igp, te or delayUs
            {metrics: [{igp: 5}]}                     | metrics[0]: link is missing
            {metrics: [{link: r1--r2, igp: 0}]}       | metrics[0]: igp: 0 is not in 1..16777215
            {fail: {nodes: [r2]}, limit: 4000000000}  | limit is 4000000000; it may be at most 100000
            """)
    void aBadRequestNamesItsCause(String request, String cause) {
        assertThatThrownBy(() -> bench.whatIf(request))
                .isInstanceOf(WaymarkException.class)
                .hasMessageStartingWith(cause);
    }
}
