package dev.waymark.db.policy;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.Pause;
import dev.waymark.db.sql.Columns;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "pause")
class PauseRow {
    static final int ID = 1;

    @Id
    private int id;

    private @Nullable String reason;
    private Instant since = Instant.EPOCH;

    protected PauseRow() {}

    PauseRow(Pause pause) {
        id = ID;
        reason = Columns.optional(pause.getReason());
        since = Instant.ofEpochMilli(Timestamps.toMillis(pause.getSince()));
    }

    Pause toPause() {
        return Pause.newBuilder()
                .setPaused(id == ID)
                .setReason(Columns.unescape(reason))
                .setSince(Timestamps.fromMillis(since.toEpochMilli()))
                .build();
    }
}
