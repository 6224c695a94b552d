package dev.waymark.controller.history;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.PathChange;
import dev.waymark.controller.policy.Footing;
import dev.waymark.controller.policy.PathListener;
import dev.waymark.topology.Topology;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works out the causes of path changes on a thread of its own, which never waits for the database. */
final class PathTracer implements PathListener, AutoCloseable {
    private final Consumer<Draft> log;
    private final RecentChanges recent = new RecentChanges();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(new ThreadFactoryBuilder()
            .setNameFormat("path-tracer")
            .setDaemon(true)
            .build());
    private long version;

    PathTracer(Consumer<Draft> log, long version) {
        this.log = log;
        this.version = version;
    }

    void foundDeleted(String policy) {
        note(policy, null, () -> Draft.of(PathChange.Cause.NEW_LEADER, "a new leader found it deleted"));
    }

    @Override
    public void turned(Topology before, Topology after) {
        version = after.version();
        thread.execute(() -> recent.add(before, after));
    }

    @Override
    public void moved(@Nullable Footing before, @Nullable Footing after) {
        note(
                (after != null ? after : Objects.requireNonNull(before))
                        .policy()
                        .getName(),
                after,
                () -> new Causes(recent).explain(before, after));
    }

    @Override
    public void found(Footing footing) {
        note(
                footing.policy().getName(),
                footing,
                () -> Draft.of(PathChange.Cause.NEW_LEADER, "a new leader found it so"));
    }

    /** Returns once all that it has heard of is in the log. */
    @Override
    public void close() {
        thread.shutdown();
        Uninterruptibles.awaitTerminationUninterruptibly(thread);
    }

    private void note(String policy, @Nullable Footing after, Supplier<Draft> cause) {
        long now = System.currentTimeMillis();
        long computedOn = after == null ? version : after.topologyVersion();
        thread.execute(() -> {
            Draft draft = cause.get();
            draft.change().setPolicy(policy).setTime(Timestamps.fromMillis(now)).setTopologyVersion(computedOn);
            if (after != null) {
                draft.change().setAfter(after.path());
            }
            log.accept(draft);
        });
    }
}
