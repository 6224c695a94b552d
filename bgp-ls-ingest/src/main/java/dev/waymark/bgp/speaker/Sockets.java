package dev.waymark.bgp.speaker;

import com.google.common.base.Throwables;
import com.google.common.net.InetAddresses;
import dev.waymark.bgp.session.PeerSettings;
import dev.waymark.topology.address.IpAddress;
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
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Netty's native transport where there is one, since only that can sign segments (RFC 2385), and otherwise Java's. */
final class Sockets {
    private final boolean epoll;

    Sockets(boolean epoll) {
        this.epoll = epoll;
    }

    EventLoopGroup newLoop() {
        return new MultiThreadIoEventLoopGroup(
                1,
                new DefaultThreadFactory("bgp-io", true),
                epoll ? EpollIoHandler.newFactory() : NioIoHandler.newFactory());
    }

    /** Why a peer's settings cannot be met on this machine, if so. */
    @Nullable
    String obstacle(PeerSettings settings) {
        return settings.password() == null || epoll
                ? null
                : "a TCP MD5 password needs Linux on x86-64 or aarch64, and a temporary folder that Netty's native library can be loaded from";
    }

    Channel client(PeerSettings settings) {
        SocketProtocolFamily family = family(settings.peer());
        if (!epoll) {
            return new NioSocketChannel(SelectorProvider.provider(), family);
        }
        EpollSocketChannel channel = new EpollSocketChannel(family);
        return signed(channel, List.of(settings));
    }

    ServerChannel server(IpAddress address, List<PeerSettings> peers) {
        SocketProtocolFamily family = family(address);
        return epoll
                ? signed(new EpollServerSocketChannel(family), peers)
                : new NioServerSocketChannel(SelectorProvider.provider(), family);
    }

    /** The keys are not left to a bootstrap, which may go on without an option that fails. */
    private static <C extends Channel> C signed(C channel, List<PeerSettings> peers) {
        Map<InetAddress, byte[]> keys = new HashMap<>();
        for (PeerSettings peer : peers) {
            if (peer.password() != null) {
                keys.put(inet(peer.peer()), peer.password().reveal());
            }
        }
        try {
            if (!keys.isEmpty()) {
                channel.config().setOption(EpollChannelOption.TCP_MD5SIG, keys);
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

    static InetAddress inet(IpAddress address) {
        return InetAddresses.forString(address.toString());
    }

    static IpAddress address(SocketAddress socket) {
        return IpAddress.of(((InetSocketAddress) socket).getAddress().getAddress());
    }

    /** The system's own words, without the name of the call that failed. */
    static String describe(Throwable failure) {
        Throwable cause = Throwables.getRootCause(failure);
        return Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName())
                .replaceFirst("^\\w+\\(.*?\\) failed( with error\\(-?\\d+\\))?: ", "");
    }
}
