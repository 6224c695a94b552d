package dev.waymark.lab.deploy;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.db.postgres.DataDirectory;
import dev.waymark.db.postgres.Database;
import dev.waymark.db.postgres.Login;
import dev.waymark.lab.listeners.Daemon;
import dev.waymark.lab.listeners.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;

/** A PostgreSQL server on a machine of the lab, which others reach over link 3. It ends with the machine. */
final class ExternalPostgres {
    /** With all that a shell, Kubernetes or Spring might take for its own. */
    private static final String PASSWORD = "p\"a ss$(POD_NAME)$$\\${HOME}${a:b}#{1}";

    private final Machine machine;
    private final Login owner;

    ExternalPostgres(Machine machine) throws IOException {
        this.machine = machine;
        Path data = machine.folder().resolve("data");
        owner = machine.call(() -> initialise(data));
        Files.writeString(data.resolve("postgres/pg_hba.conf"), "host all all all scram-sha-256\n");
        Daemon server = machine.start(
                "postgres",
                "sh",
                "-ec",
                "cd \"$1\"; exec unshare -U postgres-programs-*/bin/postgres -D postgres -h '*' -k ''",
                "sh",
                data.toString());
        eventually(() -> assertThat(server.log()).contains("ready to accept connections"));
    }

    /** Makes a user with an empty database, and returns the Secret that leads to it. */
    Map<String, String> secret(String name) {
        String url = "jdbc:postgresql://10.0.3." + machine.number() + "/";
        return machine.call(() -> {
            try (Connection connection = DriverManager.getConnection(url + "postgres", owner.user(), owner.password());
                    Statement statement = connection.createStatement()) {
                statement.execute("create user " + name + " password '" + PASSWORD + "'");
                statement.execute("create database " + name + " owner " + name);
                return Map.of("url", url + name, "username", name, "password", PASSWORD);
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    private static Login initialise(Path data) {
        try (DataDirectory directory = DataDirectory.lock(data);
                Database database = Database.embedded(directory)) {
            return database.login();
        }
    }
}
