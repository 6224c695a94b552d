package dev.waymark.db.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A connection of one's own, which is made when it is needed and dropped when it fails. One thread at a time uses it. */
public final class Line implements AutoCloseable {
    @FunctionalInterface
    public interface Work<T> {
        T on(Connection connection) throws SQLException;
    }

    private final Database database;
    private final Duration patience;
    private final String setup;
    private volatile @Nullable Connection connection;

    /** The statement is run on each new connection. */
    public Line(Database database, Duration patience, String setup) {
        this.database = database;
        this.patience = patience;
        this.setup = setup;
    }

    public boolean isOpen() {
        return connection != null;
    }

    /** Throws {@code UNAVAILABLE} for any trouble. */
    public <T> T call(Work<T> work) {
        try {
            Connection open = connection;
            if (open == null) {
                open = database.connect(patience);
                connection = open;
                execute(open, setup);
            }
            return work.on(open);
        } catch (SQLException e) {
            close();
            throw database.explain(e);
        }
    }

    public void execute(String sql) {
        call(open -> execute(open, sql));
    }

    /** Any thread may call it, to end a wait. */
    @Override
    public void close() {
        Connection open = connection;
        connection = null;
        if (open != null) {
            Database.abort(open);
        }
    }

    private static boolean execute(Connection open, String sql) throws SQLException {
        try (Statement statement = open.createStatement()) {
            return statement.execute(sql);
        }
    }
}
