package dev.waymark.controller.policy;

import dev.waymark.api.v1.Drain;
import dev.waymark.db.protection.StoredGroup;
import dev.waymark.path.PathEngine;
import dev.waymark.path.protection.Reserved;
import dev.waymark.topology.Topology;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * One state of all that the plan follows. The groups and the terrain have the same engine.
 *
 * @param serial rises with each change
 * @param failed the PLRs whose repairs may still carry traffic
 */
record Scene(long serial, GroupPlan groups, Terrain terrain, Set<RepairHold.Failed> failed) {
    static Scene empty() {
        return first(Topology.EMPTY, List.of(), List.of());
    }

    static Scene first(Topology topology, Collection<StoredGroup> groups, Collection<Drain> drains) {
        GroupPlan settled = GroupPlan.of(new PathEngine(topology), groups, Reserved.NONE);
        return new Scene(1, settled, Terrain.plain(settled.engine(), drains), Set.of());
    }

    PathEngine engine() {
        return terrain.engine();
    }

    Closures closures() {
        return terrain.closures();
    }

    /** Whether a flapping link or a repair of an earlier scene is no longer held. */
    boolean releases(Scene before) {
        return !terrain.flapping().links().containsAll(before.terrain.flapping().links())
                || !failed.containsAll(before.failed);
    }

    boolean hasRouter(String name) {
        return terrain.hasRouter(name);
    }
}
