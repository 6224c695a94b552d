package dev.waymark.db.status;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.db.sql.Columns;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

@Entity
@Immutable
@Table(name = "headend_report")
class ReportRow {
    @Id
    private UUID id = new UUID(0, 0);

    private String headend = "";
    private String name = "";
    private @Nullable String installed;
    private @Nullable Instant installedAt;
    private @Nullable String refusal;
    private @Nullable String refused;

    protected ReportRow() {}

    ReportRow(HeadendReport report) {
        id = id(report);
        headend = Columns.escape(report.getHeadend());
        name = Columns.escape(report.getName());
        installed = Columns.json(report.getInstalled());
        installedAt =
                report.hasInstalled() ? Instant.ofEpochMilli(Timestamps.toMillis(report.getInstalledTime())) : null;
        refusal = Columns.optional(report.getRefusal());
        refused = Columns.json(report.getRefused());
    }

    static UUID id(HeadendReport report) {
        String key = Columns.escape(report.getHeadend()) + '\0' + Columns.escape(report.getName());
        return UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8));
    }

    HeadendReport toReport() {
        HeadendReport.Builder report = HeadendReport.newBuilder()
                .setHeadend(Columns.unescape(headend))
                .setName(Columns.unescape(name))
                .setRefusal(Columns.unescape(refusal));
        if (installedAt != null) {
            report.setInstalled(Columns.merge(installed, RouterEntry.newBuilder()))
                    .setInstalledTime(Timestamps.fromMillis(installedAt.toEpochMilli()));
        }
        if (refused != null) {
            report.setRefused(Columns.merge(refused, RouterEntry.newBuilder()));
        }
        return report.build();
    }
}
