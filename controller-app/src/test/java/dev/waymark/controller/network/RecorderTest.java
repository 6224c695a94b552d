package dev.waymark.controller.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.db.graph.ScriptedStore;
import dev.waymark.topology.Topology;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class RecorderTest {
    private final List<Long> attempts = new CopyOnWriteArrayList<>();
    private final AtomicReference<Thread> writer = new AtomicReference<>();
    private final CountDownLatch answer = new CountDownLatch(1);

    /** The first write waits for the answer. */
    private Recorder recorder(Runnable first, Runnable later) {
        return new Recorder(new ScriptedStore(topology -> {
            writer.set(Thread.currentThread());
            attempts.add(topology.version());
            Uninterruptibles.awaitUninterruptibly(answer);
            (attempts.size() == 1 ? first : later).run();
        }));
    }

    @Test
    void aWriteThatHangsHoldsUpNoVersionAndOnlyTheLastOneFollowsIt() {
        try (Recorder recorder = recorder(() -> {}, () -> {})) {
            recorder.record(Topology.EMPTY);
            await().until(() -> !attempts.isEmpty());
            assertThat(recorder.record(Topology.EMPTY).version()).isEqualTo(2);
            assertThat(recorder.record(Topology.EMPTY).version()).isEqualTo(3);
            answer.countDown();
        }
        assertThat(attempts).containsExactly(1L, 3L);
    }

    @Test
    void aWriteThatRunsOutOfMemoryIsNotTheLast() {
        try (Recorder recorder = recorder(
                () -> {
                    throw new OutOfMemoryError("Java heap space");
                },
                () -> {})) {
            recorder.record(Topology.EMPTY);
            await().until(() -> !attempts.isEmpty());
            recorder.record(Topology.EMPTY);
            answer.countDown();
        }
        assertThat(attempts).containsExactly(1L, 2L);
    }

    @Test
    void stoppingDoesNotAskAnAbsentDatabaseAgainForEachEarlierChange() {
        try (Recorder recorder = recorder(() -> {}, () -> {
            throw new IllegalStateException("no database");
        })) {
            recorder.record(Topology.EMPTY);
            await().until(() -> !attempts.isEmpty());
            answer.countDown();
            await().until(() -> writer.get().getState() != Thread.State.RUNNABLE);
            recorder.record(Topology.EMPTY);
        }
        assertThat(attempts).startsWith(1L, 2L).hasSizeLessThanOrEqualTo(3);
    }
}
