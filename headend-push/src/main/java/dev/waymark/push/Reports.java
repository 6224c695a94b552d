package dev.waymark.push;

import com.google.common.collect.Maps;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.ControllerMessage;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.RouterEntry;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What each headend last said of each entry. One thread at a time changes it, and readers take no lock. */
final class Reports {
    private static final int LONGEST_REFUSAL = 500;

    private final Map<String, Map<String, HeadendReport>> byHeadend = new ConcurrentHashMap<>();
    private final Map<List<String>, HeadendReport> protecting = new ConcurrentHashMap<>();
    private final PushListener listener;

    Reports(Collection<HeadendReport> remembered, PushListener listener) {
        this.listener = listener;
        remembered.forEach(this::keep);
    }

    HeadendReport get(String headend, String entry) {
        HeadendReport report = at(headend).get(entry);
        return report != null ? report : blank(headend, entry).build();
    }

    Map<String, HeadendReport> at(String headend) {
        return byHeadend.getOrDefault(headend, Map.of());
    }

    Set<String> headends() {
        return Maps.filterValues(byHeadend, reports -> !reports.isEmpty()).keySet();
    }

    static String shortened(String refusal) {
        int[] start = refusal.codePoints().limit(LONGEST_REFUSAL).toArray();
        return Text.printable(new String(start, 0, start.length));
    }

    Stream<HeadendReport> all() {
        return byHeadend.values().stream().flatMap(reports -> reports.values().stream());
    }

    Stream<HeadendReport> protecting() {
        return protecting.values().stream();
    }

    /** Forgets the entries that a headend turns out not to have, such as after a reboot. */
    void keepOnly(String headend, Set<String> installed) {
        for (String entry : of(headend).keySet()) {
            if (!installed.contains(entry)) {
                set(blank(headend, entry).build());
            }
        }
    }

    void replace(Collection<HeadendReport> newer) {
        Set<List<String>> kept = newer.stream()
                .map(report -> List.of(report.getHeadend(), report.getName()))
                .collect(Collectors.toSet());
        all().filter(report -> !kept.contains(List.of(report.getHeadend(), report.getName())))
                .toList()
                .forEach(gone -> set(blank(gone.getHeadend(), gone.getName()).build()));
        newer.forEach(this::set);
    }

    void record(String headend, ControllerMessage.Instruction instruction, HeadendMessage.Answer answer) {
        HeadendReport.Builder report = blank(headend, Outbox.entryOf(instruction));
        if (answer.getRefusal().isEmpty()) {
            if (instruction.hasInstall()) {
                confirm(report, instruction.getInstall());
            }
        } else {
            report.setRefusal(shortened(answer.getRefusal()));
            if (instruction.hasInstall()) {
                report.setRefused(instruction.getInstall());
            }
            if (answer.hasKept()) {
                confirm(report, answer.getKept());
            }
        }
        set(report.build());
    }

    private void confirm(HeadendReport.Builder report, RouterEntry installed) {
        HeadendReport before = get(report.getHeadend(), report.getName());
        report.setInstalled(installed)
                .setInstalledTime(
                        before.getInstalled().equals(installed)
                                ? before.getInstalledTime()
                                : Timestamps.fromMillis(System.currentTimeMillis()));
    }

    void set(HeadendReport report) {
        if (!report.equals(get(report.getHeadend(), report.getName()))) {
            keep(report);
            listener.reported(report);
        }
    }

    private void keep(HeadendReport report) {
        Map<String, HeadendReport> reports = of(report.getHeadend());
        if (report.hasInstalled() || !report.getRefusal().isEmpty()) {
            reports.put(report.getName(), report);
        } else {
            reports.remove(report.getName());
        }
        RouterEntry installed = report.getInstalled();
        boolean protects = installed.hasContextTable()
                || installed.hasBackup()
                || installed.getPolicy().hasBypass();
        protecting.compute(List.of(report.getHeadend(), report.getName()), (key, before) -> protects ? report : null);
    }

    private Map<String, HeadendReport> of(String headend) {
        return byHeadend.computeIfAbsent(headend, absent -> new ConcurrentHashMap<>());
    }

    private static HeadendReport.Builder blank(String headend, String entry) {
        return HeadendReport.newBuilder().setHeadend(headend).setName(entry);
    }
}
