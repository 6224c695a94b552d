package dev.waymark.controller.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class TurnsTest {
    @Test
    void aRequestThatFindsNoPlaceToWaitIsRefusedAndAFailureFreesItsPlace() {
        Turns turns = new Turns("the past", 1, 0);

        assertThatThrownBy(() -> turns.take(() -> turns.take(() -> "inner")))
                .hasMessageContaining("too many requests for the past");
        assertThat(turns.take(() -> "later")).isEqualTo("later");
    }
}
