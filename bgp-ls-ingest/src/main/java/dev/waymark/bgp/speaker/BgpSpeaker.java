package dev.waymark.bgp.speaker;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Source;
import dev.waymark.bgp.session.PeerSettings;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Feed;
import dev.waymark.wire.source.SourceStatus;
import dev.waymark.wire.tcp.Sockets;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Keeps up the sessions with some BGP-LS peers, and gives each one's routes to its feed. */
public final class BgpSpeaker implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final EventLoopGroup loop;
    private final ChannelGroup channels;
    private final List<Peering> peerings = new ArrayList<>();

    /** The feed is called from one thread, which serves no other peer. */
    public record Peer(PeerSettings settings, Feed feed, SourceStatus status) {}

    private BgpSpeaker(Sockets sockets) {
        loop = sockets.newLoop("bgp-io");
        channels = new DefaultChannelGroup(loop.next(), true);
    }

    /**
     * Returns once each port has been tried. What keeps a session from coming up is in its status, and is tried again.
     *
     * @throws WaymarkException if two passive peers could not be told apart
     */
    public static BgpSpeaker start(List<Peer> peers) {
        return start(peers, new Sockets(Epoll.isAvailable()));
    }

    static BgpSpeaker start(List<Peer> peers, Sockets sockets) {
        List<Peer> usable = new ArrayList<>();
        for (Peer peer : peers) {
            String obstacle = sockets.obstacle(peer.settings().password());
            if (obstacle == null) {
                usable.add(peer);
            } else {
                peer.status().error(obstacle);
                peer.status().enter(Source.State.DOWN, obstacle);
            }
        }
        Map<Acceptor.Endpoint, List<Peer>> passive = byEndpoint(
                usable.stream().filter(peer -> peer.settings().passive()).toList());
        BgpSpeaker speaker = new BgpSpeaker(sockets);
        Dialler dialler = new Dialler(sockets, speaker.loop, speaker.channels);
        usable.stream()
                .filter(peer -> !peer.settings().passive())
                .forEach(peer -> speaker.add(peer, dialler).start());
        passive.forEach((endpoint, sharing) -> {
            List<Peering> peerings =
                    sharing.stream().map(peer -> speaker.add(peer, dialler)).toList();
            new Acceptor(endpoint, peerings, sockets, speaker.loop, speaker.channels)
                    .listen()
                    .awaitUninterruptibly(PATIENCE.toMillis());
        });
        return speaker;
    }

    private static Map<Acceptor.Endpoint, List<Peer>> byEndpoint(List<Peer> passive) {
        Set<Acceptor.Endpoint> named = passive.stream()
                .map(peer -> Acceptor.Endpoint.of(peer.settings()))
                .collect(Collectors.toSet());
        Map<Acceptor.Endpoint, List<Peer>> groups = new LinkedHashMap<>();
        for (Peer peer : passive) {
            Acceptor.Endpoint endpoint = Acceptor.Endpoint.of(peer.settings()).widest(named);
            List<Peer> sharing = groups.computeIfAbsent(endpoint, unused -> new ArrayList<>());
            IpAddress address = peer.settings().peer();
            if (sharing.stream().anyMatch(other -> other.settings().peer().equals(address))) {
                throw WaymarkException.badRequest("the BGP peer " + address + " is awaited twice on " + endpoint);
            }
            sharing.add(peer);
        }
        return groups;
    }

    private Peering add(Peer peer, Dialler dialler) {
        Peering peering = new Peering(peer, dialler::dial);
        peerings.add(peering);
        return peering;
    }

    /** Sends each peer a Cease, tells its feed that it is lost, and ends all threads. */
    @Override
    public synchronized void close() {
        if (loop.isShuttingDown()) {
            return;
        }
        peerings.forEach(Peering::stop);
        peerings.forEach(peering -> peering.awaitStop(PATIENCE));
        channels.newCloseFuture(channel -> channel.isActive() && !(channel instanceof ServerChannel))
                .awaitUninterruptibly(Pipe.LINGER.toMillis());
        // A loop that shuts down does not always close its channels, and this process may want the port again.
        channels.close().awaitUninterruptibly(PATIENCE.toMillis());
        loop.shutdownGracefully(0, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .awaitUninterruptibly(PATIENCE.toMillis());
    }
}
