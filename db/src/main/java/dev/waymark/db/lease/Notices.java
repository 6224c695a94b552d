package dev.waymark.db.lease;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.WaymarkException;
import dev.waymark.db.postgres.Database;
import dev.waymark.db.postgres.Line;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** Hears through LISTEN that another replica has committed something. A notice can be lost, so subscribers also look by the clock. */
public final class Notices implements AutoCloseable {
    public static final String CHANNEL = "waymark";

    public enum Topic {
        /** The lease is free. */
        LEASE,
        /** The leader has stored a topology or a status. */
        LEADER,
        /** A policy, a protection group or the pause has changed. */
        DECLARATIONS,
        /** An API token has been made or revoked. */
        TOKENS;

        public String payload(UUID sender) {
            return name() + " " + sender;
        }
    }

    private static final Duration QUIET = Duration.ofSeconds(5);
    private static final Duration RETRY = Duration.ofMillis(500);

    private record Subscriber(Topic topic, Runnable bell) {}

    private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "notices");
    private final UUID own;
    private final Line line;

    public Notices(Database database) {
        own = database.replica();
        line = new Line(database, QUIET, "listen " + CHANNEL);
        thread.setDaemon(true);
        thread.start();
    }

    /** The bell must not block. */
    public void subscribe(Topic topic, Runnable bell) {
        subscribers.add(new Subscriber(topic, bell));
    }

    @Override
    public void close() {
        closing.countDown();
        line.close();
    }

    void ring(Topic topic) {
        subscribers.stream().filter(each -> each.topic == topic).forEach(each -> each.bell.run());
    }

    private void run() {
        try (line) {
            while (closing.getCount() > 0) {
                try {
                    line.call(this::listen);
                } catch (WaymarkException reportedByTheLease) {
                    if (Uninterruptibles.awaitUninterruptibly(closing, RETRY)) {
                        return;
                    }
                }
            }
        }
    }

    private boolean listen(Connection connection) throws SQLException {
        PGNotification[] heard = connection.unwrap(PGConnection.class).getNotifications((int) QUIET.toMillis());
        if (heard == null || heard.length == 0) {
            // Only a request shows that the server has vanished.
            line.execute("select 1");
            return false;
        }
        for (Topic topic : Topic.values()) {
            if (Arrays.stream(heard)
                    .map(PGNotification::getParameter)
                    .anyMatch(payload -> payload.startsWith(topic.name()) && !payload.equals(topic.payload(own)))) {
                ring(topic);
            }
        }
        return true;
    }
}
