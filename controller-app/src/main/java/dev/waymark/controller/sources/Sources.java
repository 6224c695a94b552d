package dev.waymark.controller.sources;

import com.google.common.base.Stopwatch;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.Source;
import dev.waymark.api.v1.SourceList;
import dev.waymark.controller.feed.Feeds;
import dev.waymark.controller.feed.LiveTopology;
import dev.waymark.controller.network.Network;
import dev.waymark.controller.policy.PushDuty;
import dev.waymark.controller.replica.Bulletin;
import dev.waymark.controller.replica.Duty;
import dev.waymark.controller.replica.ReplicaSettings;
import dev.waymark.db.lease.Lease;
import dev.waymark.db.status.Note;
import dev.waymark.igp.IgpOptions;
import dev.waymark.topology.Topology;
import dev.waymark.wire.source.SourceStatus;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Runs the configured sources while this replica leads, and tells how they are. */
@Component
@Order(Duty.SOURCES)
public class Sources implements Duty {
    private static final Logger LOG = LoggerFactory.getLogger(Sources.class);
    private static final String NOTE = "sources";

    private final IngestSettings settings;
    private final IgpOptions options;
    private final Network network;
    private final PushDuty pushing;
    private final Lease lease;
    private final Duration longestHold;
    private final SourceLog log = new SourceLog(LOG::info);
    private final Map<String, SourceStatus> statuses = new LinkedHashMap<>();
    private final Stopwatch sinceLead = Stopwatch.createUnstarted();
    private volatile @Nullable Listening listening;
    private volatile @Nullable SourceList atLeader;
    private volatile Instant unheardSince = Instant.now();

    Sources(
            IngestSettings settings,
            IgpOptions options,
            Network network,
            PushDuty pushing,
            Lease lease,
            ReplicaSettings replica,
            Bulletin bulletin) {
        this.settings = settings;
        this.options = options;
        this.network = network;
        this.pushing = pushing;
        this.lease = lease;
        longestHold = replica.waitForSources();
        network.holdFor(settings.holds);
        settings.sources.keySet().forEach(name -> statuses.put(name, new SourceStatus(InstantSource.system())));
        bulletin.ask(() -> Stream.ofNullable(listening)
                .map(running -> Note.of(NOTE, "", own(running.follower()).build())));
        bulletin.subscribe(NOTE, (note, present) -> {
            unheardSince = Instant.now();
            atLeader = present ? note.readInto(SourceList.newBuilder()).build() : null;
        });
    }

    /** As the leader has them. */
    public SourceList list() {
        Listening running = listening;
        SourceList told = atLeader;
        SourceList.Builder list =
                running != null ? own(running.follower()) : told != null ? told.toBuilder() : unheard();
        return list.setTopologyVersion(network.snapshot().topology().version()).build();
    }

    SourceStatus status(String name) {
        return Objects.requireNonNull(statuses.get(name));
    }

    /** A leader that was lost may have repaired routers for a change that it never stored, and the stored topology would undo that. */
    @Override
    public void lead(long epoch) {
        if (!settings.hasSources()) {
            lease.noteGoodOrder(true);
            return;
        }
        Topology stored = network.snapshot().topology();

        sinceLead.reset().start();
        Follower follower = new Follower(settings, stored, network::follow, this::review);
        Listening started = new Listening(follower, options, stored.nodes().isEmpty());
        listening = started;
        started.start(settings.sources, this::status);
        // After all that can fail, since only a duty that was taken up lets go of a hold.
        if (!lease.wasHandedOver() && !stored.nodes().isEmpty() && !longestHold.isZero()) {
            LOG.info(
                    "the last leader was lost, so nothing is pushed until the sources are heard, for at most {} s",
                    longestHold.toSeconds());
            pushing.hold();
        }
    }

    @Override
    public void standDown() {
        Listening ending = listening;
        if (ending != null) {
            ending.close();
            unheardSince = Instant.now();
            listening = null;
            statuses.values().forEach(status -> status.enter(Source.State.DOWN, "this replica does not lead"));
        }
    }

    /** Runs on the follower's thread, so the snapshot has all that its health speaks of. */
    private void review() {
        SourceList list = list();
        log.note(list);
        if (!list.getStale() || sinceLead.elapsed().compareTo(longestHold) >= 0) {
            pushing.release();
            lease.noteGoodOrder(true);
        }
    }

    private SourceList.Builder own(Follower follower) {
        LiveTopology.Health health = follower.health();
        SourceList.Builder list = configured(health.sights());
        if (health.staleSince() != null) {
            list.setStaleSince(Timestamps.fromMillis(health.staleSince().toEpochMilli()));
        }
        String problem = follower.problem();
        return list.setStale(health.staleRouters() > 0 || !problem.isEmpty())
                .setStaleRouters(health.staleRouters())
                .setProblem(problem);
    }

    private SourceList.Builder unheard() {
        return !settings.hasSources()
                ? SourceList.newBuilder()
                : configured(Map.of())
                        .setStale(true)
                        .setStaleRouters(network.snapshot().topology().nodes().size())
                        .setStaleSince(Timestamps.fromMillis(unheardSince.toEpochMilli()))
                        .setProblem("no replica is known to run the sources");
    }

    private SourceList.Builder configured(Map<String, Feeds.Sight> sights) {
        SourceList.Builder list = SourceList.newBuilder();
        settings.sources.forEach((name, source) -> {
            Feeds.Sight sight = sights.getOrDefault(name, Feeds.Sight.NONE);
            list.addSources(status(name).read().toBuilder()
                    .setName(name)
                    .setProtocol(source.protocol())
                    .setAttachment(source.attachment())
                    .setTap(source instanceof SourceSettings.MirrorPort)
                    .setRouters(sight.routers())
                    .setUnreachableRouters(sight.unreachable()));
        });
        return list;
    }
}
