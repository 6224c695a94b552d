package dev.waymark.controller.cli.client;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterators;
import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.FindingList;
import dev.waymark.api.v1.LabelTables;
import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.Pair;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathResult;
import dev.waymark.api.v1.Protection;
import dev.waymark.api.v1.ProtectionRequest;
import dev.waymark.api.v1.RouteTables;
import dev.waymark.api.v1.TablesRequest;
import dev.waymark.api.v1.TraceRequest;
import dev.waymark.controller.path.PathJobs;
import dev.waymark.path.PathEngine;
import dev.waymark.path.search.Deadline;
import dev.waymark.topology.Topology;
import dev.waymark.topology.audit.Audit;
import dev.waymark.topology.document.TopologyDocuments;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Answers in this process, with no server and no database. */
public final class FileNetwork implements Network {
    private final Topology topology;
    private final Supplier<PathEngine> engine;

    public FileNetwork(Topology topology) {
        this.topology = topology;
        engine = Suppliers.memoize(() -> new PathEngine(topology));
    }

    @Override
    public Doc.TopologyDocument topology() {
        return TopologyDocuments.toDocument(topology);
    }

    @Override
    public LabelTables labelTables(TablesRequest request) {
        return engine.get().labelTables(request);
    }

    @Override
    public RouteTables routeTables(TablesRequest request) {
        return engine.get().routeTables(request);
    }

    @Override
    public FindingList findings() {
        return Audit.report(topology);
    }

    @Override
    public Path path(PathRequest request) {
        return engine.get().compute(request);
    }

    @Override
    public Iterator<PathResult> paths(List<PathRequest> requests) {
        PathJobs jobs = new PathJobs((request, caller) -> path(request), Deadline.NONE);
        return Iterators.transform(jobs.submitBatch(requests).iterator(), CompletableFuture::join);
    }

    @Override
    public Pair pair(PairRequest request) {
        return engine.get().computePair(request);
    }

    @Override
    public PacketTrace trace(TraceRequest request) {
        return engine.get().trace(request);
    }

    @Override
    public Protection protect(ProtectionRequest request) {
        return engine.get().protection().protect(request);
    }

    @Override
    public Coverage coverage() {
        return engine.get().protection().coverage();
    }
}
