package dev.waymark.push.pcep.session;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dev.waymark.push.Requests;
import dev.waymark.push.pcep.message.Dialect;
import dev.waymark.push.pcep.message.Report;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The LSPs that a router has reported in this session. */
final class Lsps {
    static final int MOST = 20_000;
    static final long MOST_OCTETS = 48L << 20;

    private final Dialect dialect;
    private final Map<Integer, Lsp> byId = new LinkedHashMap<>();
    private final SetMultimap<String, Lsp> byEntry = LinkedHashMultimap.create();
    private final SetMultimap<Claim, Lsp> byClaim = LinkedHashMultimap.create();
    private long octets;

    Lsps(Dialect dialect) {
        this.dialect = dialect;
    }

    /** Takes a report, and gives the LSP that it has added, changed or removed. */
    @Nullable
    Lsp apply(Report report) {
        Lsp lsp = byId.get(report.id());
        if (lsp == null) {
            return report.removed() ? null : add(report);
        }
        int instance = report.instance();
        boolean another = instance != 0 && lsp.report.instance() != 0 && instance != lsp.report.instance();
        if (another && (report.removed() || (instance == lsp.superseded && report.srpId() == 0))) {
            return null;
        }
        octets -= lsp.report.weight();
        Claim.of(lsp).forEach(claim -> byClaim.remove(claim, lsp));
        lsp.superseded = another ? lsp.report.instance() : lsp.superseded;
        lsp.emptiedBy = report.srpId() >= lsp.emptiedBy ? 0 : lsp.emptiedBy;
        lsp.report = report.after(lsp.report, dialect);
        if (report.removed()) {
            byId.remove(report.id());
            byEntry.remove(lsp.entry(), lsp);
        } else {
            count(lsp);
        }
        return lsp;
    }

    boolean has(int id) {
        return byId.containsKey(id);
    }

    boolean isOverfull() {
        return byId.size() > MOST || octets > MOST_OCTETS;
    }

    Collection<Lsp> all() {
        return byId.values();
    }

    /** More than one only where Waymark's own policy has left several. */
    Set<Lsp> of(String entry) {
        return byEntry.get(entry);
    }

    Set<Lsp> holding(Claim claim) {
        return byClaim.get(claim);
    }

    /** FRR clears the C flag while an LSP has no path. */
    private Lsp add(Report report) {
        boolean created = report.createdByPce() || (dialect == Dialect.FRR && !report.hasPath());
        Lsp lsp = OwnName.parse(report.name())
                .filter(name -> created)
                .map(name -> new Lsp(name.policy(), true, report))
                .orElseGet(() -> new Lsp(unusedName(report), false, report));
        byId.put(report.id(), lsp);
        byEntry.put(lsp.entry(), lsp);
        count(lsp);
        return lsp;
    }

    private void count(Lsp lsp) {
        octets += lsp.report.weight();
        Claim.of(lsp).forEach(claim -> byClaim.put(claim, lsp));
    }

    /** FRR's names need not be unique. */
    private String unusedName(Report report) {
        String name = report.name();
        while (name.isEmpty() || byEntry.containsKey(Requests.entryName(name))) {
            name += "#" + report.id();
        }
        return name;
    }
}
