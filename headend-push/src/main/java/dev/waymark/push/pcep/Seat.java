package dev.waymark.push.pcep;

import com.google.common.base.Ticker;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.RateLimiter;
import dev.waymark.api.json.Text;
import dev.waymark.push.Headends;
import dev.waymark.push.Requests;
import dev.waymark.push.pcep.message.ErrorCode;
import dev.waymark.push.pcep.message.Messages;
import dev.waymark.push.pcep.session.Context;
import dev.waymark.push.pcep.session.PcepSession;
import dev.waymark.push.pcep.session.PeerSettings;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One configured router's place at the server: its session, and the events of all its connections, one at a time. */
final class Seat {
    private static final Logger LOG = LoggerFactory.getLogger(Seat.class);
    private static final int LINES_A_SECOND = 10;
    /** The session's, one that is closing, and some that are being turned away. */
    private static final int MOST_CONNECTIONS = 4;

    private final PeerSettings settings;
    private final Context context;
    private final AtomicInteger connections = new AtomicInteger();
    private @Nullable PcepSession session;
    private @Nullable Pipe pipe;
    private int sessions;
    private boolean retired;

    Seat(PeerSettings settings, Headends headends, Requests requests, Executor threads, Executor searches) {
        this.settings = settings;
        Executor own = inTurn(threads);
        RateLimiter lines = RateLimiter.create(LINES_A_SECOND);
        context = new Context(
                headends,
                requests,
                event -> own.execute(() -> guarded(event)),
                inTurn(searches),
                Ticker.systemTicker(),
                line -> {
                    if (lines.tryAcquire()) {
                        LOG.warn("PCEP with {}: {}", settings.node(), Text.printable(line));
                    }
                });
    }

    /** Counts a connection, unless there are too many. */
    boolean enter() {
        return connections.getAndUpdate(count -> Math.min(count + 1, MOST_CONNECTIONS)) < MOST_CONNECTIONS;
    }

    void connected(Pipe newer) {
        context.own().execute(() -> {
            if (retired) {
                newer.close();
            } else if (session != null && session.isUp()) {
                session.probe();
                newer.send(Messages.error(ErrorCode.SECOND_SESSION));
                newer.close();
            } else {
                if (session != null) {
                    session.stop("it has connected again");
                }
                pipe = newer;
                session = new PcepSession(settings, sessions++, newer, context);
                session.start();
            }
        });
    }

    /** Runs an event on the connection's session if it still has one, and then the rest. */
    void tell(Pipe from, Consumer<PcepSession> event, Runnable then) {
        context.own().execute(() -> {
            try {
                if (session != null && from.equals(pipe)) {
                    event.accept(session);
                }
            } finally {
                then.run();
            }
        });
    }

    void disconnected(Pipe from, String how) {
        tell(from, ended -> ended.disconnected(how), () -> {
            connections.decrementAndGet();
            if (from.equals(pipe)) {
                session = null;
                pipe = null;
            }
        });
    }

    void retire(Runnable then) {
        context.own().execute(() -> {
            retired = true;
            if (session != null) {
                session.stop("the controller is stopping");
            }
            then.run();
        });
    }

    /** A fault costs the router its session, from which a new one recovers, and costs the others nothing. */
    private void guarded(Runnable event) {
        try {
            event.run();
        } catch (RuntimeException e) {
            LOG.error("The PCEP session with {} failed", settings.node(), e);
            if (session != null) {
                session.stop("a fault in Waymark, which its log shows");
            }
        }
    }

    private static Executor inTurn(Executor threads) {
        Executor sequence = MoreExecutors.newSequentialExecutor(threads);
        return task -> {
            try {
                sequence.execute(task);
            } catch (RejectedExecutionException e) {
                LOG.debug("An event came after the server had closed", e);
            }
        };
    }
}
