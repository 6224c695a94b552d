package dev.waymark.controller.access.auth;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** The timers of access control. Each may hang on a thread of its own, so neither the database nor the issuer delays an expiry. */
final class Upkeep implements AutoCloseable {
    private static final int THREADS = 6;
    private static final long STOP_SECONDS = 2;

    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(
            THREADS,
            new ThreadFactoryBuilder()
                    .setNameFormat("access-%d")
                    .setDaemon(true)
                    .build());
    private final List<ScheduledFuture<?>> timers = new CopyOnWriteArrayList<>();

    /** The work must not throw. */
    void every(Duration period, Runnable work) {
        timers.add(threads.scheduleWithFixedDelay(work, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS));
    }

    /** A bell that has the work done soon. However often it rings, the work takes one thread. */
    Runnable onRequest(Runnable work) {
        Executor inTurn = MoreExecutors.newSequentialExecutor(threads);
        AtomicBoolean asked = new AtomicBoolean();
        return () -> {
            try {
                if (!asked.getAndSet(true)) {
                    inTurn.execute(() -> {
                        asked.set(false);
                        work.run();
                    });
                }
            } catch (RejectedExecutionException expected) {
                // The controller is stopping.
            }
        };
    }

    Executor background() {
        return threads;
    }

    @Override
    public void close() {
        timers.forEach(timer -> timer.cancel(false));
        MoreExecutors.shutdownAndAwaitTermination(threads, STOP_SECONDS, TimeUnit.SECONDS);
    }
}
