package dev.waymark.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.ControllerMessage;
import org.junit.jupiter.api.Test;

class WarrantTest {
    private final Warrant warrant = new Warrant();

    private void grant(long askedAt, int valid) {
        warrant.heard();
        warrant.grant(ControllerMessage.Lease.newBuilder()
                .setAtMs(askedAt)
                .setValidMs(valid)
                .build());
    }

    @Test
    void aPromiseCountsFromTheQuestionHoweverLateItComes() {
        grant(1000, 4000);

        assertThat(warrant.holds(4999)).isTrue();
        assertThat(warrant.holds(5000)).isFalse();
    }

    @Test
    void aControllerThatNoneCanReplaceIsNeverAsked() {
        warrant.grant(ControllerMessage.Lease.newBuilder().setEpoch(7).build());

        assertThat(warrant.check(86_400_000)).isFalse();
        assertThat(warrant.holds(86_400_000)).isTrue();
    }

    @Test
    void aSilentControllerIsLeftOnceItsPromiseHasRunOut() {
        grant(0, 4000);
        assertThat(warrant.check(999)).isFalse();
        assertThat(warrant.check(1000)).isTrue();

        assertThat(warrant.isLost(3999)).isFalse();
        assertThat(warrant.isLost(4000)).isTrue();
    }

    @Test
    void anAgentThatWasBusyAsksBeforeItLeaves() {
        grant(0, 4000);

        assertThat(warrant.isLost(60_000)).isFalse();
        assertThat(warrant.check(60_000)).isTrue();
        assertThat(warrant.isLost(61_999)).isFalse();
        assertThat(warrant.isLost(62_000)).isTrue();
    }
}
