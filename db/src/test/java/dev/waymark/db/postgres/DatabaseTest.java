package dev.waymark.db.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseTest {
    private static DataDirectory directory;

    @BeforeAll
    static void lock(@TempDir Path parent) {
        directory = DataDirectory.lock(parent.resolve("an operator's data"));
    }

    @AfterAll
    static void unlock() {
        directory.close();
    }

    @Test
    void theEmbeddedServerIsDurableAndWantsItsPassword() throws Exception {
        try (Database database = Database.embedded(directory)) {
            Login login = database.login();
            assertThat(
                            query(
                                    login,
                                    "select concat_ws(' ', current_setting('fsync'), current_setting('synchronous_commit'), current_setting('listen_addresses'))"))
                    .isEqualTo("on on 127.0.0.1");
            assertThat(query(login, "select string_agg(distinct auth_method, ' ') from pg_hba_file_rules"))
                    .isEqualTo("scram-sha-256");
            assertThat(Files.getPosixFilePermissions(directory.path().resolve("postgres.password")))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
            assertThatThrownBy(() -> Database.external(new Login(login.url() + "?password=secret", login.user(), "")))
                    .hasMessageContaining("password authentication failed")
                    .hasMessageNotContaining("secret");
        }
    }

    @Test
    void aSecondControllerIsRefusedTheDirectory() throws Exception {
        try (Database database = Database.embedded(directory)) {
            assertThatThrownBy(() -> DataDirectory.lock(directory.path()))
                    .hasMessageStartingWith("another controller is using the data directory");
            assertThat(query(database.login(), "select 1")).isEqualTo("1");
        }
    }

    @Test
    void anOrphanedServerIsStoppedAndItsDataKept() throws Exception {
        Login orphan = EmbeddedPostgres.start(directory.path()).login();
        query(orphan, "select lo_from_bytea(4711, 'kept')");

        try (Database database = Database.embedded(directory)) {
            assertThat(query(database.login(), "select convert_from(lo_get(4711), 'UTF8')"))
                    .isEqualTo("kept");
        }
        assertThat(directory.path().resolve("postgres/postmaster.pid")).doesNotExist();
    }

    @Test
    void whatACrashLeftBehindIsCleared() throws Exception {
        Database.embedded(directory).close();
        Path halfMade = Files.createDirectories(directory.path().resolve("waymark-incomplete-1/base"));
        Files.writeString(
                directory.path().resolve("postgres/postmaster.pid"),
                ProcessHandle.current().pid() + "\n");

        try (Database database = Database.embedded(directory)) {
            assertThat(query(database.login(), "select 1")).isEqualTo("1");
            assertThat(halfMade).doesNotExist();
        }
    }

    private static String query(Login login, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(login.url(), login.driverProperties());
                Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            assertThat(result.next()).isTrue();
            return result.getString(1);
        }
    }
}
