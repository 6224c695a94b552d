package dev.waymark.controller.history;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.PathChange;
import dev.waymark.api.v1.PolicyPath;
import dev.waymark.controller.replica.Poller;
import dev.waymark.db.audit.AuditLog;
import dev.waymark.db.history.PathChangeStore;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores one term's path changes in the background. A change is held against the path that was last recorded, and is dropped if it is
 * none. Past the bound, only each policy's newest change waits.
 */
final class PathLog implements AutoCloseable {
    static final int MOST_WAITING = 50_000;
    private static final Logger LOG = LoggerFactory.getLogger(PathLog.class);
    private static final int BATCH = 5000;

    private final PathChangeStore store;
    private final Function<List<AuditLog.Outcome>, Map<AuditLog.Outcome, String>> editors;
    private final long epoch;
    private final int mostWaiting;
    private final Poller writer = new Poller("path-log", this::attempt);
    private final Deque<Draft> waiting = new ArrayDeque<>();
    private final Map<String, Draft> folded = new LinkedHashMap<>();

    private List<Draft> taken = List.of();
    private long serial;
    private boolean failing;

    /** Whether the commit of what is taken was asked for, and its answer may have been lost. */
    private boolean inDoubt;

    PathLog(
            PathChangeStore store,
            Function<List<AuditLog.Outcome>, Map<AuditLog.Outcome, String>> editors,
            long epoch,
            int mostWaiting) {
        this.store = store;
        this.editors = editors;
        this.epoch = epoch;
        this.mostWaiting = mostWaiting;
        writer.start();
    }

    synchronized void add(Draft draft) {
        if (waiting.size() < mostWaiting && folded.isEmpty()) {
            waiting.add(draft);
        } else {
            Draft replaced = folded.put(draft.change().getPolicy(), draft);
            draft.change().setSkipped(replaced == null ? 0 : replaced.change().getSkipped() + 1);
        }
        writer.ring();
    }

    /** Tries once more to store what waits. */
    @Override
    public void close() {
        writer.close();
        attempt();
    }

    private void attempt() {
        try {
            write();
            failing = false;
        } catch (WaymarkException e) {
            if (!failing) {
                LOG.warn("cannot store the policies' path changes yet: {}", e.getMessage());
            }
            failing = true;
        }
    }

    private void write() {
        if (inDoubt && store.lastSerial(epoch) == serial) {
            taken = List.of();
        }
        inDoubt = false;
        for (taken = taken.isEmpty() ? take() : taken; !taken.isEmpty(); taken = take()) {
            List<PathChange> changes = real(taken);
            if (!changes.isEmpty()) {
                inDoubt = true;
                store.record(epoch, changes);
                inDoubt = false;
            }
        }
    }

    private synchronized List<Draft> take() {
        if (waiting.isEmpty()) {
            folded.values().stream()
                    .sorted(Comparator.comparing(draft -> draft.change().getTime(), Timestamps.comparator()))
                    .forEach(waiting::add);
            folded.clear();
        }
        List<Draft> batch = new ArrayList<>();
        while (batch.size() < BATCH && !waiting.isEmpty()) {
            batch.add(waiting.remove());
        }
        return batch;
    }

    private List<PathChange> real(List<Draft> drafts) {
        Map<String, PolicyPath> last = store.lastPaths(
                drafts.stream().map(draft -> draft.change().getPolicy()).collect(Collectors.toSet()));
        Map<AuditLog.Outcome, String> actors = editors.apply(
                drafts.stream().map(Draft::edit).filter(Objects::nonNull).toList());
        List<PathChange> changes = new ArrayList<>();
        for (Draft draft : drafts) {
            PathChange.Builder change = draft.change().clone();
            PolicyPath after = change.hasAfter() ? change.getAfter() : null;
            PolicyPath before = after == null ? last.remove(change.getPolicy()) : last.put(change.getPolicy(), after);
            if (!Objects.equals(stacks(before), stacks(after))) {
                Optional.ofNullable(before).ifPresent(change::setBefore);
                Optional.ofNullable(actors.get(draft.edit()))
                        .ifPresent(actor -> change.setActor(actor).setReason(change.getReason() + " by " + actor));
                changes.add(change.setId(++serial).build());
            }
        }
        return changes;
    }

    private static @Nullable PolicyPath stacks(@Nullable PolicyPath path) {
        return path == null
                ? null
                : path.toBuilder().clearMetrics().clearError().build();
    }
}
