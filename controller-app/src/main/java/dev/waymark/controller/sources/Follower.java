package dev.waymark.controller.sources;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.controller.feed.Feeds;
import dev.waymark.controller.feed.LiveTopology;
import dev.waymark.topology.Topology;
import dev.waymark.wire.source.Feed;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that makes snapshots of the sources' news. News that comes while it computes waits, and is then taken as one burst. */
final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration TICK = Duration.ofMillis(250);
    private static final Duration RETRY = Duration.ofSeconds(2);

    private final Semaphore bell = new Semaphore(0);
    private final InstantSource clock;
    private final LiveTopology live;
    private final Consumer<Topology> network;
    private final Runnable report;
    private final Thread thread = new Thread(this::run, "topology-follower");
    private volatile boolean closed;
    private volatile String failure = "";

    /** The task is run about once a second. */
    Follower(IngestSettings settings, Topology stored, Consumer<Topology> network, Runnable report) {
        this.report = report;
        this.network = network;
        Instant started = Instant.now();
        Stopwatch running = Stopwatch.createStarted();
        clock = () -> started.plus(running.elapsed());
        live = new LiveTopology(stored, settings.notes, settings.ownIds(), settings.pace, clock, bell::release);
        thread.setDaemon(true);
    }

    /** Only before the start. */
    Feed open(String source, Feeds.Kind kind) {
        return live.feeds().open(source, kind);
    }

    void start() {
        thread.start();
    }

    LiveTopology.Health health() {
        return live.health();
    }

    String problem() {
        return failure.isEmpty() ? live.health().problem() : failure;
    }

    @Override
    public void close() {
        closed = true;
        bell.release();
        Uninterruptibles.joinUninterruptibly(thread);
    }

    private void run() {
        Instant retryAt = Instant.MAX;
        for (Instant reported = clock.instant(); !closed; ) {
            Duration wait = live.feeds()
                    .due()
                    .map(due -> Duration.between(clock.instant(), due))
                    .filter(left -> left.compareTo(TICK) < 0)
                    .orElse(TICK);
            if (Uninterruptibles.tryAcquireUninterruptibly(bell, wait)) {
                bell.drainPermits();
            }
            if (clock.instant().isAfter(retryAt)) {
                retryAt = Instant.MAX;
                live.buildAgain();
            }
            try {
                live.update().ifPresent(topology -> {
                    network.accept(topology);
                    failure = "";
                });
            } catch (RuntimeException | Error e) {
                // Without this thread, the topology would stand still and look healthy.
                String problem = "the last change could not be followed: " + e;
                if (!problem.equals(failure)) {
                    LOG.error("the topology cannot follow its sources", e);
                }
                failure = problem;
                retryAt = clock.instant().plus(RETRY);
            }
            if (clock.instant().isAfter(reported.plusSeconds(1))) {
                reported = clock.instant();
                report();
            }
        }
    }

    private void report() {
        try {
            report.run();
        } catch (RuntimeException | Error e) {
            LOG.error("the state of the sources could not be acted on", e);
        }
    }
}
