package dev.waymark.db.declared;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.protobuf.Message;
import dev.waymark.api.v1.AuditEntry;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.db.audit.AuditLog;
import dev.waymark.db.policy.PolicyStore;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.protection.GroupStore;
import dev.waymark.db.protection.StoredGroup;
import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Notes in the audit log what a transaction is about to change. What the controller allocates is no change of the operator's. */
record DeclarationAudit(
        AuditLog log, EntityManager entities, PolicyStore policies, GroupStore groups, DrainRows drains) {
    private static final int BATCH = 1000;

    void note(Declarations.Change change) {
        for (List<String> names : Iterables.partition(change.deletedPolicies(), BATCH)) {
            record(AuditEntry.Kind.POLICY, names, storedPolicies(names), Map.of());
        }
        for (List<StoredPolicy> batch : Iterables.partition(change.policies(), BATCH)) {
            Map<String, Policy> after = byName(batch);
            record(AuditEntry.Kind.POLICY, after.keySet(), storedPolicies(after.keySet()), after);
        }
        if (change.hasDrains()) {
            Map<String, Drain> after = declaredDrains(change.drains());
            record(
                    AuditEntry.Kind.DRAIN,
                    Iterables.concat(change.deletedDrains(), after.keySet()),
                    declaredDrains(drains.all()),
                    after);
        }
        if (change.hasGroups()) {
            Map<String, ProtectionGroup> after = declared(change.groups());
            record(
                    AuditEntry.Kind.GROUP,
                    Iterables.concat(change.deletedGroups(), after.keySet()),
                    declared(groups.groups()),
                    after);
        }
    }

    void note(Pause next) {
        record(AuditEntry.Kind.PAUSE, List.of(""), Map.of("", policies.pause()), Map.of("", next));
    }

    /** The rows that were read are about to be replaced, which the session must not know better. */
    private void record(
            AuditEntry.Kind kind,
            Iterable<String> names,
            Map<String, ? extends Message> before,
            Map<String, ? extends Message> after) {
        entities.clear();
        log.record(
                Iterables.transform(names, name -> new AuditLog.Change(kind, name, before.get(name), after.get(name))));
    }

    private Map<String, Policy> storedPolicies(Collection<String> names) {
        return byName(policies.policies(names));
    }

    private static Map<String, Policy> byName(List<StoredPolicy> stored) {
        return Maps.uniqueIndex(Lists.transform(stored, StoredPolicy::policy), Policy::getName);
    }

    private static Map<String, ProtectionGroup> declared(Collection<StoredGroup> stored) {
        return Maps.uniqueIndex(
                Iterables.transform(
                        stored, each -> each.group().toBuilder().clearStatus().build()),
                ProtectionGroup::getName);
    }

    private static Map<String, Drain> declaredDrains(Collection<Drain> stored) {
        return Maps.uniqueIndex(
                Iterables.transform(
                        stored, each -> each.toBuilder().clearStatus().build()),
                Drain::getName);
    }
}
