package dev.waymark.push;

import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.PendingChange;
import dev.waymark.api.v1.RouterEntry;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What one router should have, beside what it last said.
 *
 * @param strangers the entries that it named when it connected, and has had no instruction for
 */
record Differences(
        String headend, Map<String, RouterEntry> desired, Map<String, HeadendReport> reports, Set<String> strangers) {
    Stream<PendingChange> changes() {
        return Stream.of(desired.keySet(), reports.keySet(), strangers)
                .flatMap(Set::stream)
                .distinct()
                .sorted()
                .flatMap(name -> change(name).stream());
    }

    HeadendStatus count(HeadendStatus.Builder status) {
        changes().forEach(change -> {
            HeadendReport report = report(change.getName());
            if (!report.getRefusal().isEmpty() && report.getRefused().equals(change.getWanted())) {
                status.setRefused(status.getRefused() + 1);
            } else {
                status.setPending(status.getPending() + 1);
            }
        });
        long installed = desired.keySet().stream()
                .filter(name -> report(name).hasInstalled() && change(name).isEmpty())
                .count();
        return status.setInstalled((int) installed).build();
    }

    private Optional<PendingChange> change(String name) {
        RouterEntry wanted = desired.get(name);
        HeadendReport report = report(name);
        boolean settled = wanted == null
                ? !report.hasInstalled() && !strangers.contains(name)
                : Headends.isAsItIs(wanted) || report.getInstalled().equals(wanted);
        if (settled) {
            return Optional.empty();
        }
        PendingChange.Builder change =
                PendingChange.newBuilder().setHeadend(headend).setName(name);
        if (report.hasInstalled()) {
            change.setInstalled(report.getInstalled());
        }
        return Optional.of((wanted == null ? change : change.setWanted(wanted)).build());
    }

    private HeadendReport report(String name) {
        return reports.getOrDefault(name, HeadendReport.getDefaultInstance());
    }
}
