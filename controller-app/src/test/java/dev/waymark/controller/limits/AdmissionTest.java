package dev.waymark.controller.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Maps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class AdmissionTest {
    private final MeterRegistry meters = new SimpleMeterRegistry();

    /** One of each kind at a time, and one more in a queue. */
    private Admission admission(Duration patience) {
        return new Admission(
                new Limits(Maps.toMap(EnumSet.allOf(Kind.class), kind -> 1), 1, patience, Limits.DEFAULT.sizes(), 1, 1),
                meters);
    }

    @Test
    void aSearchWaitsForTheOneBeforeItAndOneMoreIsShed() {
        Admission admission = admission(Duration.ofHours(1));
        Admission.Place first = admission.enter(Kind.SEARCHES);
        first.awaitTurn();
        Admission.Place second = admission.enter(Kind.SEARCHES);
        Thread waiter = new Thread(second::awaitTurn);
        waiter.start();
        await().until(() -> waiter.getState() == Thread.State.TIMED_WAITING);

        assertThatThrownBy(() -> admission.enter(Kind.SEARCHES)).hasMessageContaining("waymark.limits.searches");
        first.close();
        await().until(() -> !waiter.isAlive());
        assertThat(meters.counter("waymark.requests.shed", "kind", "searches").count())
                .isOne();
    }

    @Test
    void aSearchWhoseTurnDoesNotComeIsShedAndFreesNoTurn() {
        Admission admission = admission(Duration.ZERO);
        admission.enter(Kind.SEARCHES).awaitTurn();
        for (int i = 0; i < 2; i++) {
            try (Admission.Place late = admission.enter(Kind.SEARCHES)) {
                assertThatThrownBy(late::awaitTurn)
                        .isInstanceOfSatisfying(
                                WaymarkException.class,
                                e -> assertThat(e.code()).isEqualTo(Failure.Code.OVERLOADED));
            }
        }
    }

    @Test
    void aSenderThatHasNotFinishedHoldsNoTurn() {
        Admission admission = admission(Duration.ZERO);
        Admission.Place slow = admission.enter(Kind.SEARCHES);
        admission.enter(Kind.SEARCHES).awaitTurn();
        assertThatThrownBy(slow::awaitTurn).isInstanceOf(WaymarkException.class);
    }

    @Test
    void closingTwiceFreesOnePlace() {
        Admission admission = admission(Duration.ZERO);
        Admission.Place place = admission.enter(Kind.WRITES);
        place.close();
        place.close();
        admission.enter(Kind.WRITES);
        assertThatThrownBy(() -> admission.enter(Kind.WRITES)).isInstanceOf(WaymarkException.class);
    }
}
