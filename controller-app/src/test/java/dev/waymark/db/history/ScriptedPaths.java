package dev.waymark.db.history;

import com.google.common.collect.Iterables;
import dev.waymark.api.v1.PathChange;
import dev.waymark.api.v1.PolicyPath;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Path changes in memory. A test says what each write meets before and after its commit. */
public final class ScriptedPaths extends PathChangeStore {
    public final List<PathChange> rows = new CopyOnWriteArrayList<>();
    public volatile Runnable beforeCommit = () -> {};
    public volatile Runnable afterCommit = () -> {};

    public ScriptedPaths() {
        super(null, null);
    }

    @Override
    public Map<String, PolicyPath> lastPaths(Collection<String> policies) {
        Map<String, PolicyPath> last = new HashMap<>();
        rows.forEach(row -> last.compute(row.getPolicy(), (policy, before) -> row.hasAfter() ? row.getAfter() : null));
        return last;
    }

    @Override
    public long lastSerial(long epoch) {
        return Iterables.getLast(rows, PathChange.getDefaultInstance()).getId();
    }

    @Override
    public void record(long epoch, List<PathChange> changes) {
        beforeCommit.run();
        rows.addAll(changes);
        afterCommit.run();
    }
}
