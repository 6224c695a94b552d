package dev.waymark.controller.policy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Pause;
import dev.waymark.controller.access.Caller;
import dev.waymark.db.declared.Declarations;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.protection.StoredGroup;
import dev.waymark.db.sql.News;
import dev.waymark.topology.change.Change;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Declarations in memory, for planners whose every step a test decides. The real store has its own tests, and the failover lab. */
final class Shelf {
    final Map<String, StoredPolicy> rows = new ConcurrentHashMap<>();
    volatile Runnable onNextCommit = () -> {};
    volatile Runnable beforeStoringPause = () -> {};
    volatile Runnable afterReadingPause = () -> {};
    volatile boolean down;
    volatile boolean loseNextAnswer;

    final Map<String, StoredGroup> groups = new ConcurrentHashMap<>();
    final Map<String, Drain> drains = new ConcurrentHashMap<>();
    private final List<Declarations.Change> commits = new CopyOnWriteArrayList<>();
    private volatile Pause pause = Pause.getDefaultInstance();
    volatile String pausedBy = "";

    synchronized void store(Declarations.Change change) {
        change.deletedPolicies().forEach(rows::remove);
        change.policies().forEach(row -> rows.put(row.policy().getName(), row));
        change.deletedGroups().forEach(groups::remove);
        change.groups().forEach(row -> groups.put(row.group().getName(), row));
        change.deletedDrains().forEach(drains::remove);
        change.drains().forEach(row -> drains.put(row.getName(), row));
        commits.add(change);
    }

    Declarations seenBy(BooleanSupplier leads) {
        return new Declarations() {
            @Override
            public Update since(long revision) {
                requireReachable();
                synchronized (Shelf.this) {
                    boolean regrouped =
                            revision < 0 || commits.stream().skip(revision).anyMatch(Change::hasGroups);
                    boolean redrained =
                            revision < 0 || commits.stream().skip(revision).anyMatch(Change::hasDrains);
                    return new Update(
                            new News<>(commits.size(), true, List.copyOf(rows.values()), Set.of()),
                            regrouped ? List.copyOf(groups.values()) : null,
                            redrained ? List.copyOf(drains.values()) : null);
                }
            }

            @Override
            public boolean commit(long revision, Change change) {
                Runnable once = onNextCommit;
                onNextCommit = () -> {};
                once.run();
                requireReachable();
                if (revision != commits.size()) {
                    return false;
                }
                store(change);
                if (loseNextAnswer) {
                    loseNextAnswer = false;
                    throw new WaymarkException(Failure.Code.UNAVAILABLE, "the connection broke");
                }
                return true;
            }

            @Override
            public boolean allocate(long revision, Change change) {
                return mayAllocate() && commit(revision, change);
            }

            @Override
            public boolean mayAllocate() {
                return leads.getAsBoolean();
            }

            @Override
            public void requireReachable() {
                if (down) {
                    throw new WaymarkException(Failure.Code.UNAVAILABLE, "the database failed");
                }
            }

            @Override
            public <T> T inTurn(Supplier<T> work) {
                return work.get();
            }

            @Override
            public Pause pause() {
                requireReachable();
                Pause read = pause;
                afterReadingPause.run();
                return read;
            }

            @Override
            public void pause(Pause state) {
                requireReachable();
                beforeStoringPause.run();
                pause = state;
                pausedBy = Caller.current().name();
            }
        };
    }
}
