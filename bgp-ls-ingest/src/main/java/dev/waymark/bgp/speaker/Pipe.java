package dev.waymark.bgp.speaker;

import dev.waymark.bgp.session.Connection;
import dev.waymark.wire.source.SourceStatus;
import dev.waymark.wire.tcp.Sockets;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Joins a channel to its session. It reads only as fast as the session takes, so a large table waits in the peer. */
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the channel, and the session hears of that.
final class Pipe extends SimpleChannelInboundHandler<ByteBuf> implements Connection {
    static final Duration LINGER = Duration.ofSeconds(1);

    private final SocketChannel channel;
    private final Peering peering;
    private volatile boolean closing;
    private String ending = "the peer closed the connection";

    private Pipe(SocketChannel channel, Peering peering) {
        this.channel = channel;
        this.peering = peering;
    }

    /** Takes over a channel that is not active yet. */
    static void attach(SocketChannel channel, Peering peering) {
        channel.config().setAutoRead(false);
        Sockets.probe(channel);
        channel.pipeline().addLast(new Pipe(channel, peering));
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        peering.tell(session -> {
            session.connected(this);
            channel.read();
        });
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf buffer) {
        if (!closing) {
            byte[] octets = ByteBufUtil.getBytes(buffer);
            peering.tell(session -> {
                channel.read();
                session.received(this, octets);
            });
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        ending = "the connection broke (" + Sockets.describe(cause) + ")";
        channel.close();
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        String how = ending;
        peering.tell(session -> session.disconnected(this, how));
    }

    @Override
    public void send(byte[] message) {
        channel.writeAndFlush(Unpooled.wrappedBuffer(message));
    }

    @Override
    public void repeat(byte[] message, Duration interval) {
        Future<?> task = channel.eventLoop()
                .scheduleWithFixedDelay(
                        () -> {
                            if (!closing && channel.isWritable()) {
                                peering.status().count(SourceStatus.Counter.SENT);
                                send(message);
                            }
                        },
                        interval.toNanos(),
                        interval.toNanos(),
                        TimeUnit.NANOSECONDS);
        channel.closeFuture().addListener(closed -> task.cancel(false));
    }

    /** Closing with unread input would send a reset, which can overtake the NOTIFICATION. So the peer gets a moment to close first. */
    @Override
    public void close() {
        closing = true;
        channel.config().setAutoRead(true);
        channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(sent -> channel.shutdownOutput());
        channel.eventLoop().schedule(() -> channel.close(), LINGER.toNanos(), TimeUnit.NANOSECONDS);
    }
}
