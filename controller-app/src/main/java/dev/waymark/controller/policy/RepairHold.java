package dev.waymark.controller.policy;

import dev.waymark.api.v1.RouterEntry;
import dev.waymark.path.protection.Duty;
import dev.waymark.topology.Link;
import dev.waymark.topology.Topology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps repairs installed while they carry traffic. A live source shows a failed egress within milliseconds, long before the IGP and BGP
 * have moved the traffic, and a snapshot without the egress has no backup for it and no path to it.
 */
final class RepairHold {
    private record Failed(String plr, String egress) {}

    private final Map<Failed, Instant> until = new HashMap<>();
    private List<Duty> duties = List.of();
    private List<Computed.Routed> policies = List.of();

    /** Notes the PLRs that lose a link to an egress with the next topology. */
    void note(GroupPlan groups, Plan plan, Topology next, Instant end) {
        Set<String> remaining = next.links().stream().map(Link::id).collect(Collectors.toSet());
        for (Link link : groups.engine().topology().links()) {
            if (groups.dutiesByEgress().containsKey(link.to()) && !remaining.contains(link.id())) {
                until.put(new Failed(link.from(), link.to()), end);
            }
        }
        duties = Stream.concat(groups.dutiesByEgress().values().stream(), duties.stream())
                .toList();
        policies = Stream.concat(
                        plan.byName().values().stream()
                                .filter(Computed.Routed.class::isInstance)
                                .map(Computed.Routed.class::cast),
                        policies.stream())
                .toList();
    }

    /** Whether a hold has ended. */
    boolean expire(Instant now) {
        return until.values().removeIf(end -> !now.isBefore(end));
    }

    /** Adds what is held to the entries of a plan, by router. What the plan has anew, or the operator has changed, is let go. */
    void addTo(Map<String, List<RouterEntry>> desired, Plan plan) {
        if (until.isEmpty()) {
            duties = List.of();
            policies = List.of();
            return;
        }
        Set<String> egresses = until.keySet().stream().map(Failed::egress).collect(Collectors.toSet());
        duties = duties.stream()
                .filter(duty -> duty.entry().hasBackup()
                        ? until.containsKey(new Failed(duty.router(), duty.egress()))
                        : egresses.contains(duty.egress()))
                .filter(duty -> add(desired, duty.router(), duty.entry()))
                .toList();
        policies = policies.stream()
                .filter(policy -> plan.byName().get(policy.name()) instanceof Computed.Unrouted now
                        && now.stored().equals(policy.stored()))
                .filter(policy -> policy.path().getRepairsList().stream()
                        .anyMatch(repair -> until.containsKey(new Failed(repair.getPlr(), repair.getEgress()))))
                .filter(policy -> add(desired, policy.identity().headend(), policy.desired()))
                .toList();
    }

    private static boolean add(Map<String, List<RouterEntry>> desired, String router, RouterEntry entry) {
        List<RouterEntry> entries = desired.computeIfAbsent(router, absent -> new ArrayList<>());
        return entries.stream().noneMatch(other -> other.getName().equals(entry.getName())) && entries.add(entry);
    }
}
