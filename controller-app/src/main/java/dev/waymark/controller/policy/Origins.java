package dev.waymark.controller.policy;

import dev.waymark.push.Origin;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Remembers when the change was made that a policy is being computed for. */
final class Origins {
    /** Of the policies that are computed again for a reason of their own; any other follows the scene. */
    private final Map<String, Origin> own = new HashMap<>();

    private long sceneNanos = System.nanoTime();
    private @Nullable Long snapshotNanos;

    /** The next scene is for a snapshot that has just come. */
    synchronized void snapshotCame() {
        snapshotNanos = System.nanoTime();
    }

    synchronized void sceneTurned() {
        sceneNanos = Objects.requireNonNullElseGet(snapshotNanos, System::nanoTime);
        snapshotNanos = null;
    }

    synchronized Origin scene(Origin.Kind kind) {
        return new Origin(kind, sceneNanos);
    }

    /** Of two changes that one answer will serve, the earlier has waited longer. */
    synchronized void note(Collection<String> policies, Origin origin) {
        policies.forEach(name -> own.putIfAbsent(name, origin));
    }

    synchronized Origin take(String policy, boolean repair) {
        Origin noted = own.remove(policy);
        return noted != null ? noted : scene(repair ? Origin.Kind.REPAIR : Origin.Kind.TOPOLOGY);
    }
}
