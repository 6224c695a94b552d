package dev.waymark.bgp.speaker;

import com.google.common.collect.Maps;
import dev.waymark.api.v1.Source;
import dev.waymark.bgp.session.PeerSettings;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Secret;
import dev.waymark.wire.source.SourceStatus;
import dev.waymark.wire.tcp.Sockets;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.socket.SocketChannel;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One listening socket, and the passive peers that may connect to it. */
@SuppressWarnings("FutureReturnValueIgnored") // Listeners have the outcomes.
final class Acceptor extends ChannelInitializer<SocketChannel> {
    private static final Duration RETRY = Duration.ofSeconds(2);

    private final Endpoint endpoint;
    private final Map<IpAddress, Peering> peerings;
    private final ChannelGroup channels;
    private final EventLoopGroup loop;
    private final ServerBootstrap bootstrap;

    record Endpoint(IpAddress address, int port) {
        static Endpoint of(PeerSettings settings) {
            return new Endpoint(Objects.requireNonNull(settings.localAddress()), settings.port());
        }

        /** The kernel lets no socket listen beside a wildcard on its port, so that one serves all. The IPv6 one takes IPv4 too. */
        Endpoint widest(Set<Endpoint> all) {
            return Stream.of(new IpAddress(true, 0, 0), address.masked(0))
                    .map(wildcard -> new Endpoint(wildcard, port))
                    .filter(all::contains)
                    .findFirst()
                    .orElse(this);
        }

        boolean covers(IpAddress local) {
            return address.equals(local) || address.equals(local.masked(0));
        }

        @Override
        public String toString() {
            return address + " port " + port;
        }
    }

    Acceptor(Endpoint endpoint, List<Peering> peerings, Sockets sockets, EventLoopGroup loop, ChannelGroup channels) {
        this.endpoint = endpoint;
        this.peerings = Maps.uniqueIndex(peerings, peering -> peering.settings().peer());
        this.channels = channels;
        this.loop = loop;
        Map<IpAddress, Secret> keys = new HashMap<>();
        for (Peering peering : peerings) {
            if (peering.settings().password() != null) {
                keys.put(peering.settings().peer(), peering.settings().password());
            }
        }
        ChannelFactory<ServerChannel> factory = () -> sockets.server(endpoint.address(), keys);
        bootstrap = new ServerBootstrap().group(loop).channelFactory(factory).option(ChannelOption.SO_REUSEADDR, true);
    }

    /** Tries until it can listen, and returns the first try. */
    ChannelFuture listen() {
        ChannelFuture attempt = bootstrap.childHandler(this).bind(Sockets.inet(endpoint.address()), endpoint.port());
        return attempt.addListener(done -> {
            if (done.isSuccess()) {
                channels.add(attempt.channel());
                peerings.values()
                        .forEach(peering -> peering.tell(session -> session.listening(awaiting(peering.settings()))));
                return;
            }
            String problem = "cannot listen on " + endpoint + ": " + Sockets.describe(done.cause())
                    + (endpoint.port() < 1024 && Sockets.describe(done.cause()).contains("denied")
                            ? "; a port below 1024 needs CAP_NET_BIND_SERVICE"
                            : "");
            peerings.values()
                    .forEach(peering -> peering.tell(session -> session.unconnected(Source.State.DOWN, problem)));
            if (!loop.isShuttingDown()) {
                loop.schedule(this::listen, RETRY.toNanos(), TimeUnit.NANOSECONDS);
            }
        });
    }

    private static String awaiting(PeerSettings settings) {
        return "waiting for " + settings.peer() + " to connect to " + Endpoint.of(settings)
                + (settings.password() == null ? "" : "; a try with another TCP MD5 key, or none, goes unseen");
    }

    @Override
    protected void initChannel(SocketChannel channel) {
        IpAddress remote = Sockets.address(channel.remoteAddress());
        IpAddress local = Sockets.address(channel.localAddress());
        Peering peering = peerings.get(remote);
        if (peering != null && Endpoint.of(peering.settings()).covers(local)) {
            channels.add(channel);
            Pipe.attach(channel, peering);
            return;
        }
        for (Peering configured : peerings.values()) {
            configured.status().count(SourceStatus.Counter.REJECTED);
            configured
                    .status()
                    .error("refused a connection from " + remote + " to " + local
                            + ", for which no peer is configured");
        }
        channel.close();
    }
}
