package dev.waymark.db.postgres;

import com.google.common.collect.MapMaker;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Collections;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.AbstractDriverBasedDataSource;

/** The PostgreSQL that this process uses, perhaps with other replicas. */
public final class Database implements AutoCloseable {
    /** Followed by the replica's ID, it names the sessions that may hold locks. */
    public static final String SESSION_PREFIX = "waymark ";

    private final UUID replica = UUID.randomUUID();
    private final Login login;
    private final @Nullable EmbeddedPostgres server;
    private final Set<Connection> connections =
            Collections.newSetFromMap(new MapMaker().weakKeys().makeMap());
    private volatile String absence = "";
    private boolean closed;

    private Database(Login login, @Nullable EmbeddedPostgres server) {
        this.login = login;
        this.server = server;
    }

    /** Starts the server in a data directory, which it first sets up if need be. */
    public static Database embedded(DataDirectory directory) {
        EmbeddedPostgres server = EmbeddedPostgres.start(directory.path());
        try {
            return new Database(server.login(), server).tried();
        } catch (WaymarkException e) {
            server.stop();
            throw e;
        }
    }

    public static Database external(Login login) {
        if (!login.url().startsWith("jdbc:postgresql:")) {
            throw WaymarkException.badRequest(
                    "spring.datasource.url must begin with jdbc:postgresql:, and is " + login);
        }
        return new Database(login, null).tried();
    }

    public Login login() {
        return login;
    }

    /** Stands for this process, and for no other before or after it. */
    public UUID replica() {
        return replica;
    }

    /** The lock of its data directory keeps every other controller from an embedded database. */
    public boolean isEmbedded() {
        return server != null;
    }

    /** The statement that begins each session. An answered write must be on disk, whatever the server's default. */
    private String sessionSetup() {
        return """
                select set_config(name, wanted, false)
                from (values ('application_name', '%s'), ('idle_session_timeout', '0'),
                      ('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'))) as s (name, wanted)
                join pg_settings using (name)""".formatted(SESSION_PREFIX + replica);
    }

    /** A connection outside the pool, which gives up on a server that is silent for that long. */
    public Connection connect(Duration patience) throws SQLException {
        startIfDead();
        Properties properties = login.driverProperties();
        String seconds = Long.toString(Math.max(1, patience.toSeconds()));
        properties.setProperty("socketTimeout", seconds);
        properties.setProperty("connectTimeout", Long.toString(Math.max(1, Math.min(10, patience.toSeconds()))));
        return open(properties);
    }

    /** Where the pool gets its connections. */
    public DataSource source() {
        return new AbstractDriverBasedDataSource() {
            @Override
            protected Connection getConnectionFromDriver(Properties unused) throws SQLException {
                return open(login.driverProperties());
            }
        };
    }

    private Connection open(Properties properties) throws SQLException {
        Connection connection = DriverManager.getConnection(login.url(), properties);
        connections.add(connection);
        try (Statement statement = connection.createStatement()) {
            statement.execute(sessionSetup());
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    /** Fails at once while the database is known to be away. An embedded server that has died is started again. */
    public void requireReachable() {
        startIfDead();
        if (server == null && !absence.isEmpty()) {
            throw new WaymarkException(Failure.Code.UNAVAILABLE, absence);
        }
    }

    /** Why the database could not be reached when that was last tried; empty if it could. */
    public String absence() {
        return absence;
    }

    /** A server that has vanished closes no connection, so those who wait on one are freed here. */
    public void noteAbsence(String reason) {
        boolean lost = absence.isEmpty() && !reason.isEmpty();
        absence = reason;
        if (lost && server == null) {
            connections.forEach(Database::abort);
        }
    }

    static void abort(Connection connection) {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException expected) {
            // It is broken already.
        }
    }

    /** The failure in one line, which has no password. */
    public WaymarkException explain(SQLException failure) {
        String cause = String.valueOf(failure.getMessage())
                .replace(login.url(), login.toString())
                .lines()
                .findFirst()
                .orElse("");
        return new WaymarkException(
                Failure.Code.UNAVAILABLE,
                "cannot use the database at " + login + ": " + Text.printable(cause),
                failure);
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (server != null) {
            server.stop();
        }
    }

    private synchronized void startIfDead() {
        if (closed) {
            throw new WaymarkException(Failure.Code.UNAVAILABLE, "the controller is stopping");
        }
        if (server != null) {
            server.ensureRunning();
        }
    }

    private Database tried() {
        try {
            connect(Duration.ofSeconds(20)).close();
            return this;
        } catch (SQLException e) {
            throw explain(e);
        }
    }
}
