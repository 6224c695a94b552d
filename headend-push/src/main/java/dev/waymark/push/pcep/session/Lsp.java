package dev.waymark.push.pcep.session;

import com.google.common.collect.Iterables;
import dev.waymark.push.Requests;
import dev.waymark.push.pcep.message.Report;
import dev.waymark.push.pcep.message.Sid;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** One of a router's LSPs, as last reported. */
final class Lsp {
    /** The name of its policy if Waymark created it, and otherwise a name that no other of the router's LSPs has. */
    final String name;

    final boolean own;
    Report report;
    /** The instance that the present one has replaced, or 0. */
    int superseded;
    /** The SRP-ID of the update that took its path away, until a later one is answered. FRR reports nothing of such an update. */
    long emptiedBy;

    Lsp(String name, boolean own, Report report) {
        this.name = name;
        this.own = own;
        this.report = report;
    }

    String entry() {
        return own ? name : Requests.entryName(name);
    }

    /** Several EROs are weighted alternatives, and never parts of one list. */
    boolean shows(List<Sid> route) {
        return emptiedBy == 0 && report.routes().equals(List.of(route));
    }

    boolean hasPath() {
        return emptiedBy == 0 && report.hasPath();
    }

    Set<Sid> bindings() {
        return report.bindings().added();
    }

    String describePath() {
        return hasPath()
                ? report.routes().stream()
                        .limit(4)
                        .map(route -> Iterables.limit(route, 16).toString())
                        .collect(Collectors.joining(" or "))
                : "no path";
    }
}
