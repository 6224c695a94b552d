package dev.waymark.controller.policy;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works off the backlog on a thread of its own, which takes half the cores and stands back for repairs. */
final class Sweeper implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Sweeper.class);
    private static final Duration TICK = Duration.ofMillis(500);
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final int PER_CORE = 64;

    private final Backlog backlog;
    private final Solver solver;
    private final Binder binder;
    private final Lock stepping = new ReentrantLock(true);
    private volatile boolean aside;
    private volatile boolean closed;
    private @Nullable Thread thread;

    Sweeper(Backlog backlog, Solver solver, Binder binder) {
        this.backlog = backlog;
        this.solver = solver;
        this.binder = binder;
    }

    /** The task is run about twice a second. */
    synchronized void start(Runnable tick) {
        thread = new Thread(() -> run(tick), "policy-sweeper");
        thread.setDaemon(true);
        thread.start();
    }

    /** Begins no step until the work is done. */
    void standingAside(Runnable work) {
        aside = true;
        try {
            work.run();
        } finally {
            aside = false;
            backlog.ring();
        }
    }

    /** Does all that waits, on every core. */
    void drain() {
        standingAside(() -> {
            boolean more = true;
            while (more) {
                more = step(CORES * PER_CORE);
            }
        });
    }

    /** Waits a moment for a step that is under way, but not for a long search, which can harm nothing. */
    @Override
    public synchronized void close() {
        closed = true;
        backlog.ring();
        if (thread != null) {
            Uninterruptibles.joinUninterruptibly(thread, TICK);
        }
    }

    private void run(Runnable tick) {
        for (Stopwatch sinceTick = Stopwatch.createStarted(); !closed; ) {
            try {
                if (sinceTick.elapsed().compareTo(TICK) >= 0) {
                    sinceTick.reset().start();
                    tick.run();
                }
                if (aside || !step(Math.max(1, CORES / 2))) {
                    backlog.await(TICK);
                }
            } catch (RuntimeException | Error e) {
                // Without this thread, policies would stay as they are and look healthy.
                LOG.error("a policy could not be brought up to date", e);
            }
        }
    }

    private boolean step(int most) {
        stepping.lock();
        try {
            Set<String> bound = binder.runIfDue();
            if (!bound.isEmpty()) {
                backlog.add(Backlog.Stage.DUE, bound);
            }
            Optional<Backlog.Batch> next = backlog.take(most);
            next.ifPresent(batch -> batch.names().parallelStream().forEach(name -> {
                switch (batch.stage()) {
                    case NEARBY, DISTANT -> solver.repair(name, false);
                    case DUE, PATHLESS, SOUND -> solver.improve(name);
                }
            }));
            return next.isPresent();
        } finally {
            stepping.unlock();
        }
    }
}
