package dev.waymark.controller.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PathChange;
import dev.waymark.db.history.ScriptedPaths;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathLogTest {
    private final ScriptedPaths store = new ScriptedPaths();
    private final CountDownLatch writing = new CountDownLatch(1);
    private final CountDownLatch answer = new CountDownLatch(1);

    private static Draft draft(String policy, String candidate) {
        Draft draft = Draft.of(PathChange.Cause.TOPOLOGY, "");
        draft.change().setPolicy(policy).getAfterBuilder().setCandidatePath(candidate);
        return draft;
    }

    /** Its first write has begun, and waits for the answer. */
    private PathLog stalled(int mostWaiting) {
        store.beforeCommit = () -> {
            writing.countDown();
            Uninterruptibles.awaitUninterruptibly(answer);
        };
        PathLog log = new PathLog(store, outcomes -> new HashMap<>(), 1, mostWaiting);
        log.add(draft("p", "a"));
        Uninterruptibles.awaitUninterruptibly(writing);
        return log;
    }

    private List<String> stored() {
        return store.rows.stream()
                .map(row -> row.getPolicy() + " " + row.getBefore().getCandidatePath() + ">"
                        + row.getAfter().getCandidatePath() + " " + row.getSkipped())
                .toList();
    }

    @Test
    void pastTheBoundEachPolicysNewestChangeStandsForTheOthers() {
        try (PathLog log = stalled(1)) {
            Stream.of("b", "c", "d", "e").forEach(candidate -> log.add(draft("p", candidate)));
            log.add(draft("q", "z"));
            answer.countDown();
        }
        assertThat(stored()).containsExactly("p >a 0", "p a>b 0", "p b>e 2", "q >z 0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWriteThatFailsIsStoredOnceWhetherOrNotItWasCommitted(boolean committed) {
        AtomicInteger writes = new AtomicInteger();
        Runnable failSecond = () -> {
            if (writes.incrementAndGet() == (committed ? 2 : 1)) {
                throw new WaymarkException(Failure.Code.UNAVAILABLE, "the connection broke");
            }
        };
        try (PathLog log = stalled(10)) {
            if (committed) {
                store.afterCommit = failSecond;
            } else {
                store.beforeCommit = failSecond;
            }
            Stream.of("b", "b", "c").forEach(candidate -> log.add(draft("p", candidate)));
            answer.countDown();
        }
        assertThat(stored()).containsExactly("p >a 0", "p a>b 0", "p b>c 0");
    }
}
