package dev.waymark.controller.network;

import com.google.common.base.Suppliers;
import dev.waymark.api.v1.FindingList;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Topology;
import dev.waymark.topology.audit.Audit;
import java.util.function.Supplier;

/** A topology with all that is derived from it. The audit waits until it is asked for, so that it holds up no repair. */
public final class Snapshot {
    private final PathEngine engine;
    private final Supplier<FindingList> findings;

    private Snapshot(Topology topology) {
        engine = new PathEngine(topology);
        findings = Suppliers.memoize(() -> Audit.report(topology));
    }

    static Snapshot of(Topology topology) {
        return new Snapshot(topology);
    }

    public PathEngine engine() {
        return engine;
    }

    public FindingList findings() {
        return findings.get();
    }

    public Topology topology() {
        return engine.topology();
    }
}
