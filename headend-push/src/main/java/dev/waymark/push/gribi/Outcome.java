package dev.waymark.push.gribi;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * How an operation ended.
 *
 * @param problem empty if it is in the FIB
 */
record Outcome(Effect effect, String problem) {
    static final Outcome PROGRAMMED = new Outcome(Effect.FIB, "");

    enum Effect {
        FIB,
        /** The RIB has changed, and the FIB may or may not follow. */
        RIB,
        NONE,
        UNKNOWN
    }

    /** Waits for all, and gives the first that failed. */
    static CompletableFuture<Outcome> ofAll(Stream<CompletableFuture<Outcome>> operations) {
        List<CompletableFuture<Outcome>> all = operations.toList();
        return CompletableFuture.allOf(all.toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> all.stream()
                        .map(CompletableFuture::join)
                        .filter(outcome -> !outcome.ok())
                        .findFirst()
                        .orElse(PROGRAMMED));
    }

    boolean ok() {
        return effect == Effect.FIB;
    }

    /** Takes the next step unless this one failed. */
    CompletableFuture<Outcome> then(Supplier<CompletableFuture<Outcome>> next) {
        return ok() ? next.get() : completedFuture(this);
    }
}
