package dev.waymark.db.sql;

import com.google.protobuf.Timestamp;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A query on a table that only grows, newest row first. Rows are fetched as they are read, and the server gives up after a while. */
public final class Listing {
    private static final int FETCHED = 50;
    private static final int MOST_ROWS = 1001;
    private static final String LONGEST = "10s";

    private final StringBuilder query;
    private final String key;
    private final List<Object> values = new ArrayList<>();

    /** Of the rows whose key is below the given one. The table has a column {@code made_at}. */
    public Listing(String select, String key, long below) {
        this.key = key;
        query = new StringBuilder(select).append(" where ").append(key).append(" < ?");
        values.add(below);
    }

    /** Adds a condition with one parameter, if it is wanted. */
    public Listing and(boolean wanted, String condition, Object value) {
        if (wanted) {
            query.append(" and ").append(condition);
            values.add(value);
        }
        return this;
    }

    /** A time that is not set is no bound. */
    public Listing between(Timestamp since, Timestamp until) {
        return and(!since.equals(Timestamp.getDefaultInstance()), "made_at >= ?", Times.column(since))
                .and(!until.equals(Timestamp.getDefaultInstance()), "made_at < ?", Times.column(until));
    }

    /** Within the caller's transaction. */
    public <T, R> R read(JdbcClient sql, RowMapper<T> mapper, Function<Iterator<T>, R> reader) {
        sql.sql("set local statement_timeout = '" + LONGEST + "'").update();
        try (Stream<T> rows = sql
                .sql(query + " order by " + key + " desc limit " + MOST_ROWS)
                .withFetchSize(FETCHED)
                .params(values)
                .query(mapper)
                .stream()) {
            return reader.apply(rows.iterator());
        }
    }
}
