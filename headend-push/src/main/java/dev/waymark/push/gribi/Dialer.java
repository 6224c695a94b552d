package dev.waymark.push.gribi;

import com.google.common.base.Ticker;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.json.Text;
import dev.waymark.push.Headends;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one router connected, on a thread of its own, so that no router waits for another. */
final class Dialer {
    private static final Logger LOG = LoggerFactory.getLogger(Dialer.class);

    private final Headends headends;
    private final ScheduledThreadPoolExecutor thread;
    private final Context context;
    private @Nullable Call call;
    private long dialled;
    private long nextDial;
    private int failures;
    private String lastReason = "";
    private boolean stopped;

    Dialer(Target target, long epoch, Outlook outlook, Pace pace, Headends headends) {
        this.headends = headends;
        thread = new ScheduledThreadPoolExecutor(
                1,
                new ThreadFactoryBuilder()
                        .setDaemon(true)
                        .setNameFormat("gribi-" + target.node().replace("%", "%%"))
                        .build(),
                new ThreadPoolExecutor.DiscardPolicy());
        context = new Context(target, epoch, outlook, pace, Ticker.systemTicker(), thread);
        nextDial = context.now();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A tick reports its own failures.
    void start() {
        thread.scheduleWithFixedDelay(this::tick, 0, context.pace().tick().toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Any thread may call this and {@link #awaitStop}. */
    void stop() {
        thread.execute(() -> {
            stopped = true;
            if (call != null) {
                call.conversation().end("the controller is stopping");
            }
            thread.shutdown();
        });
    }

    void awaitStop() {
        Uninterruptibles.awaitTerminationUninterruptibly(thread);
    }

    private void tick() {
        if (call != null) {
            call.conversation().tick();
        } else if (!stopped && context.now() - nextDial >= 0) {
            dialled = context.now();
            try {
                call = new Call(context, headends, this::ended);
            } catch (RuntimeException e) {
                String reason = "cannot dial: " + Text.printable(String.valueOf(e.getMessage()));
                headends.note(context.target().node(), reason);
                ended(reason, false);
            }
        }
    }

    private void ended(String reason, boolean outranked) {
        Pace.Backoff redial = context.pace().redial();
        // A router that takes the connection only to drop it again counts as failing.
        boolean wasSteady =
                call != null && call.conversation().isProgramming() && context.hasPassed(redial.longest(), dialled);
        call = null;
        failures = wasSteady ? 1 : failures + 1;
        long wait = outranked ? redial.longest().toNanos() : redial.nanosAfter(failures);
        // Routers that were lost together should not all be dialled together.
        nextDial = context.now() + wait - ThreadLocalRandom.current().nextLong(wait / 4 + 1);
        if (!stopped && (wasSteady || !reason.equals(lastReason))) {
            LOG.warn(
                    "gRIBI {} at {}: {}",
                    context.target().node(),
                    context.target().access().address(),
                    reason);
        }
        lastReason = reason;
    }
}
