package dev.waymark.controller.history;

import dev.waymark.api.v1.PathChange;
import dev.waymark.controller.policy.Planner;
import dev.waymark.db.history.ScriptedPaths;
import java.util.HashMap;
import java.util.List;

/** The tracer and the log of a term, on a store in memory. */
public final class Traced {
    private final ScriptedPaths store = new ScriptedPaths();

    /** What a term records while the steps run, as "policy CAUSE reason". */
    public List<String> during(Planner planner, Runnable steps) {
        int known = store.rows.size();
        try (PathLog log = new PathLog(store, outcomes -> new HashMap<>(), 1, PathLog.MOST_WAITING);
                PathTracer tracer =
                        new PathTracer(log::add, planner.engine().topology().version())) {
            planner.trace(tracer);
            steps.run();
            planner.trace(null);
        }
        return store.rows.stream()
                .skip(known)
                .map(row -> row.getPolicy() + " " + row.getCause() + " " + row.getReason())
                .toList();
    }

    public List<PathChange> rows() {
        return store.rows;
    }
}
