package dev.waymark.controller.history;

import com.google.common.base.Stopwatch;
import com.google.common.collect.Comparators;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.controller.replica.Duty;
import dev.waymark.db.audit.AuditLog;
import dev.waymark.db.graph.TopologyUpkeep;
import dev.waymark.db.history.PathChangeStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** The leader's work behind the history: it keeps the graph's tables up to date, makes checkpoints, and deletes what has expired. */
@Component
class Keeper implements Duty, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Keeper.class);
    private static final Duration LEAST_REST = Duration.ofSeconds(1);
    private static final Duration BETWEEN_PRUNINGS = Duration.ofMinutes(10);

    /** A round may replace the whole graph, so under churn it rests this many times as long as it took. */
    private static final int REST = 4;

    private final HistorySettings settings;
    private final TopologyUpkeep topologies;
    private final PathChangeStore paths;
    private final AuditLog audit;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "history-keeper");
    private final Set<String> failing = new HashSet<>();
    private volatile boolean leading;
    private Instant nextPruning = Instant.MIN;

    Keeper(HistorySettings settings, TopologyUpkeep topologies, PathChangeStore paths, AuditLog audit) {
        this.settings = settings;
        this.topologies = topologies;
        this.paths = paths;
        this.audit = audit;
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void lead(long epoch) {
        leading = true;
    }

    @Override
    public void standDown() {
        leading = false;
    }

    @Override
    public void close() {
        closing.countDown();
        Uninterruptibles.joinUninterruptibly(thread);
    }

    private void run() {
        Duration rest = LEAST_REST;
        while (!Uninterruptibles.awaitUninterruptibly(closing, rest)) {
            Stopwatch taken = Stopwatch.createStarted();
            attempt("make a checkpoint of the topology", topologies::checkpointIfDue);
            attempt("update the graph's tables", topologies::writeGraph);
            attempt("delete old history", this::pruneIfDue);
            rest = Comparators.min(
                    BETWEEN_PRUNINGS,
                    Comparators.max(LEAST_REST, taken.elapsed().multipliedBy(REST)));
        }
    }

    private void pruneIfDue() {
        Instant now = Instant.now();
        if (now.isBefore(nextPruning)) {
            return;
        }
        boolean morePaths = paths.prune(now.minus(settings.paths()));
        boolean moreEntries = audit.prune(now.minus(settings.audit()));
        // Last, since it alone has to read what it keeps, and so can fail for good.
        boolean moreVersions = topologies.prune(now.minus(settings.topology()), settings.mostVersions());
        if (!moreVersions && !morePaths && !moreEntries) {
            nextPruning = now.plus(Collections.min(
                    List.of(BETWEEN_PRUNINGS, settings.topology(), settings.paths(), settings.audit())));
        }
    }

    private void attempt(String task, Runnable step) {
        if (!leading) {
            return;
        }
        try {
            step.run();
            failing.remove(task);
        } catch (RuntimeException | OutOfMemoryError e) {
            if (leading && failing.add(task)) {
                LOG.warn("cannot {}, and will try again: {}", task, e.getMessage());
            }
        }
    }
}
