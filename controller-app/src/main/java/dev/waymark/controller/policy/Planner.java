package dev.waymark.controller.policy;

import com.google.common.collect.Maps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.db.policy.PolicyStore;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.protection.GroupStore;
import dev.waymark.db.protection.StoredGroup;
import dev.waymark.path.PathEngine;
import dev.waymark.path.protection.Duty;
import dev.waymark.path.protection.Reserved;
import dev.waymark.push.Headends;
import dev.waymark.topology.Topology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Derives what every router should have from the snapshot, the policies and the groups. Changes take turns, and readers take no lock. */
@Component
public class Planner {
    private static final Logger LOG = LoggerFactory.getLogger(Planner.class);

    private final PolicyStore policyStore;
    private final GroupStore groupStore;
    private final Headends headends;
    private final PathTimer timer;
    private volatile GroupPlan groups = GroupPlan.of(new PathEngine(Topology.EMPTY), List.of(), Reserved.NONE);
    private final RepairHold hold = new RepairHold();
    private volatile Plan plan;

    Planner(PolicyStore policyStore, GroupStore groupStore, Headends headends, PathTimer timer) {
        this.policyStore = policyStore;
        this.groupStore = groupStore;
        this.headends = headends;
        this.timer = timer;
        plan = new Plan(groups.engine(), timer, List.of(), Map.of());
    }

    /** The newest snapshot, with the protection groups. */
    public PathEngine engine() {
        return groups.engine();
    }

    public Coverage coverage() {
        return groups.coverage();
    }

    /** Computes what is stored on the first snapshot. Routers are told nothing before this. */
    public synchronized void start(PathEngine engine) {
        replan(engine, policyStore.policies(), groupStore.groups());
    }

    /** Computes everything on a new snapshot. Only what differs is pushed. */
    public synchronized void recompute(PathEngine engine) {
        replan(engine, plan.stored(), groups.stored());
    }

    /** The same for a live snapshot. A repair that its change sets off stays installed until the given time. */
    public synchronized void follow(PathEngine engine, Instant holdRepairsUntil) {
        hold.note(groups, plan, engine.topology(), holdRepairsUntil);
        recompute(engine);
    }

    /** Withdraws the repairs whose time is over. */
    public synchronized void releaseRepairs(Instant now) {
        if (hold.expire(now)) {
            publish();
        }
    }

    Plan plan() {
        return plan;
    }

    GroupPlan groups() {
        return groups;
    }

    synchronized <T> T inTurn(Supplier<T> change) {
        return change.get();
    }

    /** What other groups would come to on the present snapshot. */
    GroupPlan tryGroups(Collection<StoredGroup> others) {
        return GroupPlan.of(engine(), others, reserved(plan.stored(), groups.stored()));
    }

    /** Goes on with other groups, which are stored. Of the paths, only protected ones to their egresses depend on them. */
    void regroup(Collection<StoredGroup> stored) {
        GroupPlan next = settle(engine(), stored, reserved(plan.stored(), groups.stored()));
        Set<String> egresses = next.egressesThatDifferFrom(groups);
        Map<String, Computed> unaffected = Maps.filterValues(plan.byName(), policy -> {
            PathRequest request = policy.stored().policy().getPath();
            return !request.getProtectEgress()
                    || engine().nodeName(request.getTo())
                            .filter(egress -> !egresses.contains(egress))
                            .isPresent();
        });
        adopt(next, plan.stored(), unaffected);
    }

    private void replan(PathEngine engine, List<StoredPolicy> policies, List<StoredGroup> stored) {
        adopt(settle(engine, stored, reserved(policies, stored)), policies, Map.of());
    }

    /** No router hears of a context before it is committed. */
    private GroupPlan settle(PathEngine engine, Collection<StoredGroup> stored, Reserved reserved) {
        GroupPlan settled = GroupPlan.of(engine, stored, reserved);
        List<StoredGroup> changed = settled.changedSince(stored);
        try {
            if (!changed.isEmpty()) {
                groupStore.put(changed);
            }
            return settled;
        } catch (WaymarkException e) {
            LOG.warn("cannot store the new contexts of protection groups: {}", e.getMessage());
            Set<String> names =
                    changed.stream().map(each -> each.group().getName()).collect(Collectors.toSet());
            return GroupPlan.without(engine, stored, reserved, names, e.toFailure());
        }
    }

    private void adopt(GroupPlan nextGroups, List<StoredPolicy> policies, Map<String, Computed> known) {
        groups = nextGroups;
        plan = new Plan(nextGroups.engine(), timer, policies, known);
        publish();
    }

    private void publish() {
        Map<String, List<RouterEntry>> desired = new HashMap<>();
        for (Duty duty : groups.dutiesByEgress().values()) {
            desired.computeIfAbsent(duty.router(), absent -> new ArrayList<>()).add(duty.entry());
        }
        for (Computed policy : plan.byName().values()) {
            if (policy instanceof Computed.Routed routed) {
                desired.computeIfAbsent(routed.identity().headend(), absent -> new ArrayList<>())
                        .add(routed.desired());
            }
        }
        hold.addTo(desired, plan);
        headends.desireAll(plan.engine()::nodeName, desired);
    }

    private Reserved reserved(List<StoredPolicy> policies, List<StoredGroup> before) {
        return Reservations.of(policies, before, headends.installed());
    }
}
