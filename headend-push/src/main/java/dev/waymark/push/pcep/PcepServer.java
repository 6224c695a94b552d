package dev.waymark.push.pcep;

import com.google.common.util.concurrent.RateLimiter;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.push.Headends;
import dev.waymark.push.Requests;
import dev.waymark.push.pcep.session.PeerSettings;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Secret;
import dev.waymark.wire.tcp.Sockets;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Accepts the configured routers, and no others. One thread moves all their octets, and nothing else. */
public final class PcepServer implements AutoCloseable {
    public static final int PORT = 4189;

    /** A router has one search at a time, and routers beyond this many take turns. */
    static final int SEARCHES = Math.max(16, Runtime.getRuntime().availableProcessors());

    private static final Duration FAREWELL = Duration.ofSeconds(2);
    private static final Logger LOG = LoggerFactory.getLogger(PcepServer.class);

    private final EventLoopGroup loop;
    private final ChannelGroup channels;
    private final ExecutorService threads = Executors.newCachedThreadPool(new DefaultThreadFactory("pcep", true));

    private final ExecutorService searches =
            Executors.newFixedThreadPool(SEARCHES, new DefaultThreadFactory("pcep-request", true));

    private final Map<IpAddress, Seat> seats = new HashMap<>();
    private final RateLimiter strangers = RateLimiter.create(0.1);
    private int port;

    private PcepServer(EventLoopGroup loop) {
        this.loop = loop;
        channels = new DefaultChannelGroup(loop.next(), true);
    }

    /**
     * Listens for routers, which must already be {@linkplain Headends#assign assigned} to PCEP.
     *
     * @param port 0 for any that is free
     * @throws WaymarkException if it cannot
     */
    public static PcepServer start(
            IpAddress address, int port, List<PeerSettings> peers, Headends headends, Requests requests) {
        Sockets sockets = new Sockets(Epoll.isAvailable());
        PcepServer server = new PcepServer(sockets.newLoop("pcep-io"));
        try {
            server.listen(sockets, address, port, peers, headends, requests);
            return server;
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    public int port() {
        return port;
    }

    /** Closes each session with a Close message. */
    @Override
    public void close() {
        CountDownLatch closed = new CountDownLatch(seats.size());
        seats.values().forEach(seat -> seat.retire(closed::countDown));
        if (!Uninterruptibles.awaitUninterruptibly(closed, FAREWELL)) {
            LOG.warn("{} PCEP sessions end with no Close message", closed.getCount());
        }
        if (!loop.isShuttingDown()) {
            // This comes after the writes that wait. A loop that shuts down may close its channels before those, or
            // never.
            channels.close().awaitUninterruptibly(FAREWELL.toMillis());
        }
        loop.shutdownGracefully(0, FAREWELL.toMillis(), TimeUnit.MILLISECONDS).awaitUninterruptibly();
        // The ends of the sessions' delegations are among what waits, and the controller may go on as a follower.
        searches.shutdown();
        if (!Uninterruptibles.awaitTerminationUninterruptibly(searches, FAREWELL)) {
            LOG.warn("searches for PCEP routers go on after their sessions");
        }
        threads.shutdown();
    }

    private void listen(
            Sockets sockets,
            IpAddress address,
            int wanted,
            List<PeerSettings> peers,
            Headends headends,
            Requests requests) {
        Map<IpAddress, Secret> keys = new HashMap<>();
        for (PeerSettings peer : peers) {
            String obstacle = sockets.obstacle(peer.password());
            if (obstacle != null) {
                throw new WaymarkException(Failure.Code.UNAVAILABLE, obstacle);
            }
            if (peer.password() != null) {
                keys.put(peer.address(), peer.password());
            }
            seats.put(peer.address(), new Seat(peer, headends, requests, threads, searches));
            headends.note(
                    peer.node(),
                    "it has not connected from " + peer.address()
                            + (peer.password() == null
                                    ? ""
                                    : "; a try with another TCP MD5 key, or none, goes unseen"));
        }
        ChannelFactory<ServerChannel> factory = () -> sockets.server(address, keys);
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channelFactory(factory)
                .option(ChannelOption.SO_REUSEADDR, true)
                .option(ChannelOption.SO_RCVBUF, Pipe.READ_AHEAD)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        channels.add(channel);
                        channel.pipeline().addLast(new Fence(headends.mandate()));
                        accept(channel);
                    }
                })
                .bind(Sockets.inet(address), wanted)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new WaymarkException(
                    Failure.Code.UNAVAILABLE,
                    "PCEP cannot listen on " + address + " port " + wanted + ": " + Sockets.describe(bound.cause()));
        }
        channels.add(bound.channel());
        port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows a stranger's close.
    private void accept(SocketChannel channel) {
        IpAddress remote = Sockets.address(channel.remoteAddress());
        Seat seat = seats.get(remote);
        if (seat != null) {
            Pipe.attach(channel, seat);
            return;
        }
        if (strangers.tryAcquire()) {
            LOG.warn("Refused a PCEP connection from {}, which is no peer's address", remote);
        }
        channel.close();
    }
}
