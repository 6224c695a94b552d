package dev.waymark.controller.grpc;

import dev.waymark.api.WaymarkException;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.util.function.UnaryOperator;

/** A stream that another thread can cut. No message passes afterwards, and its service sees it as cancelled. */
final class GuardedCall<Q, A> extends SimpleForwardingServerCall<Q, A> {
    private final Runnable reset;
    private boolean closed;
    private volatile boolean cut;

    GuardedCall(ServerCall<Q, A> call, Runnable reset) {
        super(call);
        this.reset = reset;
    }

    /**
     * Wraps the service's listener.
     *
     * @param check gives what the service gets for a message, or throws why the stream ends
     */
    ServerCall.Listener<Q> listener(ServerCall.Listener<Q> service, UnaryOperator<Q> check, Runnable onEnd) {
        return new SimpleForwardingServerCallListener<>(service) {
            @Override
            public void onMessage(Q message) {
                Q checked = message;
                try {
                    checked = check.apply(message);
                } catch (WaymarkException refusal) {
                    cut(refusal);
                }
                if (!cut) {
                    super.onMessage(checked);
                }
            }

            @Override
            public void onHalfClose() {
                if (!cut) {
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

    synchronized void cut(WaymarkException reason) {
        if (!closed) {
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
