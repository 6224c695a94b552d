package dev.waymark.db.sql;

import java.time.Instant;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Deletes the old rows of a table that has the columns {@code id} and {@code made_at}, a few at a time. */
public final class Expiry {
    private static final int AT_A_TIME = 10_000;

    private Expiry() {}

    /** Only on the leader. Gives whether more may be left. */
    public static boolean delete(Transactions transactions, JdbcClient sql, String table, Instant before) {
        return transactions.asLeader(
                        () -> sql.sql("delete from %s where id in (select id from %<s where made_at < ? limit ?)"
                                        .formatted(table))
                                .params(Times.column(before), AT_A_TIME)
                                .update())
                == AT_A_TIME;
    }
}
