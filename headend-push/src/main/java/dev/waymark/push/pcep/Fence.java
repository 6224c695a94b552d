package dev.waymark.push.pcep;

import dev.waymark.push.Mandate;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.util.ReferenceCountUtil;
import java.nio.channels.ClosedChannelException;

/**
 * PCEP has no epoch by which a router could refuse a deposed controller. So the lease is checked on the socket's own thread, as the last
 * step before each message.
 */
final class Fence extends ChannelOutboundHandlerAdapter {
    private final Mandate mandate;

    Fence(Mandate mandate) {
        this.mandate = mandate;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The promise has the outcome, and the session hears of the close.
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (mandate.holds()) {
            context.write(message, promise);
        } else {
            ReferenceCountUtil.release(message);
            promise.tryFailure(new ClosedChannelException());
            context.close();
        }
    }
}
