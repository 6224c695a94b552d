package dev.waymark.wire.tcp;

import com.google.common.base.Throwables;
import com.google.common.net.InetAddresses;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Secret;
import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Netty's native transport where there is one, since only that can sign segments (RFC 2385), and otherwise Java's. */
public final class Sockets {
    /** Linux's TCP_MD5SIG_MAXKEYLEN. */
    public static final int LONGEST_KEY = 80;

    private static final int PROBE_SECONDS = 30;
    private static final int PROBES = 3;

    private final boolean epoll;

    public Sockets(boolean epoll) {
        this.epoll = epoll;
    }

    public EventLoopGroup newLoop(String threadName) {
        return new MultiThreadIoEventLoopGroup(
                1,
                new DefaultThreadFactory(threadName, true),
                epoll ? EpollIoHandler.newFactory() : NioIoHandler.newFactory());
    }

    /** Why a key cannot be used on this machine, if so. */
    public @Nullable String obstacle(@Nullable Secret key) {
        return key == null || epoll
                ? null
                : "a TCP MD5 password needs Linux on x86-64 or aarch64, and a temporary folder that Netty's native library can be loaded from";
    }

    public Channel client(IpAddress peer, @Nullable Secret key) {
        return epoll
                ? signed(new EpollSocketChannel(family(peer)), key == null ? Map.of() : Map.of(peer, key))
                : new NioSocketChannel(SelectorProvider.provider(), family(peer));
    }

    /** A socket for a local address, with the keys of those peers that have one. */
    public ServerChannel server(IpAddress address, Map<IpAddress, Secret> keys) {
        return epoll
                ? signed(new EpollServerSocketChannel(family(address)), keys)
                : new NioServerSocketChannel(SelectorProvider.provider(), family(address));
    }

    /** Has the kernel look for a dead peer, which a session that agrees on no keepalives would never notice. */
    public static void probe(SocketChannel channel) {
        channel.config().setKeepAlive(true);
        if (channel instanceof EpollSocketChannel linux) {
            linux.config()
                    .setTcpKeepIdle(PROBE_SECONDS)
                    .setTcpKeepIntvl(PROBE_SECONDS)
                    .setTcpKeepCnt(PROBES);
        }
    }

    /** The keys are not left to a bootstrap, which may go on without an option that fails. */
    private static <C extends Channel> C signed(C channel, Map<IpAddress, Secret> keys) {
        Map<InetAddress, byte[]> option = new HashMap<>();
        keys.forEach((peer, key) -> option.put(inet(peer), key.reveal()));
        try {
            if (!option.isEmpty()) {
                channel.config().setOption(EpollChannelOption.TCP_MD5SIG, option);
            }
            return channel;
        } catch (ChannelException e) {
            channel.unsafe().closeForcibly();
            throw new ChannelException("the kernel refuses the TCP MD5 key (" + describe(e) + ")");
        }
    }

    private static SocketProtocolFamily family(IpAddress address) {
        return address.ipv6() ? SocketProtocolFamily.INET6 : SocketProtocolFamily.INET;
    }

    public static InetAddress inet(IpAddress address) {
        return InetAddresses.forString(address.toString());
    }

    public static IpAddress address(SocketAddress socket) {
        return IpAddress.of(((InetSocketAddress) socket).getAddress().getAddress());
    }

    /** The system's own words, without the name of the call that failed. */
    public static String describe(Throwable failure) {
        Throwable cause = Throwables.getRootCause(failure);
        return Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName())
                .replaceFirst("^\\w+\\(.*?\\) failed( with error\\(-?\\d+\\))?: ", "");
    }
}
