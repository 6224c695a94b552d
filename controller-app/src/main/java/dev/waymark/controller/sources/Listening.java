package dev.waymark.controller.sources;

import dev.waymark.bgp.speaker.BgpSpeaker;
import dev.waymark.controller.feed.Feeds;
import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.isis.listener.IsisListener;
import dev.waymark.igp.ospf.listener.OspfListener;
import dev.waymark.igp.socket.LinkDriver;
import dev.waymark.igp.tap.Tap;
import dev.waymark.wire.source.SourceStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The sources as they run for one term. */
final class Listening implements AutoCloseable {
    private final IgpOptions options;
    private final Follower follower;
    private final boolean nothingStored;
    private final List<Runnable> stops = new ArrayList<>();

    Listening(Follower follower, IgpOptions options, boolean nothingStored) {
        this.follower = follower;
        this.options = options;
        this.nothingStored = nothingStored;
    }

    Follower follower() {
        return follower;
    }

    void start(Map<String, SourceSettings> sources, Function<String, SourceStatus> statuses) {
        List<BgpSpeaker.Peer> peers = new ArrayList<>();
        sources.forEach((name, source) -> {
            if (source instanceof SourceSettings.BgpLs bgp) {
                peers.add(new BgpSpeaker.Peer(
                        bgp.settings(), follower.open(name, Feeds.Kind.BGP_LS), statuses.apply(name)));
            } else {
                stops.add(listen(name, source, statuses.apply(name))::close);
            }
        });
        if (!peers.isEmpty()) {
            stops.add(BgpSpeaker.start(peers)::close);
        }
        follower.start();
    }

    /** The follower goes first, so that nothing is computed from the sources' leaving. */
    @Override
    public void close() {
        follower.close();
        stops.forEach(Runnable::run);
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
