package dev.waymark.controller.grpc;

import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.ServerStreamTracer;
import io.grpc.netty.NettyServerBuilder;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.springframework.grpc.server.ServerBuilderCustomizer;
import org.springframework.stereotype.Component;

/**
 * Lets a method cut off its caller. A status queues behind what the caller has not read, and the server waits for that when it stops. gRPC
 * resets a stream only if the call's context times out, and only a tracer can give that context a parent to do it with.
 */
@Component
class Resets implements ServerBuilderCustomizer<NettyServerBuilder> {
    private static final Context.Key<Runnable> RESET = Context.key("reset");

    /** How long a caller has to take the last messages and the status. */
    private static final long GRACE_MS = 500;

    static void afterGrace(Runnable reset) {
        CompletableFuture.delayedExecutor(GRACE_MS, TimeUnit.MILLISECONDS).execute(reset);
    }

    /** For the current call. It does nothing once the call has ended. */
    static Runnable current() {
        return RESET.get();
    }

    @Override
    public void customize(NettyServerBuilder server) {
        ServerStreamTracer tracer = new ServerStreamTracer() {
            @Override
            public Context filterContext(Context context) {
                Context.CancellableContext parent = context.withCancellation();
                return parent.withValue(RESET, () -> parent.cancel(new TimeoutException("the caller does not read")));
            }
        };
        server.addStreamTracerFactory(new ServerStreamTracer.Factory() {
            @Override
            public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
                return tracer;
            }
        });
    }
}
