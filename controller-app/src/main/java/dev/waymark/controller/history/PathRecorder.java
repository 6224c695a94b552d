package dev.waymark.controller.history;

import dev.waymark.controller.policy.Planner;
import dev.waymark.controller.replica.Duty;
import dev.waymark.db.audit.AuditLog;
import dev.waymark.db.history.PathChangeStore;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Records the path changes of each term. It takes up its duty once the paths have been aligned with what the routers have. */
@Component
@Order(Duty.PROTOCOLS)
class PathRecorder implements Duty {
    private record Term(PathTracer tracer, PathLog log) {}

    private final Planner planner;
    private final PathChangeStore store;
    private final AuditLog audit;
    private @Nullable Term term;

    PathRecorder(Planner planner, PathChangeStore store, AuditLog audit) {
        this.planner = planner;
        this.store = store;
        this.audit = audit;
    }

    @Override
    public void lead(long epoch) {
        List<String> deleted = store.deletedUnrecorded();
        PathLog log = new PathLog(store, audit::actors, epoch, PathLog.MOST_WAITING);
        PathTracer tracer = new PathTracer(log::add, planner.engine().topology().version());
        term = new Term(tracer, log);
        deleted.forEach(tracer::foundDeleted);
        planner.trace(tracer);
    }

    @Override
    public void standDown() {
        planner.trace(null);
        if (term != null) {
            term.tracer.close();
            term.log.close();
            term = null;
        }
    }
}
