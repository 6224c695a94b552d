package dev.waymark.controller.policy;

import com.google.common.base.Throwables;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;

/** The threads that compute for operators' edits and dry runs. Repairs and the backlog keep the common pool to themselves. */
final class EditWorkers {
    private static final ForkJoinPool POOL =
            new ForkJoinPool(Runtime.getRuntime().availableProcessors());

    private EditWorkers() {}

    /** A parallel stream in the work stays in this pool. */
    static <T> T call(Supplier<T> work) {
        try {
            // Unlike a task's own join, this wait never lets the caller's thread run the work, which would fork to the
            // common pool.
            return CompletableFuture.supplyAsync(work, POOL).join();
        } catch (CompletionException e) {
            Throwables.throwIfUnchecked(Objects.requireNonNullElse(e.getCause(), e));
            throw e;
        }
    }

    static void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }
}
