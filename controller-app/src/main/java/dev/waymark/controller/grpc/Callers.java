package dev.waymark.controller.grpc;

import dev.waymark.path.search.Deadline;
import io.grpc.Context;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** How long the caller of a gRPC method waits. */
final class Callers {
    private static final long LONGEST_RESERVE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private Callers() {}

    /** Passes when the current call is cancelled, or with a fifth of its time left, so that the best answer so far still reaches it. */
    static Deadline deadline() {
        Context context = Context.current();
        Deadline cancelled = new Deadline(context::isCancelled);
        io.grpc.Deadline given = context.getDeadline();
        if (given == null) {
            return cancelled;
        }
        long left = given.timeRemaining(TimeUnit.NANOSECONDS);
        return cancelled.or(Deadline.after(Duration.ofNanos(left - Math.min(left / 5, LONGEST_RESERVE_NANOS))));
    }
}
