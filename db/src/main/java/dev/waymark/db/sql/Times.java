package dev.waymark.db.sql;

import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/** Times as columns hold them. History is stored to the millisecond, so a time that is shown can be asked for again. */
public final class Times {
    private Times() {}

    public static Timestamp message(Instant time) {
        return Timestamps.fromMillis(time.toEpochMilli());
    }

    public static OffsetDateTime column(Instant time) {
        return time.atOffset(ZoneOffset.UTC);
    }

    public static OffsetDateTime column(Timestamp time) {
        if (!Timestamps.isValid(time)) {
            throw WaymarkException.badRequest(
                    "a time must be in the years 1 to 9999, with its nanoseconds below a second");
        }
        return column(Instant.ofEpochSecond(time.getSeconds(), time.getNanos()).truncatedTo(ChronoUnit.MICROS));
    }

    public static Timestamp read(ResultSet row, String column) throws SQLException {
        return message(row.getObject(column, OffsetDateTime.class).toInstant());
    }
}
