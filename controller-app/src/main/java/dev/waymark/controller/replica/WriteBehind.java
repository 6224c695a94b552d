package dev.waymark.controller.replica;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores the newest value of each key in the background, so that a slow or absent database holds up no caller. It lasts for one term. */
public final class WriteBehind<K, V> implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WriteBehind.class);
    private static final Duration RETRY = Duration.ofSeconds(1);

    private final String what;
    private final Consumer<Map<K, V>> store;
    private final Map<K, V> unstored = new ConcurrentHashMap<>();
    private final Semaphore work = new Semaphore(0);
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread writer = new Thread(this::writeUntilClosed, "write-behind");
    private boolean failing;

    /** @param what names the values in the log */
    public WriteBehind(String what, Consumer<Map<K, V>> store) {
        this.what = what;
        this.store = store;
        writer.setDaemon(true);
        writer.start();
    }

    public void put(K key, V value) {
        unstored.put(key, value);
        work.release();
    }

    /** Tries once more to store what waits. */
    @Override
    public void close() {
        closing.countDown();
        work.release();
        Uninterruptibles.joinUninterruptibly(writer);
        write();
    }

    private void writeUntilClosed() {
        while (closing.getCount() > 0) {
            if (write()) {
                work.acquireUninterruptibly();
            } else if (Uninterruptibles.awaitUninterruptibly(closing, RETRY)) {
                return;
            }
            work.drainPermits();
        }
    }

    private boolean write() {
        Map<K, V> batch = Map.copyOf(unstored);
        if (batch.isEmpty()) {
            return true;
        }
        try {
            store.accept(batch);
            batch.forEach(unstored::remove);
            failing = false;
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!failing) {
                LOG.warn("cannot store {} yet: {}", what, e.getMessage());
            }
            failing = true;
        }
        return !failing;
    }
}
