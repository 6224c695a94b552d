package dev.waymark.db.sql;

import com.google.common.base.Throwables;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.db.lease.Lease;
import dev.waymark.db.lease.Notices;
import dev.waymark.db.postgres.Database;
import jakarta.persistence.PersistenceException;
import java.util.Objects;
import java.util.function.Supplier;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/** Runs work in a transaction, or in the one that is open, and gives any trouble with the database as {@code UNAVAILABLE}. */
@Component
public class Transactions {
    private final Database database;
    private final Lease lease;
    private final JdbcClient sql;
    private final TransactionTemplate writing;
    private final TransactionTemplate reading;

    Transactions(Database database, Lease lease, JdbcClient sql, PlatformTransactionManager manager) {
        this.database = database;
        this.lease = lease;
        this.sql = sql;
        writing = new TransactionTemplate(manager);
        reading = new TransactionTemplate(manager);
        reading.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
    }

    /** Returns after the commit. */
    public <T> T call(Supplier<T> work) {
        return call(writing, work);
    }

    public void run(Runnable work) {
        call(returning(work));
    }

    /** All its queries see the same commits. */
    public <T> T read(Supplier<T> work) {
        return call(reading, work);
    }

    /**
     * For what the leader alone writes. It commits before any later epoch begins, or not at all, and the other replicas hear of it.
     *
     * @throws WaymarkException on a replica that does not lead
     */
    public <T> T asLeader(Supplier<T> work) {
        long epoch = lease.epoch();
        if (epoch == 0) {
            throw lease.notHeld();
        }
        return call(() -> {
            if (sql.sql("select 1 from epoch where value = ? for key share")
                    .param(epoch)
                    .query()
                    .listOfRows()
                    .isEmpty()) {
                throw new WaymarkException(Failure.Code.UNAVAILABLE, "another replica has taken the lead");
            }
            announce(Notices.Topic.LEADER);
            return work.get();
        });
    }

    public void asLeader(Runnable work) {
        asLeader(returning(work));
    }

    /** The other replicas hear of the open transaction when it commits. */
    public void announce(Notices.Topic topic) {
        sql.sql("select pg_notify(?, ?)")
                .params(Notices.CHANNEL, topic.payload(database.replica()))
                .query()
                .listOfRows();
    }

    private static Supplier<Boolean> returning(Runnable work) {
        return () -> {
            work.run();
            return true;
        };
    }

    private <T> T call(TransactionTemplate template, Supplier<T> work) {
        database.requireReachable();
        try {
            return Objects.requireNonNull(template.execute(status -> work.get()));
        } catch (DataAccessException | TransactionException | PersistenceException e) {
            String cause = String.valueOf(Throwables.getRootCause(e).getMessage())
                    .lines()
                    .findFirst()
                    .orElse("");
            throw new WaymarkException(Failure.Code.UNAVAILABLE, "the database failed: " + Text.printable(cause), e);
        }
    }
}
