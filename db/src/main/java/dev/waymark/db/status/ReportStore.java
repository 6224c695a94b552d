package dev.waymark.db.status;

import com.google.common.collect.Iterables;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.db.sql.Columns;
import dev.waymark.db.sql.Journal;
import dev.waymark.db.sql.News;
import dev.waymark.db.sql.Rows;
import dev.waymark.db.sql.Transactions;
import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What the routers last said of their entries. */
@Component
public class ReportStore {
    private final Transactions transactions;
    private final EntityManager entities;
    private final ReportRepository reports;
    private final Journal journal;

    ReportStore(Transactions transactions, EntityManager entities, ReportRepository reports, JdbcClient sql) {
        this.transactions = transactions;
        this.entities = entities;
        this.reports = reports;
        journal = new Journal(sql, "reports");
    }

    /** A report that is gone has no more than its two names. */
    public News<HeadendReport, HeadendReport> since(long revision) {
        return transactions.read(() -> {
            Journal.Entry missed = journal.since(revision);
            Set<String> keys = missed.keys();
            if (keys == null) {
                return new News<>(
                        missed.revision(),
                        true,
                        reports.findAll().stream().map(ReportRow::toReport).toList(),
                        Set.of());
            }
            Set<HeadendReport> gone =
                    keys.stream().map(ReportStore::blank).collect(Collectors.toCollection(HashSet::new));
            List<HeadendReport> found = reports
                    .findAllById(gone.stream().map(ReportRow::id).toList())
                    .stream()
                    .map(ReportRow::toReport)
                    .toList();
            found.forEach(report -> gone.remove(blank(key(report))));
            return new News<>(missed.revision(), false, found, gone);
        });
    }

    /** Only on the leader. A report with neither an installed entry nor a refusal deletes its row. */
    public void record(Collection<HeadendReport> changed) {
        transactions.asLeader(() -> {
            journal.append(changed.stream().map(ReportStore::key).toList());
            Rows.replace(
                    entities,
                    reports,
                    Iterables.transform(changed, ReportRow::id),
                    Iterables.transform(
                            Iterables.filter(
                                    changed,
                                    report -> report.hasInstalled()
                                            || !report.getRefusal().isEmpty()),
                            ReportRow::new));
        });
    }

    private static String key(HeadendReport report) {
        return Columns.escape(report.getHeadend().length() + ":" + report.getHeadend() + report.getName());
    }

    private static HeadendReport blank(String key) {
        String text = Columns.unescape(key);
        int start = text.indexOf(':') + 1;
        int end = start + Integer.parseInt(text.substring(0, start - 1));
        return HeadendReport.newBuilder()
                .setHeadend(text.substring(start, end))
                .setName(text.substring(end))
                .build();
    }
}
