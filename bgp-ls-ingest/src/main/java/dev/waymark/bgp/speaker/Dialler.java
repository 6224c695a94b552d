package dev.waymark.bgp.speaker;

import dev.waymark.api.v1.Source;
import dev.waymark.bgp.session.PeerSettings;
import dev.waymark.bgp.session.Session;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.tcp.Sockets;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.socket.SocketChannel;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.time.Duration;

/** Opens the connections of active sessions. */
final class Dialler {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Sockets sockets;
    private final EventLoopGroup loop;
    private final ChannelGroup channels;

    Dialler(Sockets sockets, EventLoopGroup loop, ChannelGroup channels) {
        this.sockets = sockets;
        this.loop = loop;
        this.channels = channels;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The listener has the outcome.
    void dial(Peering peering) {
        PeerSettings settings = peering.settings();
        IpAddress local = settings.localAddress();
        ChannelFactory<Channel> factory = () -> sockets.client(settings.peer(), settings.password());
        ChannelFuture attempt = new Bootstrap()
                .group(loop)
                .channelFactory(factory)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) PATIENCE.toMillis())
                .handler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        channels.add(channel);
                        Pipe.attach(channel, peering);
                    }
                })
                .connect(
                        new InetSocketAddress(Sockets.inet(settings.peer()), settings.port()),
                        local == null ? null : new InetSocketAddress(Sockets.inet(local), 0));
        attempt.addListener(done -> {
            if (!done.isSuccess()) {
                peering.tell(session -> failed(session, settings, done.cause()));
            }
        });
    }

    private static void failed(Session session, PeerSettings settings, Throwable cause) {
        String target = settings.peer() + " port " + settings.port();
        String words = cause instanceof NoRouteToHostException ? "there is no route to it" : Sockets.describe(cause);
        if (cause instanceof ConnectTimeoutException) {
            // The kernel drops a segment with a wrong or missing signature without a word.
            session.unconnected(
                    Source.State.CONNECTING,
                    "no answer from " + target + " within " + PATIENCE.toSeconds()
                            + " s; the peer is down or filtered, or "
                            + (settings.password() == null
                                    ? "expects a TCP MD5 key"
                                    : "has another TCP MD5 key or none"));
        } else if (cause instanceof ConnectException && words.contains("refused")) {
            session.unconnected(Source.State.CONNECTING, target + " refuses the connection");
        } else {
            boolean remote = cause instanceof ConnectException || cause instanceof NoRouteToHostException;
            session.unconnected(
                    remote ? Source.State.CONNECTING : Source.State.DOWN,
                    "cannot connect to " + target
                            + (settings.localAddress() == null ? "" : " from " + settings.localAddress()) + ": "
                            + words);
        }
    }
}
