package dev.waymark.controller.policy;

import dev.waymark.api.v1.Repair;
import dev.waymark.path.protection.Duty;
import dev.waymark.push.Headends;
import dev.waymark.topology.Link;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Keeps repairs installed while they carry traffic. A live source shows a failed egress within milliseconds, long before the IGP and BGP
 * have moved the traffic, and a snapshot without the egress has no backup for it and no path to it.
 */
final class RepairHold {
    record Failed(String plr, String egress) {}

    private final Map<Failed, Instant> until = new HashMap<>();
    private List<Duty> installed = List.of();

    static boolean holdsAny(Set<Failed> failed, List<Repair> repairs) {
        return repairs.stream().anyMatch(repair -> failed.contains(new Failed(repair.getPlr(), repair.getEgress())));
    }

    /** Notes the PLRs that lose a link to an egress. */
    void note(GroupPlan groups, Set<String> removedLinks, Instant end) {
        if (groups.dutiesByEgress().isEmpty()) {
            return;
        }
        for (Link link : groups.engine().topology().links()) {
            if (groups.dutiesByEgress().containsKey(link.to()) && removedLinks.contains(link.id())) {
                until.put(new Failed(link.from(), link.to()), end);
            }
        }
    }

    Set<Failed> at(Instant now) {
        until.values().removeIf(end -> !now.isBefore(end));
        return Set.copyOf(until.keySet());
    }

    /** Hands the routers their duties, and withdraws the earlier ones that are not held. */
    void publish(Scene scene, Headends headends) {
        Set<String> egresses = scene.failed().stream().map(Failed::egress).collect(Collectors.toSet());
        Map<List<String>, Duty> duties = new LinkedHashMap<>();
        scene.groups().dutiesByEgress().values().forEach(duty -> duties.put(place(duty), duty));
        for (Duty earlier : installed) {
            if (earlier.entry().hasBackup()
                    ? scene.failed().contains(new Failed(earlier.router(), earlier.egress()))
                    : egresses.contains(earlier.egress())) {
                duties.putIfAbsent(place(earlier), earlier);
            } else if (!duties.containsKey(place(earlier))) {
                headends.withdraw(earlier.router(), earlier.entry().getName());
            }
        }
        installed = List.copyOf(duties.values());
        installed.forEach(duty -> headends.desire(duty.router(), duty.entry()));
    }

    private static List<String> place(Duty duty) {
        return List.of(duty.router(), duty.entry().getName());
    }
}
