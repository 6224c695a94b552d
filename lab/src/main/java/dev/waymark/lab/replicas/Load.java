package dev.waymark.lab.replicas;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.RateLimiter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Repeats steps on threads of their own, each at most so many times a second, until it is closed or its time is up. */
final class Load implements AutoCloseable {
    private final List<CompletableFuture<Void>> threads = new ArrayList<>();
    private final Stopwatch running = Stopwatch.createStarted();
    private final Duration longest;
    private volatile boolean closed;

    Load(Duration longest) {
        this.longest = longest;
    }

    void repeat(double perSecond, Consumer<Random> step) {
        Random random = new Random(threads.size());
        RateLimiter pace = RateLimiter.create(perSecond);
        threads.add(CompletableFuture.runAsync(
                () -> {
                    while (!closed && running.elapsed().compareTo(longest) < 0) {
                        pace.acquire();
                        step.accept(random);
                    }
                },
                task -> new Thread(task, "load").start()));
    }

    /** Throws if a step did. */
    @Override
    public void close() {
        closed = true;
        threads.forEach(CompletableFuture::join);
    }
}
