package dev.waymark.controller.history;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.waymark.api.v1.CompareVersionsRequest;
import dev.waymark.api.v1.CompareVersionsResponse;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Moment;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.TopologyVersion;
import dev.waymark.controller.network.Network;
import dev.waymark.controller.policy.Planner;
import dev.waymark.db.graph.PastTopologies;
import dev.waymark.path.PathEngine;
import dev.waymark.path.protection.Reserved;
import dev.waymark.path.search.Deadline;
import dev.waymark.topology.Topology;
import dev.waymark.topology.change.Comparison;
import dev.waymark.topology.document.TopologyDocuments;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/** Earlier topologies. One request works at a time, and no more than two of them and one engine are in memory. */
@Component
public class Past {
    private static final int MOST_FIELDS = 1000;
    private static final Duration KEPT = Duration.ofMinutes(1);

    private final PastTopologies topologies;
    private final Network network;
    private final Planner planner;
    private final Turns turns = new Turns("earlier topologies", 1, 8);
    private final Cache<Long, Topology> rebuilt = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(2)
            .expireAfterAccess(KEPT)
            .build();
    private final Cache<Long, PathEngine> engines = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(1)
            .expireAfterAccess(KEPT)
            .build();

    private final AtomicBoolean sweepDue = new AtomicBoolean();

    Past(PastTopologies topologies, Network network, Planner planner) {
        this.topologies = topologies;
        this.network = network;
        this.planner = planner;
    }

    public Doc.TopologyDocument topology(Moment at) {
        return inTurn(() -> TopologyDocuments.toDocument(rebuild(version(at))));
    }

    public Path compute(Moment at, PathRequest request, Deadline caller) {
        PathEngine.validate(request);
        return inTurn(() -> {
            long version = version(at);
            PathEngine engine = engines.getIfPresent(version);
            if (engine == null) {
                engines.invalidateAll();
                engine = new PathEngine(rebuild(version));
                engines.put(version, engine);
            }
            List<ProtectionGroup> groups = planner.engine().protection().groups();
            return (groups.isEmpty() ? engine : engine.withGroups(groups, Reserved.NONE))
                    .until(caller)
                    .compute(request);
        });
    }

    /** A page token names the two versions, so a newer one that arrives meanwhile changes no later page. */
    public CompareVersionsResponse compare(CompareVersionsRequest request) {
        Page page = Page.of(request.getPageSize(), request.getPageToken(), 3);
        return inTurn(() -> {
            if (!page.after().isEmpty()) {
                return compare(
                        page,
                        page.after().get(0),
                        page.after().get(1),
                        page.after().get(2));
            }
            if (request.getFrom().getSerializedSize() > 0) {
                return compare(page, version(request.getFrom()), version(request.getTo()), 0);
            }
            TopologyVersion to = topologies.find(request.getTo());
            return compare(page, to.getPrevious(), to.getVersion(), 0);
        });
    }

    private CompareVersionsResponse compare(Page page, long from, long to, long given) {
        Topology older = rebuild(Math.min(from, to));
        Topology newer = rebuild(Math.max(from, to));
        Comparison comparison = from <= to ? Comparison.between(older, newer) : Comparison.between(newer, older);
        CompareVersionsResponse.Builder answer = CompareVersionsResponse.newBuilder()
                .setFromVersion(from)
                .setToVersion(to)
                .setCounts(comparison.counts());
        String next = page.paging()
                .fill(
                        comparison.changes().stream()
                                .skip(given)
                                .map(change -> change.describe(MOST_FIELDS))
                                .iterator(),
                        last -> from + " " + to + " " + (given + answer.getChangesCount()),
                        answer::addChanges);
        return answer.setNextPageToken(next).build();
    }

    /** The version in use may have been named in an answer a moment before it is stored. */
    private long version(Moment at) {
        boolean inUse = !at.hasTime()
                && at.getVersion() != 0
                && at.getVersion() == network.snapshot().topology().version();
        return inUse ? at.getVersion() : topologies.find(at).getVersion();
    }

    private Topology rebuild(long version) {
        Topology present = network.snapshot().topology();
        if (version == 0 || version == present.version()) {
            return version == 0 ? Topology.EMPTY : present;
        }
        Topology topology = rebuilt.getIfPresent(version);
        if (topology == null) {
            topology = topologies.rebuild(
                    version,
                    rebuilt.asMap().values().stream()
                            .filter(other -> other.version() < version)
                            .max(Comparator.comparingLong(Topology::version))
                            .orElse(Topology.EMPTY));
            rebuilt.put(version, topology);
        }
        return topology;
    }

    /** A cache lets go of what has expired only when it is used. */
    private <T> T inTurn(Supplier<T> work) {
        try {
            return turns.take(work);
        } finally {
            if (sweepDue.compareAndSet(false, true)) {
                sweepLater();
            }
        }
    }

    private void sweepLater() {
        CompletableFuture.delayedExecutor(KEPT.toSeconds() + 1, TimeUnit.SECONDS)
                .execute(() -> {
                    sweepDue.set(false);
                    rebuilt.cleanUp();
                    engines.cleanUp();
                    if (rebuilt.size() + engines.size() > 0 && sweepDue.compareAndSet(false, true)) {
                        sweepLater();
                    }
                });
    }
}
