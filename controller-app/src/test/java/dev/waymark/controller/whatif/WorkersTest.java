package dev.waymark.controller.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void aTickThatThrowsEndsTheWorkBeforeItReturns() {
        AtomicBoolean ended = new AtomicBoolean();

        assertThatThrownBy(() -> Workers.call(
                        cancelled -> {
                            while (!cancelled.hasPassed()) {
                                LockSupport.parkNanos(1_000_000);
                            }
                            return ended.getAndSet(true);
                        },
                        () -> {
                            throw new IllegalStateException("the caller has left");
                        }))
                .hasMessage("the caller has left");
        assertThat(ended).isTrue();
    }
}
