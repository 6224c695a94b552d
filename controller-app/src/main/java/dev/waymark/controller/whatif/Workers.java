package dev.waymark.controller.whatif;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.path.search.Deadline;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** Runs long work on threads of its own, so that it stands in no queue before a repair or an edit. */
final class Workers {
    private static final Duration TICK = Duration.ofMillis(250);

    private Workers() {}

    /**
     * A parallel stream in the work stays on those threads. None is still at work when this returns.
     *
     * @param tick runs on the caller's thread, at once and then while the work lasts. If it throws, the work's deadline passes.
     */
    static <T> T call(Function<Deadline, T> work, Runnable tick) {
        AtomicBoolean cancelled = new AtomicBoolean();
        ForkJoinPool pool = new ForkJoinPool(Runtime.getRuntime().availableProcessors());
        try {
            Future<T> result = CompletableFuture.supplyAsync(() -> work.apply(new Deadline(cancelled::get)), pool);
            while (true) {
                tick.run();
                try {
                    return Objects.requireNonNull(Uninterruptibles.getUninterruptibly(result, TICK));
                } catch (TimeoutException expected) {
                    // It is still at work.
                }
            }
        } catch (ExecutionException e) {
            Throwables.throwIfUnchecked(Objects.requireNonNullElse(e.getCause(), e));
            throw new IllegalStateException(e);
        } finally {
            cancelled.set(true);
            pool.shutdown();
            Uninterruptibles.awaitTerminationUninterruptibly(pool);
        }
    }
}
