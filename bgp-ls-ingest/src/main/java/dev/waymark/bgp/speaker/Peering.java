package dev.waymark.bgp.speaker;

import com.google.common.base.Ticker;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.bgp.session.PeerSettings;
import dev.waymark.bgp.session.Session;
import dev.waymark.wire.source.SourceStatus;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A session on a thread of its own. Decoding a table may take seconds, and so is kept from the thread that does the I/O and the
 * keepalives of all peers.
 */
final class Peering {
    private static final Logger LOG = LoggerFactory.getLogger(Peering.class);

    private final BgpSpeaker.Peer peer;
    private final ScheduledThreadPoolExecutor thread;
    private final Session session;
    private @Nullable Future<?> nextTick;

    Peering(BgpSpeaker.Peer peer, Consumer<Peering> dialler) {
        this.peer = peer;
        thread = new ScheduledThreadPoolExecutor(
                1,
                new DefaultThreadFactory("bgp-" + peer.settings().peer(), true),
                new ThreadPoolExecutor.DiscardPolicy());
        thread.setRemoveOnCancelPolicy(true);
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        session = new Session(
                peer.settings(), peer.feed(), peer.status(), Ticker.systemTicker(), () -> dialler.accept(this));
    }

    PeerSettings settings() {
        return peer.settings();
    }

    SourceStatus status() {
        return peer.status();
    }

    void start() {
        tell(unused -> {});
    }

    /** Queues an event for the session. After {@link #stop} it is dropped. */
    void tell(Consumer<Session> event) {
        thread.execute(() -> run(event));
    }

    void stop() {
        tell(Session::stop);
        thread.shutdown();
    }

    void awaitStop(Duration patience) {
        if (!Uninterruptibles.awaitTerminationUninterruptibly(thread, patience)) {
            thread.shutdownNow();
        }
    }

    private void run(Consumer<Session> event) {
        try {
            event.accept(session);
            tick();
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.error("The BGP session with {} failed", settings().peer(), e);
            try {
                session.abort("Waymark failed to handle the peer's routes: " + e);
            } finally {
                tick();
            }
        }
    }

    private void tick() {
        Duration wait = session.tick();
        if (nextTick != null) {
            nextTick.cancel(false);
        }
        nextTick = thread.schedule(() -> run(unused -> {}), wait.toNanos(), TimeUnit.NANOSECONDS);
    }
}
