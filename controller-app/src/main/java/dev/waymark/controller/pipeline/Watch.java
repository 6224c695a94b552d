package dev.waymark.controller.pipeline;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PolicyEvent;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One stream of changes. Its own thread makes an event only when the reader can take one, so a slow reader holds up nothing else. */
public final class Watch {
    private static final Logger LOG = LoggerFactory.getLogger(Watch.class);

    /** The way to a reader. No method blocks, and only the stream's thread calls them. */
    public interface Sink {
        /** After it has said no, it calls {@link Watch#wake} once the reader has caught up. */
        boolean isReady() throws IOException;

        void send(PolicyEvent event) throws IOException;

        /** Called once, also when the reader has left. It does not wait for a reader that lags. */
        void end(Failure reason);
    }

    private final Changes changes;
    private final long heartbeatNanos;
    private final Consumer<Watch> onEnd;
    private final Semaphore wakeUps = new Semaphore(0);
    private volatile @Nullable Failure ending;

    Watch(Changes changes, Duration heartbeat, Consumer<Watch> onEnd) {
        this.changes = changes;
        heartbeatNanos = heartbeat.toNanos();
        this.onEnd = onEnd;
    }

    public void start(Sink sink) {
        Thread thread = new Thread(() -> run(sink), "policy-watch");
        thread.setDaemon(true);
        thread.start();
    }

    public void wake() {
        if (wakeUps.availablePermits() == 0) {
            wakeUps.release();
        }
    }

    /** The reader has left. */
    public void cancel() {
        end(Failure.Code.UNAVAILABLE, "the reader has left");
    }

    public void end(Failure.Code code, String reason) {
        ending = Failure.newBuilder().setCode(code).setMessage(reason).build();
        wake();
    }

    void touch(String name) {
        if (changes.touch(name)) {
            wake();
        }
    }

    private void run(Sink sink) {
        try {
            pump(sink);
        } catch (IOException | InterruptedException e) {
            cancel();
        } catch (RuntimeException e) {
            if (ending == null) {
                LOG.error("a stream of changes failed", e);
                end(Failure.Code.INTERNAL, "the controller failed; its log has the cause");
            }
        } finally {
            onEnd.accept(this);
        }
        sink.end(Objects.requireNonNull(ending));
    }

    private void pump(Sink sink) throws IOException, InterruptedException {
        long lastSent = System.nanoTime();
        while (ending == null) {
            if (!sink.isReady()) {
                wakeUps.tryAcquire(heartbeatNanos, TimeUnit.NANOSECONDS);
                continue;
            }
            Optional<PolicyEvent.Builder> change = changes.next();
            long untilHeartbeat = lastSent + heartbeatNanos - System.nanoTime();
            if (change.isEmpty() && untilHeartbeat > 0) {
                wakeUps.tryAcquire(untilHeartbeat, TimeUnit.NANOSECONDS);
                continue;
            }
            sink.send(change.orElseGet(() -> PolicyEvent.newBuilder().setType(PolicyEvent.Type.HEARTBEAT))
                    .setTime(Timestamps.fromMillis(System.currentTimeMillis()))
                    .build());
            lastSent = System.nanoTime();
        }
    }
}
