package dev.waymark.controller.policy;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.v1.ControllerMessage;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.db.policy.PolicyStore;
import dev.waymark.push.PushListener;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Counts pushes, and stores the headends' reports in the background, so that a slow or absent database holds up no stream. */
@Component
class PushRecorder implements PushListener, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PushRecorder.class);
    private static final Duration RETRY = Duration.ofSeconds(2);

    private record Key(String headend, String entry) {}

    private final PolicyStore store;
    private final Changes changes;
    private final Map<Key, HeadendReport> unstored = new ConcurrentHashMap<>();
    private final Semaphore work = new Semaphore(0);
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread writer = new Thread(this::writeUntilClosed, "report-writer");
    private final Counter installs;
    private final Counter removals;
    private final Counter acknowledged;
    private final Counter refused;
    private boolean failing;

    PushRecorder(PolicyStore store, Changes changes, MeterRegistry meters) {
        this.changes = changes;
        this.store = store;
        installs = meters.counter("waymark.pushes", "action", "install");
        removals = meters.counter("waymark.pushes", "action", "remove");
        acknowledged = meters.counter("waymark.push.answers", "result", "acknowledged");
        refused = meters.counter("waymark.push.answers", "result", "refused");
        writer.setDaemon(true);
        writer.start();
    }

    @Override
    public void reported(HeadendReport report) {
        unstored.put(new Key(report.getHeadend(), report.getName()), report);
        work.release();
        changes.reported(report);
    }

    @Override
    public void connectionChanged(String headend) {
        changes.connectionChanged(headend);
    }

    @Override
    public void pushed(ControllerMessage.Instruction instruction) {
        (instruction.hasInstall() ? installs : removals).increment();
    }

    @Override
    public void answered(HeadendMessage.Answer answer) {
        (answer.getRefusal().isEmpty() ? acknowledged : refused).increment();
    }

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
        Map<Key, HeadendReport> batch = Map.copyOf(unstored);
        if (batch.isEmpty()) {
            return true;
        }
        try {
            store.record(batch.values());
            batch.forEach(unstored::remove);
            failing = false;
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.warn("cannot store what headends confirmed, and will try again: {}", e.getMessage());
            }
            failing = true;
        }
        return !failing;
    }
}
