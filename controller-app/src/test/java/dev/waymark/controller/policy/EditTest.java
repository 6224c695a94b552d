package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.db.policy.StoredPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EditTest {
    private final Bench bench = new Bench(Net.diamond().build());

    private static Policy policy(String name, int color, String prefix) {
        return Bench.policy(name, "{color: " + color + ", prefixes: [" + prefix + "], path: {from: r1, to: r4}}");
    }

    private List<Policy> change(boolean dryRun, Set<String> deletes, Policy... puts) {
        return bench.policies.change(new Policies.Edit(List.of(puts), deletes, false, dryRun));
    }

    @BeforeEach
    void twoPolicies() {
        change(false, Set.of(), policy("a", 1, "10.1.0.0/16"), policy("b", 2, "10.2.0.0/16"));
        bench.settle();
        bench.pushes.clear();
    }

    @Test
    void twoPoliciesMaySwapColoursAndPrefixes() {
        change(false, Set.of(), policy("a", 2, "10.2.0.0/16"), policy("b", 1, "10.1.0.0/16"));

        assertThat(bench.at("r1", "a").getPrefixesList()).containsExactly("10.2.0.0/16");
        assertThat(bench.at("r1", "b").getColor()).isOne();
    }

    @Test
    void theOlderPolicyCannotTakeAPrefixFromTheYounger() {
        assertThatThrownBy(() -> change(false, Set.of(), policy("a", 1, "10.2.0.0/16")))
                .hasMessage("policy \"a\": the policy b already has the prefix 10.2.0.0/16 at r1");
    }

    @Test
    void oneBadPolicyOrAFailedCommitLeavesEverythingAsItWas() {
        Map<String, StoredPolicy> before = Map.copyOf(bench.rows);

        assertThatThrownBy(() -> change(false, Set.of("a"), policy("c", 3, ""), policy("d", 3, "")))
                .hasMessageContaining("already has headend r1, color 3");
        assertThatThrownBy(() -> change(false, Set.of("a", "x"))).hasMessageContaining("no policy is named \"x\"");
        bench.shelf.down = true;
        assertThatThrownBy(() -> change(false, Set.of("a"), policy("c", 3, ""))).hasMessage("the database failed");

        bench.settle();
        assertThat(bench.rows).isEqualTo(before);
        assertThat(bench.policies.names()).containsExactly("a", "b");
        assertThat(bench.pushes).isEmpty();
    }

    private static Policy inGroups(int number, int... groups) {
        String sides = IntStream.range(0, groups.length)
                .mapToObj(i -> "{preference: %d, dynamic: {}, disjoint: {group: g%d}}".formatted(i + 1, groups[i]))
                .collect(Collectors.joining(", "));
        return Bench.policy(
                "p" + number,
                "{color: %d, headend: r1, endpoint: r4, candidatePaths: [%s]}".formatted(number + 3, sides));
    }

    @Test
    void groupsJoinOnlyAFewPolicies() {
        Policy[] chain =
                IntStream.range(0, 17).mapToObj(i -> inGroups(i, i, i + 1)).toArray(Policy[]::new);
        change(false, Set.of(), Arrays.copyOf(chain, 16));
        assertThatThrownBy(() -> change(false, Set.of(), chain))
                .hasMessage(
                        "policy \"p16\": disjoint groups would join it to 16 other policies, and may join at most 16 in all");

        Policy[] crowd =
                IntStream.range(100, 600).mapToObj(i -> inGroups(i, 100)).toArray(Policy[]::new);
        assertThatThrownBy(() -> change(false, Set.of(), crowd)).hasMessageContaining("499 other policies");
    }

    @Test
    void aCommitWhoseAnswerWasLostTakesEffect() {
        bench.shelf.loseNextAnswer = true;
        assertThatThrownBy(() -> change(false, Set.of("a"), policy("c", 3, ""))).hasMessage("the connection broke");

        bench.turns.catchUp();

        assertThat(bench.policies.names()).containsExactly("b", "c");
        assertThat(bench.pushes).containsExactly("remove a", "install c");
    }

    @Test
    void aDryRunGivesWhatTheEditThenDoes() {
        Policy heir = policy("c", 1, "10.1.0.0/16");
        PolicyStatus tried = change(true, Set.of("a"), heir).get(0).getStatus();
        assertThat(bench.rows).containsOnlyKeys("a", "b");
        assertThat(bench.pushes).isEmpty();

        PolicyStatus real = change(false, Set.of("a"), heir).get(0).getStatus();

        assertThat(tried.getPath()).isEqualTo(real.getPath());
        assertThat(tried.getBindingLabel()).isEqualTo(real.getBindingLabel()).isEqualTo(15097);
        assertThat(bench.pushes).containsExactly("remove a", "install c");
    }
}
