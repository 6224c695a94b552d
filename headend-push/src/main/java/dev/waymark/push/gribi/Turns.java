package dev.waymark.push.gribi;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs jobs side by side, but those that share a key one after another, in the order in which they came. */
final class Turns {
    private final Map<Object, CompletableFuture<Void>> last = new HashMap<>();
    private final Consumer<Throwable> onFault;

    /** @param onFault hears what a job throws, which a future would otherwise keep to itself */
    Turns(Consumer<Throwable> onFault) {
        this.onFault = onFault;
    }

    void take(Set<?> keys, Supplier<CompletableFuture<?>> job) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        CompletableFuture<?>[] earlier = keys.stream()
                .map(key -> last.put(key, done))
                .filter(Objects::nonNull)
                .distinct()
                .toArray(CompletableFuture<?>[]::new);
        watch(CompletableFuture.allOf(earlier).thenCompose(ready -> job.get()).thenRun(() -> {
            keys.forEach(key -> last.remove(key, done));
            done.complete(null);
        }));
    }

    boolean isTaken(Object key) {
        return last.containsKey(key);
    }

    void watch(CompletableFuture<?> work) {
        work.exceptionally(fault -> {
            onFault.accept(fault);
            return null;
        });
    }
}
