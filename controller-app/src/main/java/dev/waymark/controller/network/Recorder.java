package dev.waymark.controller.network;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.controller.replica.Poller;
import dev.waymark.db.graph.NewVersion;
import dev.waymark.db.graph.TopologyStore;
import dev.waymark.topology.Topology;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores a term's live topologies behind their use, so that a slow or absent database holds up no repair. */
final class Recorder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);

    /** After a crash, versions go on this far ahead of the stored one. */
    static final long RESERVE = 10_000;

    private final TopologyStore store;
    private final Unstored unstored;
    private final AtomicLong lastVersion;

    /** It never waits for the database, so whole topologies do not pile up. */
    private final ExecutorService differ = Executors.newSingleThreadExecutor(new ThreadFactoryBuilder()
            .setNameFormat("topology-differ")
            .setDaemon(true)
            .build());

    private final Poller writer = new Poller("topology-recorder", this::writeAndRefill);
    private boolean unreadable;
    private boolean failing;

    Recorder(TopologyStore store) {
        this.store = store;
        long first = store.reserve(RESERVE);
        lastVersion = new AtomicLong(first - 1);
        unstored = new Unstored(store.newest(), first);
        writer.start();
    }

    /** Gives the topology its version. */
    Topology record(Topology topology) {
        Topology numbered = topology.withVersion(lastVersion.incrementAndGet());
        Instant now = Instant.now();
        differ.execute(() -> prepare(() -> unstored.add(numbered, now)));
        return numbered;
    }

    boolean hasStoredAll() {
        return unstored.chain().versions().isEmpty();
    }

    /** Tries once more to store what waits. */
    @Override
    public void close() {
        writer.close();
        differ.execute(() -> prepare(unstored::admit));
        differ.shutdown();
        Uninterruptibles.awaitTerminationUninterruptibly(differ);
        if (!write()) {
            LOG.warn(
                    "topology versions up to {} were used, and {} of them are not stored",
                    lastVersion.get(),
                    unstored.chain().versions().size());
            return;
        }
        try {
            store.release(lastVersion.get());
        } catch (WaymarkException e) {
            LOG.warn("cannot give back the reserved topology versions: {}", e.getMessage());
        }
    }

    private void prepare(BooleanSupplier step) {
        try {
            if (step.getAsBoolean()) {
                unreadable = false;
                writer.ring();
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!unreadable) {
                LOG.error("a topology version is left out of the history, and is used all the same", e);
            }
            unreadable = true;
        }
    }

    private void writeAndRefill() {
        if (write()) {
            differ.execute(() -> prepare(unstored::admitIfRoom));
        }
    }

    private boolean write() {
        Unstored.Chain chain = unstored.chain();
        if (chain.versions().isEmpty()) {
            return true;
        }
        try {
            store(chain);
            unstored.remove(chain);
            failing = false;
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!failing) {
                LOG.warn(
                        "cannot store topology version {} yet, which is used all the same: {}",
                        chain.last().version(),
                        e.getMessage());
            }
            failing = true;
        }
        return !failing;
    }

    /** A database that has failed over to a standby of its own may have lost the versions that the chain begins at. */
    private void store(Unstored.Chain chain) {
        Topology last = chain.last();
        if (!store.append(chain.versions(), last, last.version() + RESERVE)) {
            List<NewVersion> leap = List.of(unstored.after(store.load(), last, Instant.now()));
            if (!store.append(leap, last, last.version() + RESERVE)) {
                throw new WaymarkException(Failure.Code.CONFLICT, "the database has a later version");
            }
        }
    }
}
