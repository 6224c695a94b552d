package dev.waymark.controller.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.v1.TopologyVersion;
import dev.waymark.db.graph.ScriptedStore;
import dev.waymark.topology.Topology;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecorderTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final List<List<TopologyVersion>> attempts = new CopyOnWriteArrayList<>();
    private final CountDownLatch answer = new CountDownLatch(1);

    /** Its first write has begun, and waits for the answer. */
    private Recorder recorder(IntPredicate attempt) {
        Recorder recorder = new Recorder(new ScriptedStore(chain -> {
            attempts.add(chain);
            Uninterruptibles.awaitUninterruptibly(answer);
            return attempt.test(attempts.size());
        }));
        recorder.record(Topology.EMPTY);
        await().atMost(PATIENCE).until(() -> !attempts.isEmpty());
        return recorder;
    }

    private List<Long> versionsAfterTheFirstAttempt() {
        return attempts.stream()
                .skip(1)
                .flatMap(List::stream)
                .map(TopologyVersion::getVersion)
                .toList();
    }

    @Test
    void aWriteThatHangsHoldsUpNoVersionAndAllOfThemFollowIt() {
        try (Recorder recorder = recorder(attempt -> true)) {
            assertThat(recorder.record(Topology.EMPTY).version()).isEqualTo(2);
            assertThat(recorder.record(Topology.EMPTY).version()).isEqualTo(3);
            answer.countDown();
        }
        assertThat(versionsAfterTheFirstAttempt()).containsExactly(2L, 3L);
    }

    @Test
    void aWriteThatRunsOutOfMemoryIsNotTheLast() {
        try (Recorder recorder = recorder(attempt -> {
            if (attempt == 1) {
                throw new OutOfMemoryError("Java heap space");
            }
            return true;
        })) {
            recorder.record(Topology.EMPTY);
            answer.countDown();
            await().atMost(PATIENCE).until(() -> versionsAfterTheFirstAttempt().equals(List.of(1L, 2L)));
        }
    }

    @Test
    void aDatabaseThatHasLostVersionsGetsTheNewestAsOneLeap() {
        try (Recorder recorder = recorder(attempt -> attempt != 2)) {
            answer.countDown();
            recorder.record(Topology.EMPTY);
        }
        assertThat(attempts.get(2))
                .extracting(TopologyVersion::getPrevious, TopologyVersion::getVersion, TopologyVersion::getSkipped)
                .containsExactly(tuple(0L, 2L, 1));
    }

    @Test
    void pastTheBoundTheNewestVersionStandsForAllThatFoundNoRoom() {
        List<TopologyVersion> stored = new ArrayList<>();
        Unstored unstored = new Unstored(Topology.EMPTY, 1);
        IntStream.rangeClosed(1, Unstored.MOST_VERSIONS + 5)
                .forEach(version -> unstored.add(Topology.EMPTY.withVersion(version), Instant.EPOCH));
        assertThat(unstored.chain().versions()).hasSize(Unstored.MOST_VERSIONS);

        unstored.remove(unstored.chain());
        assertThat(unstored.admitIfRoom()).isTrue();
        new ScriptedStore(stored::addAll).append(unstored.chain().versions(), Topology.EMPTY, 0);
        assertThat(stored)
                .extracting(TopologyVersion::getPrevious, TopologyVersion::getVersion, TopologyVersion::getSkipped)
                .containsExactly(tuple(10_000L, 10_005L, 4));
    }
}
