package dev.waymark.controller.policy;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Export;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.ImportExportResponse;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.db.declared.Declarations;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.protection.StoredGroup;
import dev.waymark.db.sql.Times;
import dev.waymark.path.query.Sid;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/**
 * Makes the stored policies, groups and drains those of an export, with the bindings and contexts that routers already have. What was once in
 * force together is not held against the topology again: any clash is settled as when a new topology brings one about.
 */
@Component
public class Restoration {
    /** Checked, and by name. */
    public record Declared(
            Map<String, StoredPolicy> policies, Map<String, StoredGroup> groups, Map<String, Drain> drains) {}

    private final Declarations store;
    private final Ledger ledger;
    private final Turns turns;
    private final Planner planner;

    Restoration(Declarations store, Ledger ledger, Turns turns, Planner planner) {
        this.store = store;
        this.ledger = ledger;
        this.turns = turns;
        this.planner = planner;
    }

    /** An error names the policy, group or drain that is wrong. */
    public static Declared read(Export export) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.MICROS);
        Map<String, StoredPolicy> policies = new LinkedHashMap<>();
        for (Export.PolicyItem item : export.getPoliciesList()) {
            String name = item.getPolicy().getName();
            Fields.require(
                    policies.put(name, Trial.about(name, () -> policy(item, now))) == null,
                    "the policy " + name + " is given twice");
        }
        Map<String, StoredGroup> groups = new LinkedHashMap<>();
        for (Export.GroupItem item : export.getGroupsList()) {
            String name = item.getGroup().getName();
            try {
                Fields.require(groups.put(name, group(item, now)) == null, "it is given twice");
            } catch (WaymarkException e) {
                throw e.at("group " + Text.quoted(name));
            }
        }
        Map<String, Drain> drains = new LinkedHashMap<>();
        DrainRules.requireRoom(export.getDrainsList().stream());
        for (Drain drain : export.getDrainsList()) {
            try {
                Fields.require(drains.put(drain.getName(), drain(drain, now)) == null, "it is given twice");
            } catch (WaymarkException e) {
                throw e.at("drain " + Text.quoted(drain.getName()));
            }
        }
        return new Declared(policies, groups, drains);
    }

    /**
     * Commits all or nothing, and returns once the policies are computed. What is already declared alike stays as it is.
     *
     * @param first runs once all has been checked, before the commit
     */
    public ImportExportResponse.Builder restore(Declared wanted, boolean replace, boolean dryRun, Runnable first) {
        return turns.write(() -> {
            Map<String, StoredPolicy> present = planner.plan
                    .policies()
                    .map(Computed::intent)
                    .filter(intent -> !intent.isDelegated())
                    .collect(Collectors.toMap(Intent::name, Intent::stored));
            Step<StoredPolicy> policies = Step.between(present, wanted.policies, StoredPolicy::policy);
            Step<StoredGroup> groups = Step.between(
                    Maps.uniqueIndex(
                            planner.groups().stored(), each -> each.group().getName()),
                    wanted.groups,
                    each -> each.group().toBuilder().clearStatus().build());
            Step<Drain> drains = Step.between(
                    Maps.uniqueIndex(planner.plan.scene().closures().drains(), Drain::getName),
                    wanted.drains,
                    DrainRules::declared);
            if (!replace) {
                policies.requireOnlyAdds("policy");
                groups.requireOnlyAdds("protection group");
                drains.requireOnlyAdds("drain");
            }
            new Trial(planner.plan, policies.deletes)
                    .requireFit(policies.puts.stream().map(Intent::of).toList());
            if (!dryRun) {
                first.run();
                if (!(policies.isEmpty() && groups.isEmpty() && drains.isEmpty())
                        && !store.commit(
                                ledger.revision(),
                                new Declarations.Change(
                                        sparing(policies),
                                        policies.deletes,
                                        groups.puts,
                                        groups.deletes,
                                        drains.puts,
                                        drains.deletes))) {
                    throw new Ledger.Outdated();
                }
                turns.catchUp();
            }
            return ImportExportResponse.newBuilder()
                    .setPolicies(policies.count())
                    .setGroups(groups.count())
                    .setDrains(drains.count());
        });
    }

    /** A policy that stays keeps its binding, and one from the export that has the same gets another. */
    private List<StoredPolicy> sparing(Step<StoredPolicy> step) {
        Function<StoredPolicy, Optional<Claims.Traffic>> binding = stored -> {
            Intent intent = Intent.of(stored);
            return intent.allocated()
                    .map(sid ->
                            new Claims.Traffic(Seat.of(intent, planner.engine()).headend(), sid));
        };
        Set<Claims.Traffic> taken = step.kept.stream()
                .flatMap(stored -> binding.apply(stored).stream())
                .collect(Collectors.toSet());
        return step.puts.stream()
                .map(stored -> binding.apply(stored).filter(taken::contains).isPresent()
                        ? new StoredPolicy(stored.policy(), stored.claimedAt())
                        : stored)
                .toList();
    }

    private static StoredPolicy policy(Export.PolicyItem item, Instant now) {
        Intent intent = Intent.of(new StoredPolicy(
                PolicyRules.checked(item.getPolicy()),
                item.hasClaimTime() ? Times.column(item.getClaimTime()).toInstant() : now));
        Optional<Sid> allocated = Fields.sid(
                "allocated",
                item.getAllocatedSid().isEmpty() ? Dataplane.MPLS : Dataplane.SRV6,
                item.hasAllocatedLabel(),
                item.getAllocatedLabel(),
                item.getAllocatedSid());
        return allocated
                .filter(sid -> intent.wantsAllocation())
                .map(intent::withAllocated)
                .orElse(intent)
                .stored();
    }

    private static StoredGroup group(Export.GroupItem item, Instant now) {
        ProtectionGroup.Status given = item.getGroup().getStatus();
        ProtectionGroup.Builder group = GroupRules.checked(item.getGroup()).toBuilder();
        ProtectionGroup.Status.Builder status = group.getStatusBuilder();
        Fields.sid(
                        "context",
                        group.getDataplane(),
                        given.hasContextLabel(),
                        given.getContextLabel(),
                        given.getMirrorSid())
                .ifPresent(sid -> sid.writeTo(status::setContextLabel, status::setMirrorSid));
        for (String sid : given.getEgressEndSidsList()) {
            Fields.sid("egressEnd", Dataplane.SRV6, false, 0, sid)
                    .ifPresent(end -> status.addEgressEndSids(end.toSegment().getSid()));
        }
        return new StoredGroup(
                group.build(),
                item.hasClaimTime() ? Times.column(item.getClaimTime()).toInstant() : now);
    }

    private static Drain drain(Drain given, Instant now) {
        Drain.Status status = given.getStatus();
        return DrainRules.stored(
                DrainRules.checked(given),
                Times.message(
                        status.hasSince() ? Times.column(status.getSince()).toInstant() : now));
    }

    private record Step<T>(List<T> puts, SortedSet<String> updates, SortedSet<String> deletes, List<T> kept) {
        static <T> Step<T> between(Map<String, T> present, Map<String, T> wanted, Function<T, ?> declared) {
            Step<T> step = new Step<>(
                    new ArrayList<>(),
                    new TreeSet<>(),
                    new TreeSet<>(Sets.difference(present.keySet(), wanted.keySet())),
                    new ArrayList<>());
            wanted.forEach((name, item) -> {
                T had = present.get(name);
                if (had != null && declared.apply(had).equals(declared.apply(item))) {
                    step.kept.add(had);
                    return;
                }
                step.puts.add(item);
                if (had != null) {
                    step.updates.add(name);
                }
            });
            return step;
        }

        boolean isEmpty() {
            return puts.isEmpty() && deletes.isEmpty();
        }

        void requireOnlyAdds(String noun) {
            if (!updates.isEmpty() || !deletes.isEmpty()) {
                throw new WaymarkException(
                        Failure.Code.CONFLICT,
                        "the controller has the " + noun + " "
                                + (deletes.isEmpty()
                                        ? updates.first() + " in another form than the export"
                                        : deletes.first() + ", which the export lacks")
                                + "; import with replace to change " + updates.size() + " and delete "
                                + deletes.size());
            }
        }

        ImportExportResponse.Count count() {
            return ImportExportResponse.Count.newBuilder()
                    .setCreated(puts.size() - updates.size())
                    .setUpdated(updates.size())
                    .setDeleted(deletes.size())
                    .setUnchanged(kept.size())
                    .build();
        }
    }
}
