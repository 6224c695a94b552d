package dev.waymark.controller.policy;

import dev.waymark.topology.Topology;
import org.jspecify.annotations.Nullable;

/** Hears how the plan's paths change. It is called in order, under the plan's lock, and must only take note. */
public interface PathListener {
    void turned(Topology before, Topology after);

    /** The path may have changed. Null stands for a policy that is new, or deleted. */
    void moved(@Nullable Footing before, @Nullable Footing after);

    /** A path from before the listener came. */
    void found(Footing footing);
}
