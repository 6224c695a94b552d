package dev.waymark.db.declared;

import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Pause;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.protection.StoredGroup;
import dev.waymark.db.sql.News;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Policies, protection groups, drains and the pause, as every replica may write them. Each change is committed when its method returns. */
public interface Declarations {
    /** It has all the groups, or null if none has changed; and the same for the drains. */
    record Update(
            News<String, StoredPolicy> policies,
            @Nullable List<StoredGroup> groups,
            @Nullable List<Drain> drains) {
        public long revision() {
            return policies.revision();
        }
    }

    /** All or nothing. A name that nothing has is passed over. */
    record Change(
            Collection<StoredPolicy> policies,
            Collection<String> deletedPolicies,
            Collection<StoredGroup> groups,
            Collection<String> deletedGroups,
            Collection<Drain> drains,
            Collection<String> deletedDrains) {
        public static Change ofPolicies(Collection<StoredPolicy> puts, Collection<String> deletes) {
            return new Change(puts, deletes, List.of(), List.of(), List.of(), List.of());
        }

        public static Change ofGroups(Collection<StoredGroup> puts, Collection<String> deletes) {
            return new Change(List.of(), List.of(), puts, deletes, List.of(), List.of());
        }

        public static Change ofDrains(Collection<Drain> puts, Collection<String> deletes) {
            return new Change(List.of(), List.of(), List.of(), List.of(), puts, deletes);
        }

        public boolean hasGroups() {
            return !groups.isEmpty() || !deletedGroups.isEmpty();
        }

        public boolean hasDrains() {
            return !drains.isEmpty() || !deletedDrains.isEmpty();
        }
    }

    /** What was committed after a revision, or all with {@link Journal#NONE}. */
    Update since(long revision);

    /** Makes an operator's change as the revision after the given one. False, with nothing changed, if that is not the newest. */
    boolean commit(long revision, Change change);

    /** The same for bindings and contexts that the leader gives out. False also on a replica that does not lead. */
    boolean allocate(long revision, Change change);

    boolean mayAllocate();

    /** Fails at once while the database is known to be away. */
    void requireReachable();

    /** Runs work while the other replicas' writers wait, so that a long one is not overtaken again and again. */
    <T> T inTurn(Supplier<T> work);

    Pause pause();

    void pause(Pause state);
}
