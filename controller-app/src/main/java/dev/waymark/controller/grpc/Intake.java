package dev.waymark.controller.grpc;

import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.ServerStreamTracer;
import io.grpc.netty.NettyServerBuilder;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.springframework.grpc.server.ServerBuilderCustomizer;
import org.springframework.stereotype.Component;

/** Counts a call's bytes as they come. gRPC has one size limit for all methods, and would gather that much for each call. */
@Component
class Intake implements ServerBuilderCustomizer<NettyServerBuilder> {
    private static final Context.Key<Count> COUNT = Context.key("intake");

    /** The watcher gets the current call's total so far, on the transport's thread. */
    static void watch(LongConsumer watcher) {
        COUNT.get().watcher = watcher;
    }

    @Override
    public void customize(NettyServerBuilder server) {
        server.addStreamTracerFactory(new ServerStreamTracer.Factory() {
            @Override
            public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
                return new Count();
            }
        });
    }

    private static final class Count extends ServerStreamTracer {
        private final AtomicLong total = new AtomicLong();
        private volatile LongConsumer watcher = bytes -> {};

        @Override
        public Context filterContext(Context context) {
            return context.withValue(COUNT, this);
        }

        @Override
        public void inboundWireSize(long bytes) {
            watcher.accept(total.addAndGet(bytes));
        }
    }
}
