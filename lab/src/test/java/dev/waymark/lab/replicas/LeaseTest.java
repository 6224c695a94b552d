package dev.waymark.lab.replicas;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Throwables;
import dev.waymark.db.lease.Lease;
import dev.waymark.db.lease.LeaseSettings;
import dev.waymark.db.lease.Notices;
import dev.waymark.db.postgres.DataDirectory;
import dev.waymark.db.postgres.Database;
import dev.waymark.db.postgres.Login;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Leases on a real PostgreSQL, with no controller around them. Each test has a schema of its own. */
class LeaseTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final AtomicInteger SCHEMAS = new AtomicInteger();

    private static DataDirectory directory;
    private static Database server;

    @BeforeAll
    static void start(@TempDir Path folder) {
        directory = DataDirectory.lock(folder);
        server = Database.embedded(directory);
    }

    @AfterAll
    static void stop() {
        server.close();
        directory.close();
    }

    private static Login newSchema() {
        String schema = "test" + SCHEMAS.incrementAndGet();
        Flyway.configure().dataSource(server.source()).schemas(schema).load().migrate();
        Login login = server.login();
        return new Login(login.url() + "?currentSchema=" + schema, login.user(), login.password());
    }

    private static final class Holder implements AutoCloseable {
        final Database database;
        final Notices notices;
        final Lease lease;

        Holder(Login login, Duration length) {
            database = Database.external(login);
            notices = new Notices(database);
            lease = new Lease(database, new LeaseSettings("holder", "", length), notices);
        }

        /** With a lease so long that only the test ends a term. */
        Holder(Login login) {
            this(login, Duration.ofHours(1));
        }

        void awaitTermAfter(long epoch) {
            eventually(PATIENCE, () -> {
                lease.conclude();
                assertThat(lease.epoch()).isGreaterThan(epoch);
            });
        }

        @Override
        public void close() {
            lease.close();
            notices.close();
            database.close();
        }
    }

    private static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** As when a firewall loses its state. No other replica would help, since this one is never silent for a lease. */
    @Test
    void aReplicaEndsTheSessionsThatACutHasLeftWithItsLocks() throws Exception {
        Login login = newSchema();
        try (Relay relay = new Relay(login);
                Holder holder = new Holder(relay.login(), LeaseSettings.DEFAULT_LENGTH);
                Connection writing = holder.database.source().getConnection();
                Connection other = server.connect(PATIENCE)) {
            execute(writing, "select pg_advisory_lock(1); begin; select from epoch for key share");
            long epoch = holder.lease.epoch();

            relay.forgetConnections();

            assertThat(catchThrowable(() -> execute(writing, "commit")))
                    .isInstanceOf(SQLException.class)
                    .extracting(Throwables::getRootCause)
                    .as("it is not left to its own timeout")
                    .isNotInstanceOf(SocketTimeoutException.class);
            execute(other, "select pg_advisory_lock(1)");
            holder.lease.resign(epoch);
            holder.awaitTermAfter(epoch);
        }
    }

    @Test
    void aReplicaThatIsStartingLeavesTheLeaseToOthers() {
        Login login = newSchema();
        try (Holder first = new Holder(login)) {
            long epoch = first.lease.epoch();
            assertThat(epoch).isPositive();
            first.lease.resign(epoch);

            try (Holder starting = new Holder(login)) {
                assertThat(starting.lease.isHeld()).isFalse();
                starting.awaitTermAfter(epoch);
            }
        }
    }

    @Test
    void aLostLeaderIsRememberedUntilASuccessorHasMadeUpForIt() {
        Login login = newSchema();
        try (Holder lost = new Holder(login)) {
            assertThat(lost.lease.wasHandedOver()).isTrue();
            lost.lease.resign(lost.lease.epoch());
        }
        try (Holder brief = new Holder(login)) {
            assertThat(brief.lease.isHeld()).isTrue();
        }
        try (Holder next = new Holder(login)) {
            assertThat(next.lease.wasHandedOver()).isFalse();
            next.lease.noteGoodOrder(true);
        }
        try (Holder last = new Holder(login)) {
            assertThat(last.lease.wasHandedOver()).isTrue();
        }
    }
}
