package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.controller.access.Caller;
import dev.waymark.controller.access.Role;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two planners on the same declarations. */
class StandbyTest {
    private static final String GOLD = "{color: 1, path: {from: r1, to: r4}}";

    private final Net net = Net.diamond();
    private final Bench leader = new Bench(net.build());
    private final Bench follower = new Bench(leader);

    @Test
    void aWriteToTheFollowerIsPushedByTheLeaderAndReadsAlikeOnBoth() {
        int binding = follower.put("gold", GOLD).getBindingLabel();
        leader.turns.catchUp();
        leader.settle();
        follower.catchUpWith(leader);

        assertThat(leader.at("r1", "gold").getBindingLabel()).isEqualTo(binding).isPositive();
        assertThat(follower.status("gold").getState()).isEqualTo(PolicyStatus.State.INSTALLED);
        assertThat(follower.status("gold").toBuilder().setHeadendConnected(true).build())
                .isEqualTo(leader.status("gold"));
    }

    @Test
    void aWriteIsCheckedAgainstWhatTheOtherReplicaHasJustStored() {
        leader.put("gold", GOLD);

        assertThatThrownBy(() -> follower.put("rival", GOLD))
                .hasMessageContaining("the policy gold already has headend r1, color 1");
    }

    @Test
    void aWriteThatIsOvertakenIsCheckedAgainAndGetsAnotherBinding() {
        leader.shelf.onNextCommit = () -> leader.put("gold", GOLD);

        int binding =
                follower.put("silver", "{color: 2, path: {from: r1, to: r4}}").getBindingLabel();

        assertThat(leader.rows).containsOnlyKeys("gold", "silver");
        assertThat(binding).isPositive().isNotEqualTo(leader.status("gold").getBindingLabel());
    }

    @Test
    void aPauseAtTheFollowerHoldsTheWritesThatComeAfterIt() {
        follower.policies.pause(Pause.newBuilder().setPaused(true).build());
        follower.put("gold", GOLD);

        leader.turns.catchUp();
        leader.settle();

        assertThat(leader.pushes).isEmpty();
        assertThat(leader.status("gold").getPendingReason()).isEqualTo("pushing is paused");
    }

    @Test
    void onlyTheLeaderGivesOutABindingThatFallsDue() {
        net.down.add("r1");
        leader.follow(net.build());
        follower.follow(net.build());
        Bench.store(leader.policies, Bench.policy("gold", GOLD), true);
        follower.catchUpWith(leader);
        net.down.clear();

        follower.follow(net.build());
        assertThat(leader.rows.get("gold").allocatedLabel()).isNull();

        assertThat(follower.takeOverFrom(leader)).containsExactly("install gold");
        assertThat(follower.at("r1", "gold").getBindingLabel())
                .isEqualTo(leader.rows.get("gold").allocatedLabel());
    }

    /** The leader saw a link fail and come back, and kept the repair, which is as good. The follower skipped both versions. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void ofEquallyGoodStacksTheFollowerTakesTheOneThatTheRouterHas(boolean atRest) {
        leader.put("gold", "{color: 1, path: {from: r1, to: r4, adjacencyOnly: true}}");
        follower.catchUpWith(leader);
        List<Integer> first = leader.labels("r1", "gold");
        int via = first.get(0) - 15_000;
        leader.follow(net.fail(via, 4));
        leader.follow(net.restore(via, 4));
        assertThat(leader.labels("r1", "gold")).isNotEqualTo(first);

        if (atRest) {
            follower.catchUpWith(leader);
            follower.settle();
            assertThat(follower.status("gold").getState()).isEqualTo(PolicyStatus.State.INSTALLED);
        }

        assertThat(follower.takeOverFrom(leader)).isEmpty();
    }

    @Test
    void aPauseThatIsStoredLateIsStillThatOfWhoeverAskedForIt() {
        leader.shelf.down = true;
        new Caller("token:ann", Role.OPERATOR, "")
                .context()
                .run(() -> assertThatThrownBy(() -> leader.policies.pause(
                                Pause.newBuilder().setPaused(true).build()))
                        .hasMessageContaining("will store that once it can"));
        leader.shelf.down = false;

        new Caller("token:bob", Role.OPERATOR, "").context().run(leader.pause::catchUp);

        assertThat(leader.shelf.pausedBy).isEqualTo("token:ann");
    }

    @Test
    void aLookAtTheDatabaseFromJustBeforeAPauseWasStoredDoesNotUndoIt() {
        CompletableFuture<Void> read = new CompletableFuture<>();
        Thread looking = new Thread(leader.pause::catchUp);
        leader.shelf.afterReadingPause = () -> read.complete(null);
        leader.shelf.beforeStoringPause = () -> {
            looking.start();
            read.join();
        };

        leader.policies.pause(Pause.newBuilder().setPaused(true).build());
        Uninterruptibles.joinUninterruptibly(looking);

        assertThat(leader.headends.isPaused()).isTrue();
    }
}
