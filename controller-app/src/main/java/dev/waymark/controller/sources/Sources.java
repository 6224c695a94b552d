package dev.waymark.controller.sources;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.SourceList;
import dev.waymark.bgp.speaker.BgpSpeaker;
import dev.waymark.controller.feed.Feeds;
import dev.waymark.controller.feed.LiveTopology;
import dev.waymark.controller.network.Network;
import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.isis.listener.IsisListener;
import dev.waymark.igp.ospf.listener.OspfListener;
import dev.waymark.igp.socket.LinkDriver;
import dev.waymark.igp.tap.Tap;
import dev.waymark.wire.source.SourceStatus;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Runs the configured sources, and tells how they are. */
@Component
public class Sources implements SmartLifecycle {
    private final IngestSettings settings;
    private final IgpOptions options;
    private final Network network;
    private final Follower follower;
    private final SourceLog log = new SourceLog(LoggerFactory.getLogger(Sources.class)::info);
    private final Map<String, SourceStatus> statuses = new LinkedHashMap<>();
    private final List<Runnable> stops = new ArrayList<>();
    private volatile boolean running;

    Sources(IngestSettings settings, IgpOptions options, Network network) {
        this.settings = settings;
        this.options = options;
        this.network = network;
        follower = new Follower(
                settings,
                network.snapshot().topology(),
                topology -> network.follow(topology, settings.holds),
                () -> log.note(list()));
        settings.sources.keySet().forEach(name -> statuses.put(name, new SourceStatus(InstantSource.system())));
    }

    public SourceList list() {
        SourceList.Builder list = SourceList.newBuilder()
                .setTopologyVersion(network.snapshot().topology().version());
        if (!settings.hasSources()) {
            return list.build();
        }
        LiveTopology.Health health = follower.health();
        settings.sources.forEach((name, source) -> {
            Feeds.Sight sight = health.sights().getOrDefault(name, Feeds.Sight.NONE);
            list.addSources(status(name).read().toBuilder()
                    .setName(name)
                    .setProtocol(source.protocol())
                    .setAttachment(source.attachment())
                    .setTap(source instanceof SourceSettings.MirrorPort)
                    .setRouters(sight.routers())
                    .setUnreachableRouters(sight.unreachable()));
        });
        if (health.staleSince() != null) {
            list.setStaleSince(Timestamps.fromMillis(health.staleSince().toEpochMilli()));
        }
        String problem = follower.problem();
        return list.setStale(health.staleRouters() > 0 || !problem.isEmpty())
                .setStaleRouters(health.staleRouters())
                .setProblem(problem)
                .build();
    }

    SourceStatus status(String name) {
        return Objects.requireNonNull(statuses.get(name));
    }

    @Override
    public void start() {
        running = true;
        if (!settings.hasSources()) {
            return;
        }

        List<BgpSpeaker.Peer> peers = new ArrayList<>();
        settings.sources.forEach((name, source) -> {
            if (source instanceof SourceSettings.BgpLs bgp) {
                peers.add(new BgpSpeaker.Peer(bgp.settings(), follower.open(name, Feeds.Kind.BGP_LS), status(name)));
            } else {
                stops.add(listen(name, source, status(name))::close);
            }
        });
        if (!peers.isEmpty()) {
            stops.add(BgpSpeaker.start(peers)::close);
        }
        follower.start();
    }

    /** The follower goes first, so that nothing is computed from the sources' leaving. */
    @Override
    public void stop() {
        follower.close();
        stops.forEach(Runnable::run);
        stops.clear();
        running = false;
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    private LinkDriver listen(String name, SourceSettings source, SourceStatus status) {
        if (source instanceof SourceSettings.Ospf ospf) {
            return LinkDriver.ospf(
                    ospf.settings().version(),
                    source.attachment(),
                    new OspfListener(ospf.settings(), options, follower.open(name, Feeds.Kind.LISTENER), status),
                    status);
        }
        if (source instanceof SourceSettings.Isis isis) {
            return LinkDriver.isis(
                    source.attachment(),
                    new IsisListener(
                            isis.settings(), options, level -> follower.open(name, Feeds.Kind.LISTENER), status),
                    status);
        }
        boolean nothingStored = network.snapshot().topology().nodes().isEmpty();
        return LinkDriver.tap(
                source.attachment(),
                new Tap(
                        source.protocol(),
                        ((SourceSettings.MirrorPort) source).warmUp(),
                        nothingStored,
                        options,
                        follower.open(name, Feeds.Kind.TAP),
                        status),
                status);
    }
}
