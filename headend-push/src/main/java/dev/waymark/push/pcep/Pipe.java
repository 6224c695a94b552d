package dev.waymark.push.pcep;

import dev.waymark.push.pcep.message.Message;
import dev.waymark.push.pcep.session.Line;
import dev.waymark.push.pcep.session.PcepSession;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.tcp.Sockets;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** Joins a channel to its router's seat. It reads only so far ahead of the session, and drops a router that does not read. */
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the channel, and the session hears of that.
final class Pipe extends SimpleChannelInboundHandler<ByteBuf> implements Line {
    /** FRR loses what it cannot write at once, so a burst of its reports must find room, here and in the kernel. */
    static final int READ_AHEAD = 1 << 20;

    private static final int MOST_UNSENT = 8 << 20;
    private static final Duration LINGER = Duration.ofSeconds(1);

    private final SocketChannel channel;
    private final IpAddress localAddress;
    private final Seat seat;
    private List<byte[]> batch = new ArrayList<>();
    private int unprocessed;
    private volatile boolean closing;
    private volatile String ending = "the router closed the connection";

    private Pipe(SocketChannel channel, Seat seat) {
        this.channel = channel;
        this.seat = seat;
        localAddress = Sockets.address(channel.localAddress());
    }

    /** Takes over a channel that is not active yet. */
    static void attach(SocketChannel channel, Seat seat) {
        if (!seat.enter()) {
            channel.close();
            return;
        }
        Pipe pipe = new Pipe(channel, seat);
        channel.closeFuture()
                .addListener(closed -> pipe.later(Duration.ZERO, () -> seat.disconnected(pipe, pipe.ending)));
        channel.config().setWriteBufferWaterMark(new WriteBufferWaterMark(MOST_UNSENT, MOST_UNSENT));
        Sockets.probe(channel);
        channel.pipeline().addLast(new LengthFieldBasedFrameDecoder(Message.LONGEST, 2, 2, -4, 0), pipe);
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        seat.connected(this);
        tick();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf message) {
        if (!closing) {
            batch.add(ByteBufUtil.getBytes(message));
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (!batch.isEmpty()) {
            List<byte[]> messages = batch;
            batch = new ArrayList<>();
            int octets = messages.stream().mapToInt(message -> message.length).sum();
            count(octets);
            seat.tell(
                    this,
                    session -> messages.forEach(session::received),
                    () -> later(Duration.ZERO, () -> count(-octets)));
        }
    }

    private void count(int octets) {
        unprocessed += octets;
        channel.config().setAutoRead(closing || unprocessed < READ_AHEAD);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        channelReadComplete(context);
        if (!(cause instanceof DecoderException)) {
            ending = "the connection broke (" + Sockets.describe(cause) + ")";
            channel.close();
        } else if (!closing) {
            closing = true;
            seat.tell(this, session -> session.malformed("its length is less than that of a header"), () -> {});
        }
    }

    @Override
    public IpAddress localAddress() {
        return localAddress;
    }

    @Override
    public void send(Message message) {
        if (channel.isWritable()) {
            channel.writeAndFlush(Unpooled.wrappedBuffer(message.encode()));
        } else if (channel.isActive()) {
            ending = "it does not read what it is sent";
            channel.close();
        }
    }

    /** Closing with unread input would send a reset, which can overtake the last message. So the router gets a moment to close first. */
    @Override
    public void close() {
        closing = true;
        if (channel.isActive()) {
            channel.config().setAutoRead(true);
            channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(sent -> channel.shutdownOutput());
            later(LINGER, channel::close);
        }
    }

    /** The next is set only once this one has run, so that ticks do not pile up behind a slow event. */
    private void tick() {
        if (!closing && channel.isActive()) {
            seat.tell(this, PcepSession::tick, () -> later(PcepSession.TICK, this::tick));
        }
    }

    private void later(Duration delay, Runnable task) {
        try {
            channel.eventLoop().schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException expected) {
            // The server has closed, and with it the channel.
        }
    }
}
