package dev.waymark.controller.feed;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Carries batches from the sources' threads to the merge, and joins those of a burst. */
final class Mailbox {
    private final InstantSource clock;
    private final Runnable bell;
    private final List<Batch> batches = new ArrayList<>();
    private final Map<View, Batch> latest = new HashMap<>();
    private Instant first = Instant.MIN;
    private Instant last = Instant.MIN;

    Mailbox(InstantSource clock, Runnable bell) {
        this.clock = clock;
        this.bell = bell;
    }

    synchronized void post(Batch batch) {
        last = clock.instant();
        first = batches.isEmpty() ? last : first;
        Batch waiting = latest.putIfAbsent(batch.view, batch);
        if (waiting == null) {
            batches.add(batch);
        } else {
            waiting.add(batch);
        }
        bell.run();
    }

    synchronized void postLoss(View view, Duration silence) {
        post(new Batch(view));
        Objects.requireNonNull(latest.get(view)).lostSince = last.minus(silence);
        // What the other feeds say from here on must be taken after the loss.
        latest.clear();
    }

    /** When what is waiting should be taken; empty if nothing is. */
    synchronized Optional<Instant> due(Pace pace) {
        return batches.isEmpty()
                ? Optional.empty()
                : Optional.of(Collections.min(List.of(last.plus(pace.quiet()), first.plus(pace.longestDelay()))));
    }

    synchronized List<Batch> take() {
        List<Batch> taken = List.copyOf(batches);
        batches.clear();
        latest.clear();
        return taken;
    }
}
