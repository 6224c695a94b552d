package dev.waymark.agent.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.agent.kernel.Encap;
import dev.waymark.agent.kernel.Hop;
import dev.waymark.agent.kernel.Item;
import dev.waymark.agent.kernel.Label;
import dev.waymark.agent.kernel.Route;
import dev.waymark.agent.plan.Plan;
import dev.waymark.agent.plan.RouterState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private static final int REFUSED_LINK = 99;

    private final List<String> changes = new ArrayList<>();
    private final RouterState state =
            new RouterState(List.of(), List.of(), Map.of(), List.of(), setting -> OptionalInt.empty());
    private final Ledger ledger = new Ledger((from, to) -> {
        if (to != null && ((Route) to).shares().asList().get(0).link() == REFUSED_LINK) {
            throw new IllegalStateException("refused");
        }
        Route route = (Route) (to == null ? from : to);
        changes.add((to == null ? "delete " : from == null ? "add " : "replace ")
                + route.key().destination());
    });

    @Test
    void aReplacementWritesOnlyWhatDiffersAndDeletesLast() {
        ledger.apply("a", plan(route(16, 1), route(17, 1), route(18, 1)), state);
        changes.clear();

        ledger.apply("a", plan(route(19, 1), route(17, 2), route(18, 1)), state);

        assertThat(changes).containsExactly("add label 19", "replace label 17", "delete label 16");
    }

    @Test
    void anOldPassageOutlastsOnePauseAndStaysIfItIsUsedAgain() {
        Plan first = plan(Set.of(route(16, 1).key()), route(16, 1));
        Plan second = plan(Set.of(route(17, 1).key()), route(17, 1));
        ledger.apply("a", first, state);
        ledger.apply("a", second, state);

        assertThat(ledger.expire(state)).isFalse();
        ledger.sweep(state);
        assertThat(state.marked()).containsExactly(route(16, 1), route(17, 1));

        ledger.apply("a", first, state);
        assertThat(ledger.expire(state)).isFalse();
        assertThat(ledger.expire(state)).isTrue();
        assertThat(changes).containsExactly("add label 16", "add label 17", "delete label 17");
    }

    @Test
    void aSharedRouteGoesWithItsLastUser() {
        ledger.apply("a", plan(route(16, 1)), state);
        ledger.apply("b", plan(route(16, 1)), state);

        ledger.apply("a", Plan.NOTHING, state);
        assertThat(state.marked()).containsExactly(route(16, 1));
        ledger.apply("b", Plan.NOTHING, state);
        assertThat(state.marked()).isEmpty();
    }

    @Test
    void aRefusalUndoesTheStepsBeforeIt() {
        Plan before = plan(route(16, 1));
        ledger.apply("a", before, state);

        assertThatThrownBy(() -> ledger.apply("a", plan(route(16, 2), route(17, 2), route(18, REFUSED_LINK)), state))
                .hasMessage("refused");

        assertThat(state.marked()).containsExactly(route(16, 1));
        assertThat(ledger.plan("a")).isEqualTo(before);
    }

    @Test
    void aSweepTakesOnlyWhatNoEntryUses() {
        state.put(route(16, 1));
        state.put(route(17, 1));
        ledger.apply("a", plan(route(16, 1)), state);

        ledger.sweep(state);

        assertThat(changes).containsExactly("delete label 17");
    }

    private static Route route(int label, int link) {
        return Route.marked(Route.Key.of(new Label(label)), new Hop(link, null, Encap.NONE));
    }

    private static Plan plan(Item... items) {
        return plan(Set.of(), items);
    }

    private static Plan plan(Set<Item.Key> passages, Item... items) {
        return new Plan(
                List.of(items),
                Set.of(),
                passages,
                Set.of(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Set.of(),
                false,
                "",
                "");
    }
}
