package dev.waymark.controller.policy;

import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.ListProtectionGroupsResponse;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.db.declared.Declarations;
import dev.waymark.db.protection.StoredGroup;
import dev.waymark.path.PathEngine;
import dev.waymark.path.protection.Groups;
import dev.waymark.push.Headends;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/** Stores protection groups, and has their context tables and backups installed. */
@Component
public class ProtectionGroups {
    /** A group after a put, and whether the put created it. */
    public record Put(ProtectionGroup group, boolean created) {}

    private final Ledger ledger;
    private final Turns turns;
    private final Planner planner;
    private final Installations installations;

    ProtectionGroups(Ledger ledger, Turns turns, Planner planner, Headends headends) {
        this.ledger = ledger;
        this.turns = turns;
        this.planner = planner;
        installations = new Installations(headends);
    }

    /** Returns once the group and its context are committed, and the protected policies are computed with it. */
    public Put put(ProtectionGroup request, boolean allowUnknown) {
        ProtectionGroup declared = GroupRules.checked(request);
        String name = declared.getName();
        return inTurn(() -> {
            Map<String, StoredGroup> all = stored();
            StoredGroup before = all.get(name);
            all.put(
                    name,
                    before != null && isSamePair(before.group(), declared)
                            ? new StoredGroup(
                                    declared.toBuilder()
                                            .setStatus(before.group().getStatus())
                                            .build(),
                                    before.claimedAt())
                            : new StoredGroup(
                                    declared.toBuilder()
                                            .setStatus(ProtectionGroup.Status.getDefaultInstance())
                                            .build(),
                                    Instant.now().truncatedTo(ChronoUnit.MICROS)));
            GroupPlan tried = planner.tryGroups(all.values());
            ProtectionGroup.Status status =
                    Objects.requireNonNull(tried.byName().get(name)).getStatus();
            boolean repeated = Objects.equals(before, all.get(name));
            if (status.hasError()
                    && !repeated
                    && !allowUnknown
                    && !tried.engine().topology().nodes().isEmpty()) {
                throw new WaymarkException(
                        status.getError().getCode(), status.getError().getMessage());
            }
            List<StoredGroup> changed = tried.changedSince(planner.groups().stored());
            if (!changed.isEmpty()) {
                ledger.commit(Declarations.Change.ofGroups(changed, List.of()));
            }
            planner.regroup(tried.stored());
            return new Put(get(name), before == null);
        });
    }

    public void delete(String name) {
        inTurn(() -> {
            ProtectionGroup deleted = find(planner.groups(), name);
            ledger.commit(Declarations.Change.ofGroups(List.of(), List.of(name)));
            Map<String, StoredGroup> all = stored();
            all.remove(name);
            planner.regroup(all.values());
            return deleted;
        });
    }

    public ProtectionGroup get(String name) {
        GroupPlan groups = planner.groups();
        return withInstallations(groups, find(groups, name));
    }

    /** In the order of their names. */
    public ListProtectionGroupsResponse list() {
        GroupPlan groups = planner.groups();
        ListProtectionGroupsResponse.Builder list = ListProtectionGroupsResponse.newBuilder();
        groups.byName().values().forEach(group -> list.addGroups(withInstallations(groups, group)));
        return list.build();
    }

    private <T> T inTurn(Supplier<T> change) {
        return turns.write(() -> planner.inTurn(change));
    }

    private Map<String, StoredGroup> stored() {
        Map<String, StoredGroup> all = new HashMap<>();
        planner.groups().stored().forEach(each -> all.put(each.group().getName(), each));
        return all;
    }

    private boolean isSamePair(ProtectionGroup one, ProtectionGroup other) {
        return one.getDataplane() == other.getDataplane()
                && router(planner.engine(), one.getEgress()).equals(router(planner.engine(), other.getEgress()))
                && router(planner.engine(), one.getProtector()).equals(router(planner.engine(), other.getProtector()));
    }

    private static String router(PathEngine engine, String written) {
        return engine.nodeName(written).orElse(written);
    }

    private static ProtectionGroup find(GroupPlan groups, String name) {
        ProtectionGroup group = groups.byName().get(name);
        if (group == null) {
            throw WaymarkException.notFound("no protection group is named " + Text.quoted(name)
                    + Suggestions.nearest(name, groups.byName().keySet()));
        }
        return group;
    }

    private ProtectionGroup withInstallations(GroupPlan groups, ProtectionGroup group) {
        ProtectionGroup.Builder shown = group.toBuilder();
        Groups.context(group).stream()
                .flatMap(context -> groups.duties(
                        router(groups.engine(), group.getEgress()),
                        router(groups.engine(), group.getProtector()),
                        context))
                .forEach(duty -> shown.getStatusBuilder().addInstallations(installations.of(duty)));
        return shown.build();
    }
}
