package dev.waymark.controller.network;

import com.google.common.base.Ticker;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.ImportTopologyResponse;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Protection;
import dev.waymark.api.v1.ProtectionRequest;
import dev.waymark.controller.files.TopologyFile;
import dev.waymark.controller.files.TopologyFiles;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.controller.policy.Planner;
import dev.waymark.db.graph.TopologyStore;
import dev.waymark.igp.IgpOptions;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Topology;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** The current snapshot. One import at a time replaces it, after the commit, and readers take no lock. */
@Component
public class Network {
    private static final Logger LOG = LoggerFactory.getLogger(Network.class);

    private final TopologyStore store;
    private final Planner planner;
    private final PathTimer timer;
    private final TopologyFiles reader;
    private final FindingLog findingLog = new FindingLog(LOG::warn, Ticker.systemTicker());
    private volatile Snapshot snapshot;

    /** Takes the start-up import before any policy is computed, so that no headend gets a stack for the topology that it replaces. */
    Network(TopologyStore store, Planner planner, PathTimer timer, IgpOptions options, FirstImport first) {
        this.store = store;
        this.planner = planner;
        this.timer = timer;
        reader = new TopologyFiles(options);
        snapshot = Snapshot.of(store.load());
        first.take().ifPresent(this::commit);
        planner.start(snapshot.engine());
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public Path compute(PathRequest request) {
        PathEngine.validate(request);
        PathEngine engine = engine();
        return timer.time(() -> engine.compute(request));
    }

    public Protection protect(ProtectionRequest request) {
        return engine().protection().protect(request);
    }

    public Coverage coverage() {
        return planner.coverage();
    }

    /** The engine of the current snapshot, with its protection groups. */
    public PathEngine engine() {
        PathEngine engine = planner.engine();
        if (engine.topology().version() == 0) {
            throw WaymarkException.notFound(
                    "the controller has no topology yet: import a capture or a topology document");
        }
        return engine;
    }

    /** Returns once the topology is committed and the policies are computed on it. Bad input changes nothing. */
    public synchronized ImportTopologyResponse importFiles(List<TopologyFile> files) {
        if (files.isEmpty()) {
            throw WaymarkException.badRequest("the import has no file");
        }
        TopologyFiles.Loaded loaded = reader.load(files);
        if (commit(loaded)) {
            planner.recompute(snapshot.engine());
        }
        Topology topology = snapshot.topology();
        return ImportTopologyResponse.newBuilder()
                .setVersion(topology.version())
                .setNodes(topology.nodes().size())
                .setLinks(topology.links().size())
                .setFindings(snapshot.findings().getFindingsCount())
                .addAllWarnings(loaded.warnings())
                .addAllWarnings(loaded.notices())
                .build();
    }

    /** Whether the topology changed. */
    private boolean commit(TopologyFiles.Loaded loaded) {
        if (loaded.topology().nodes().isEmpty()) {
            throw WaymarkException.badRequest("the files describe no router, so the topology is kept as it is");
        }
        if (isStored(loaded.topology())) {
            return false;
        }
        Topology stored = store.replace(loaded.topology());
        snapshot = Snapshot.of(stored);
        LOG.info(
                "topology version {}: {} routers, {} links, {} findings",
                stored.version(),
                stored.nodes().size(),
                stored.links().size(),
                snapshot.findings().getFindingsCount());
        findingLog.log(snapshot.findings());
        return true;
    }

    /** Asks the database too, where a commit whose answer was lost may have left a later version. */
    private boolean isStored(Topology topology) {
        Topology current = snapshot.topology();
        return current.version() > 0
                && current.nodes().equals(topology.nodes())
                && current.links().equals(topology.links())
                && current.findings().equals(topology.findings())
                && current.version() == store.version();
    }
}
