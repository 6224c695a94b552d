package dev.waymark.controller.network;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.WaymarkException;
import dev.waymark.db.graph.TopologyStore;
import dev.waymark.topology.Topology;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores live topologies behind their use, so that a slow or absent database holds up no repair. Of several that wait, only the last is
 * stored.
 */
final class Recorder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);

    /** After a crash, versions go on this far ahead of the stored one. */
    static final long RESERVE = 10_000;

    private static final Duration RETRY = Duration.ofSeconds(5);

    /** A write replaces the whole graph, so under churn it rests this many times as long as it took. */
    private static final int REST = 4;

    private final TopologyStore store;
    private final ExecutorService writer = Executors.newSingleThreadExecutor(new ThreadFactoryBuilder()
            .setNameFormat("topology-recorder")
            .setDaemon(true)
            .build());
    private final AtomicReference<@Nullable Topology> waiting = new AtomicReference<>();
    private final AtomicLong lastVersion;
    private final CountDownLatch closing = new CountDownLatch(1);
    private boolean failing;
    private boolean finished;

    Recorder(TopologyStore store) {
        this.store = store;
        lastVersion = new AtomicLong(store.reserve(RESERVE) - 1);
    }

    /** Gives the topology its version. */
    Topology record(Topology topology) {
        Topology numbered = topology.withVersion(lastVersion.incrementAndGet());
        if (waiting.getAndSet(numbered) == null) {
            writer.execute(this::writeAndRest);
        }
        return numbered;
    }

    @Override
    public void close() {
        closing.countDown();
        writer.shutdown();
        Uninterruptibles.awaitTerminationUninterruptibly(writer);
        try {
            store.release(lastVersion.get());
        } catch (WaymarkException e) {
            LOG.warn("cannot give back the reserved topology versions: {}", e.getMessage());
        }
    }

    private void writeAndRest() {
        for (boolean last = false; !finished; ) {
            Topology topology = waiting.get();
            if (topology == null) {
                return;
            }
            Stopwatch taken = Stopwatch.createStarted();
            boolean written = write(topology);
            if (written) {
                waiting.compareAndSet(topology, null);
            }
            if (last) {
                finished = true;
                return;
            }
            last = Uninterruptibles.awaitUninterruptibly(
                    closing, written ? taken.elapsed().multipliedBy(REST) : RETRY);
        }
    }

    private boolean write(Topology topology) {
        try {
            store.record(topology, topology.version() + RESERVE);
            failing = false;
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!failing) {
                LOG.warn(
                        "cannot store topology version {}, which is used all the same: {}",
                        topology.version(),
                        e.getMessage());
            }
            failing = true;
        }
        return !failing;
    }
}
