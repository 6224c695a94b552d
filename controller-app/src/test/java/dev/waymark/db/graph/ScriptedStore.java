package dev.waymark.db.graph;

import dev.waymark.topology.Topology;
import java.util.function.Consumer;

/** A store whose writes do what a test says, such as fail in ways that a real database cannot be made to. */
public final class ScriptedStore extends TopologyStore {
    private final Consumer<Topology> write;

    public ScriptedStore(Consumer<Topology> write) {
        super(null, null, null);
        this.write = write;
    }

    @Override
    public void record(Topology topology, long reservedUpTo) {
        write.accept(topology);
    }

    @Override
    public long reserve(long count) {
        return 1;
    }

    @Override
    public void release(long lastUsed) {}
}
