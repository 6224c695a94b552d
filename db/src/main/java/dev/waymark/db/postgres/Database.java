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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.AbstractDriverBasedDataSource;

/** The PostgreSQL that this process uses, perhaps with other replicas. */
public final class Database implements AutoCloseable {
    /** Followed by the replica's ID and a number, it names the sessions that may hold locks. */
    public static final String SESSION_PREFIX = "waymark ";

    private final UUID replica = UUID.randomUUID();
    private final Login login;
    private final @Nullable EmbeddedPostgres server;
    private final Map<Connection, Long> connections = new MapMaker().weakKeys().makeMap();
    private final Object numbering = new Object();
    private long lastSession;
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
    private String sessionSetup(long number) {
        return """
                select set_config(name, wanted, false)
                from (values ('application_name', '%s'), ('idle_session_timeout', '0'),
                      ('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'))) as s (name, wanted)
                join pg_settings using (name)""".formatted(SESSION_PREFIX + replica + " " + number);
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
        long number;
        synchronized (numbering) {
            number = ++lastSession;
            connections.put(connection, number);
        }
        try (Statement statement = connection.createStatement()) {
            statement.execute(sessionSetup(number));
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    /** Of the sessions up to the last, this process has given up all that are not open. */
    public record Sessions(long last, List<Long> open) {}

    public Sessions sessions() throws SQLException {
        synchronized (numbering) {
            List<Long> open = new ArrayList<>();
            for (Map.Entry<Connection, Long> each : connections.entrySet()) {
                if (!each.getKey().isClosed()) {
                    open.add(each.getValue());
                }
            }
            return new Sessions(lastSession, open);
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

    public void noteAbsence(String reason) {
        boolean lost = absence.isEmpty() && !reason.isEmpty();
        absence = reason;
        if (lost) {
            dropConnections();
        }
    }

    /** A server that has vanished closes no connection, so those who wait on one are freed here. */
    public void dropConnections() {
        if (server == null) {
            connections.keySet().forEach(Database::abort);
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
