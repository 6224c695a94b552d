package dev.waymark.controller.access.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.WaymarkException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.helpers.SubstituteLogger;

class TroubleTest {
    private final Queue<SubstituteLoggingEvent> log = new ArrayDeque<>();
    private final Trouble trouble = new Trouble(new SubstituteLogger("test", log, false), "the files");

    @Test
    void eachCauseIsLoggedOnce() {
        List.of("no key", "no key", "a damaged list", "no key").forEach(this::fail);

        assertThat(log).map(line -> line.getArgumentArray()[2]).containsExactly("no key", "a damaged list");
    }

    @Test
    void aCauseThatAlwaysDiffersDoesNotFillTheLogNorHideTheNextFault() {
        IntStream.range(0, 100).forEach(attempt -> fail("no answer in " + attempt + " ms"));
        assertThat(log).hasSize(8);

        assertThat(trouble.attempt(() -> {}, "")).isTrue();
        fail("no key");

        assertThat(log).hasSize(10);
    }

    private void fail(String cause) {
        assertThat(trouble.attempt(
                        () -> {
                            throw WaymarkException.badRequest(cause);
                        },
                        "the old ones stay"))
                .isFalse();
    }
}
