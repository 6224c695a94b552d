package dev.waymark.controller.policy;

import dev.waymark.topology.Topology;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Remembers on what each policy's route was last computed, and tells a listener when it moves. The plan's lock guards it. */
final class Trail {
    private final Map<String, Footing> footings = new HashMap<>();

    /** The policies that the listener has yet to hear of, since they were behind the topology when it came. */
    private final Set<String> untold = new HashSet<>();

    private @Nullable PathListener listener;

    void tell(@Nullable PathListener next, Scene scene) {
        listener = next;
        untold.clear();
        if (next != null) {
            footings.forEach((name, footing) -> {
                if (footing.topologyVersion() == scene.engine().topology().version()) {
                    next.found(footing);
                } else {
                    untold.add(name);
                }
            });
        }
    }

    void turned(Scene before, Scene after) {
        Topology old = before.engine().topology();
        Topology now = after.engine().topology();
        if (listener != null && old.version() != now.version()) {
            listener.turned(old, now);
        }
    }

    void adopted(Computed policy, Scene scene) {
        Footing after = new Footing(policy, scene);
        Footing before = footings.put(policy.name(), after);
        boolean wasUntold = untold.remove(policy.name());
        if (listener != null && (before == null || after.mayDifferFrom(before))) {
            listener.moved(before, after);
        } else if (listener != null && wasUntold) {
            listener.found(after);
        }
    }

    /** A router that takes its policy back, as at the end of each session, keeps the path. */
    void deleted(String name) {
        Footing before = footings.remove(name);
        untold.remove(name);
        if (listener != null && before != null && !before.isDelegated()) {
            listener.moved(before, null);
        }
    }
}
