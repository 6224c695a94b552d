package dev.waymark.controller.replica;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a task when it is rung, and by the clock in case that a ring was lost. */
public final class Poller implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Poller.class);
    private static final Duration INTERVAL = Duration.ofSeconds(1);

    private final Runnable task;
    private final Thread thread;
    private final Semaphore bell = new Semaphore(0);
    private volatile long doneAsOf = System.nanoTime();
    private volatile boolean closed;
    private String failure = "";

    public Poller(String name, Runnable task) {
        this.task = task;
        thread = new Thread(this::run, name);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    public void ring() {
        if (bell.availablePermits() == 0) {
            bell.release();
        }
    }

    /** Since the start of the last run that succeeded. */
    Duration age() {
        return Duration.ofNanos(System.nanoTime() - doneAsOf);
    }

    @Override
    public void close() {
        closed = true;
        bell.release();
        Uninterruptibles.joinUninterruptibly(thread);
    }

    private void run() {
        while (!closed) {
            long start = System.nanoTime();
            try {
                task.run();
                doneAsOf = start;
                failure = "";
            } catch (RuntimeException | Error e) {
                report(e);
            }
            if (Uninterruptibles.tryAcquireUninterruptibly(bell, INTERVAL)) {
                bell.drainPermits();
            }
        }
    }

    /** The lease tells of a database that is away. */
    private void report(Throwable cause) {
        boolean away = cause instanceof WaymarkException known && known.code() == Failure.Code.UNAVAILABLE;
        if (!away && !cause.toString().equals(failure)) {
            LOG.error("this replica cannot keep up with the database", cause);
        }
        failure = cause.toString();
    }
}
