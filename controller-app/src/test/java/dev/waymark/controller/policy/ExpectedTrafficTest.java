package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Policy;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.topology.Label;
import dev.waymark.topology.address.Prefix;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("gribi")
class ExpectedTrafficTest {
    private final Bench bench = new Bench(Net.diamond().build());

    @Test
    void trafficIsExpectedFromItsDeclarationUntilThePolicyTurnsOutToHaveNoPath() {
        declare("r4");
        assertThat(expected("r1")).containsOnly(true);
        assertThat(expected("r2")).containsOnly(false);
        bench.planner.solver.solveAll(List.of("gold"));
        assertThat(expected("r1")).containsOnly(true);

        declare("nowhere");
        assertThat(expected("r1")).containsOnly(true);
        bench.planner.solver.solveAll(List.of("gold"));
        assertThat(expected("r1")).containsOnly(false);
    }

    @Test
    void aPolicyWithNoPathStillHasItsTraffic() {
        declare("nowhere");
        bench.planner.solver.solveAll(List.of("gold"));

        assertThat(bench.planner.claimant("r1", Prefix.parse("10.1.0.0/16"))).contains("gold");
        assertThat(bench.planner.claimant("r1", new Label(15050))).contains("gold");
        assertThat(bench.planner.claimant("r2", new Label(15050))).isEmpty();
    }

    private void declare(String endpoint) {
        Policy gold = Bench.policy(
                "gold",
                "{color: 1, prefixes: [10.1.0.0/16], bindingLabel: 15050, path: {from: r1, to: " + endpoint + "}}");
        bench.planner.plan.declare(List.of(Intent.of(new StoredPolicy(gold, bench.now))), Set.of());
    }

    private List<Boolean> expected(String headend) {
        return List.of(
                bench.planner.expects(headend, Prefix.parse("10.1.0.0/16")),
                bench.planner.expects(headend, new Label(15050)));
    }
}
