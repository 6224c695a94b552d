package dev.waymark.controller.network;

import com.google.common.base.Ticker;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.FindingList;
import dev.waymark.api.v1.ImportTopologyResponse;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Protection;
import dev.waymark.api.v1.ProtectionRequest;
import dev.waymark.controller.files.TopologyFile;
import dev.waymark.controller.files.TopologyFiles;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.controller.policy.Holds;
import dev.waymark.controller.policy.Planner;
import dev.waymark.controller.policy.Turns;
import dev.waymark.controller.replica.Duty;
import dev.waymark.db.graph.TopologyStore;
import dev.waymark.db.lease.Lease;
import dev.waymark.igp.IgpOptions;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Topology;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** The current snapshot, which either imports or the live sources replace, one at a time. Readers take no lock. */
@Component
@Order(Duty.RECORDS)
public class Network implements Duty {
    private static final Logger LOG = LoggerFactory.getLogger(Network.class);

    private final TopologyStore store;
    private final Planner planner;
    private final PathTimer timer;
    private final TopologyFiles reader;
    private final FindingLog findingLog = new FindingLog(LOG::warn, Ticker.systemTicker());
    private final Lease lease;
    private final boolean live;

    /** During a term, where the topology is live. */
    private @Nullable Recorder recorder;

    /** What the replica was started with, until it leads or another replica imports something newer. */
    private TopologyFiles.@Nullable Loaded toImport;

    private Holds holds = Holds.DEFAULT;
    private volatile boolean leading;
    private volatile Snapshot snapshot;

    /** Whether the last import failed in the database, where it may have been committed all the same. */
    private volatile boolean inDoubt;

    /** Whether the policies have yet to be computed on the snapshot, because that failed. */
    private boolean unplanned;

    /** Takes the start-up import before any policy is computed, so that no headend gets a stack for the topology that it replaces. */
    Network(
            TopologyStore store,
            Planner planner,
            PathTimer timer,
            IgpOptions options,
            FirstImport first,
            Lease lease,
            Turns turns) {
        this.store = store;
        this.planner = planner;
        this.timer = timer;
        this.lease = lease;
        reader = new TopologyFiles(options);
        live = first.isLive();
        snapshot = Snapshot.of(store.load());
        toImport = first.take().map(Network::withRouters).orElse(null);
        if (lease.isHeld()) {
            importFirst();
        }
        planner.start(snapshot.engine());
        turns.prepareWith(this::follow);
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public boolean isLive() {
        return live;
    }

    /** Refuses the import of something on a replica that does not lead. */
    public void requireLeader(String what) {
        if (!leading) {
            throw lease.notHeld().at("only the leader imports " + what);
        }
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
        requireTopology();
        return planner.engine();
    }

    public void requireTopology() {
        if (planner.engine().topology().version() == 0) {
            throw WaymarkException.notFound("the controller has no topology yet: "
                    + (!live
                            ? "import a capture or a topology document"
                            : "no source is synchronised, and `waymark sources` says why"));
        }
    }

    /** Returns once the topology is committed and the policies are computed on it. Bad input changes nothing. */
    public synchronized ImportTopologyResponse importFiles(List<TopologyFile> files) {
        if (live) {
            throw new WaymarkException(
                    Failure.Code.CONFLICT,
                    "the topology comes from live sources; a document that adds to it is given to `waymark serve -f`");
        }
        requireLeader("a topology");
        if (files.isEmpty()) {
            throw WaymarkException.badRequest("the import has no file");
        }
        return importTopology(withRouters(reader.load(files)));
    }

    /** The same for what has been read, where the topology is not live. */
    public synchronized ImportTopologyResponse importTopology(TopologyFiles.Loaded loaded) {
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

    /** Takes what the live sources show. Routers hear of it before it is stored. */
    public synchronized void follow(Topology topology) {
        Snapshot before = snapshot;
        if (!isCurrent(topology)) {
            snapshot = Snapshot.of(Objects.requireNonNull(recorder).record(topology));
            unplanned = true;
        }
        if (unplanned) {
            planner.follow(snapshot.engine(), holds);
            unplanned = false;
            logVersion();
            Set<FindingList.Entry> known = Set.copyOf(before.findings().getFindingsList());
            findingLog.log(FindingList.newBuilder()
                    .addAllFindings(snapshot.findings().getFindingsList().stream()
                            .filter(finding -> !known.contains(finding))
                            .toList())
                    .build());
        }
    }

    /** A replica that was the leader may have a later version than it could store, which it keeps. */
    @Override
    public void follow() {
        if (!leading && store.version() > snapshot.topology().version()) {
            catchUp();
        }
    }

    @Override
    public synchronized void lead(long epoch) {
        if (live) {
            recorder = new Recorder(store);
            // A leader that was lost may still have a version that it could not store. It takes this one, which is
            // higher.
            if (snapshot.topology().version() > (lease.wasHandedOver() ? store.version() : 0)) {
                snapshot = Snapshot.of(recorder.record(snapshot.topology()));
                planner.trail(snapshot.engine());
            }
        } else if (importFirst()) {
            planner.recompute(snapshot.engine());
        }
        leading = true;
    }

    /** The other replicas take an import whose answer was lost, so the leader must too. */
    @Override
    public void tend() {
        if (inDoubt && store.version() > snapshot.topology().version()) {
            catchUp();
        }
    }

    @Override
    public synchronized void standDown() {
        leading = false;
        inDoubt = false;
        if (recorder != null) {
            recorder.close();
            if (!recorder.hasStoredAll()) {
                lease.noteGoodOrder(false);
            }
            recorder = null;
        }
    }

    /** Is told how long to hold flapping links and repairs, as the leader does. */
    public synchronized void holdFor(Holds configured) {
        holds = configured;
    }

    private synchronized void catchUp() {
        Topology stored = leading && !inDoubt ? snapshot.topology() : store.catchUp(snapshot.topology());
        if (stored.version() > snapshot.topology().version()) {
            Snapshot next = Snapshot.of(stored);
            if (live) {
                planner.follow(next.engine(), holds);
            } else {
                planner.trail(next.engine());
            }
            snapshot = next;
            inDoubt = false;
            toImport = null;
            logVersion();
        }
    }

    private boolean importFirst() {
        boolean changed = toImport != null && commit(toImport);
        toImport = null;
        return changed;
    }

    private static TopologyFiles.Loaded withRouters(TopologyFiles.Loaded loaded) {
        if (loaded.topology().nodes().isEmpty()) {
            throw WaymarkException.badRequest("the files describe no router, so the topology is kept as it is");
        }
        return loaded;
    }

    /** Whether the topology changed. */
    private boolean commit(TopologyFiles.Loaded loaded) {
        if (isStored(loaded.topology())) {
            return false;
        }
        inDoubt = true;
        Topology stored = store.replace(loaded.topology(), loaded.files());
        inDoubt = false;
        snapshot = Snapshot.of(stored);
        logVersion();
        findingLog.log(snapshot.findings());
        return true;
    }

    private void logVersion() {
        Topology topology = snapshot.topology();
        LOG.info(
                "topology version {}: {} routers, {} links",
                topology.version(),
                topology.nodes().size(),
                topology.links().size());
    }

    /** Asks the database too, where a commit whose answer was lost may have left a later version. */
    private boolean isStored(Topology topology) {
        return isCurrent(topology) && snapshot.topology().version() == store.version();
    }

    /** Whether it differs from the snapshot in no more than its version. */
    public boolean isCurrent(Topology topology) {
        Topology current = snapshot.topology();
        return current.version() > 0
                && current.nodes().equals(topology.nodes())
                && current.links().equals(topology.links())
                && current.findings().equals(topology.findings());
    }
}
