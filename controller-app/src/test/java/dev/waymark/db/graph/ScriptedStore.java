package dev.waymark.db.graph;

import dev.waymark.api.v1.TopologyVersion;
import dev.waymark.topology.Topology;
import java.util.List;
import java.util.function.Predicate;

/** A store whose writes do what a test says, such as fail in ways that a real database cannot be made to. */
public final class ScriptedStore extends TopologyStore {
    private final Predicate<List<TopologyVersion>> write;

    public ScriptedStore(Predicate<List<TopologyVersion>> write) {
        super(null, null, null, null);
        this.write = write;
    }

    @Override
    public boolean append(List<NewVersion> chain, Topology last, long reservedUpTo) {
        return write.test(chain.stream().map(version -> version.summary).toList());
    }

    @Override
    public Topology catchUp(Topology have) {
        return Topology.EMPTY;
    }

    @Override
    public long reserve(long count) {
        return 1;
    }

    @Override
    public void release(long lastUsed) {}
}
