package dev.waymark.controller.grpc;

import dev.waymark.api.WaymarkException;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A call that another thread can cut: a stream at any time, and any other until its request has come. No message passes afterwards, and
 * its service sees it as cancelled. */
final class GuardedCall<Q, A> extends SimpleForwardingServerCall<Q, A> {
    private final Runnable reset;
    private boolean closed;
    private boolean runsToItsEnd;
    private volatile boolean cut;

    GuardedCall(ServerCall<Q, A> call, Runnable reset) {
        super(call);
        this.reset = reset;
    }

    /**
     * Wraps the service's listener.
     *
     * @param relay gives a message to the service, or cuts the call
     */
    ServerCall.Listener<Q> listener(ServerCall.Listener<Q> service, BiConsumer<Q, Consumer<Q>> relay, Runnable onEnd) {
        return new SimpleForwardingServerCallListener<>(service) {
            @Override
            public void onMessage(Q message) {
                if (!cut) {
                    relay.accept(message, service::onMessage);
                }
            }

            @Override
            public void onHalfClose() {
                if (takeWholeRequest()) {
                    super.onHalfClose();
                }
            }

            @Override
            public void onCancel() {
                onEnd.run();
                super.onCancel();
            }

            @Override
            public void onComplete() {
                onEnd.run();
                if (cut) {
                    super.onCancel();
                } else {
                    super.onComplete();
                }
            }
        };
    }

    /** Whether the service may have it. A write must not be done and then be answered with a refusal. */
    private synchronized boolean takeWholeRequest() {
        runsToItsEnd = getMethodDescriptor().getType() == MethodDescriptor.MethodType.UNARY;
        return !cut;
    }

    synchronized void cut(WaymarkException reason) {
        if (!closed && !runsToItsEnd) {
            closed = true;
            cut = true;
            Replies.close(delegate(), reason);
            Resets.afterGrace(reset);
        }
    }

    @Override
    public synchronized void sendHeaders(Metadata headers) {
        if (!cut) {
            super.sendHeaders(headers);
        }
    }

    @Override
    public synchronized void sendMessage(A message) {
        if (!cut) {
            super.sendMessage(message);
        }
    }

    @Override
    public synchronized void close(Status status, Metadata trailers) {
        if (!closed) {
            closed = true;
            super.close(status, trailers);
        }
    }

    @Override
    public boolean isReady() {
        return !cut && super.isReady();
    }
}
