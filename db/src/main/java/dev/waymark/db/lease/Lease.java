package dev.waymark.db.lease;

import com.google.common.base.Throwables;
import com.google.common.base.Ticker;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.ListReplicasResponse;
import dev.waymark.api.v1.Replica;
import dev.waymark.db.postgres.Database;
import dev.waymark.db.postgres.Line;
import java.net.SocketTimeoutException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes the lease when it is free, and renews it, on a thread and a connection of its own. The holder counts its time from before each
 * request and stops a beat early, so it has stopped by the time that the database would give the lease to another.
 */
public final class Lease implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Lease.class);

    /** Nothing depends on its answering in time. */
    private static final Duration EMBEDDED_PATIENCE = Duration.ofMinutes(1);

    private final Database database;
    private final LeaseSettings settings;
    private final Notices notices;
    private final Line line;
    private final Ticker ticker = Ticker.systemTicker();
    private final Tenure tenure = new Tenure(ticker);
    private final Semaphore bell = new Semaphore(0);
    private final Thread thread = new Thread(this::run, "lease");
    private volatile ListReplicasResponse seen = ListReplicasResponse.getDefaultInstance();
    private volatile boolean handedOver;
    private volatile boolean inGoodOrder;
    private volatile boolean starting = true;
    private volatile boolean closed;
    private long abstainUntil = ticker.read();

    /** The last term, until it is concluded. */
    private final AtomicLong unconcluded = new AtomicLong();

    /** Has tried for the lease when it returns. */
    public Lease(Database database, LeaseSettings settings, Notices notices) {
        this.database = database;
        this.settings = settings;
        this.notices = notices;
        // Without a name of its own, the session is not ended with those of a silent replica, and can say that it is
        // back.
        line = new Line(
                database,
                database.isEmbedded() ? EMBEDDED_PATIENCE : settings.length().dividedBy(2),
                "set application_name = 'waymark'; set lock_timeout = "
                        + settings.beat().dividedBy(2).toMillis());
        beat(database.isEmbedded());
        notices.subscribe(Notices.Topic.LEASE, bell::release);
        thread.setDaemon(true);
        thread.start();
    }

    /** The epoch of the term that this replica now holds, or 0. */
    public long epoch() {
        return tenure.epoch();
    }

    public boolean isHeld() {
        return epoch() != 0;
    }

    /** How long a term is sure to last: 0 once it is over, and {@code Long.MAX_VALUE} with an embedded database. */
    public long remainingMillis(long epoch) {
        return tenure.remainingMillis(epoch);
    }

    /** Whether the leader before the present term stopped in good order, with all that it knew stored. */
    public boolean wasHandedOver() {
        return handedOver;
    }

    /** Says whether routers are known to have heard of nothing that is not stored. A term begins as the one before it ended. */
    public void noteGoodOrder(boolean known) {
        inGoodOrder = known;
    }

    /** As the database last showed them. */
    public ListReplicasResponse replicas() {
        String absence = database.absence();
        ListReplicasResponse last = seen;
        if (absence.isEmpty()) {
            return last;
        }
        ListReplicasResponse.Builder alone = last.toBuilder().clearReplicas().setDatabaseProblem(absence);
        last.getReplicasList().stream()
                .filter(Replica::getAnswering)
                .forEach(own -> alone.addReplicas(
                        own.toBuilder().setRole(isHeld() ? Replica.Role.LEADER : Replica.Role.FOLLOWER)));
        return alone.build();
    }

    /** The error for what only the leader can do. It says which replica that is. */
    public WaymarkException notHeld() {
        ListReplicasResponse known = replicas();
        String leader = known.getReplicasList().stream()
                .filter(replica -> replica.getRole() == Replica.Role.LEADER && !replica.getAnswering())
                .map(replica ->
                        replica.getName() + " does" + (replica.getUrl().isEmpty() ? "" : ", at " + replica.getUrl()))
                .findFirst()
                .orElse(known.getDatabaseProblem().isEmpty() ? "none does at the moment" : known.getDatabaseProblem());
        return new WaymarkException(
                Failure.Code.UNAVAILABLE,
                Text.printable("the replica " + settings.name() + " does not lead; " + leader));
    }

    /**
     * Says that nothing is left of a term that is over. No other is taken before, since a late write of the old term would pass the fence
     * under the new epoch. Until the first call the replica is starting, and leaves the lease to any other, which may be able to lead at once.
     */
    public void conclude() {
        boolean first = starting;
        starting = false;
        long last = unconcluded.get();
        if ((last != 0 && last != epoch() && unconcluded.compareAndSet(last, 0)) || (first && last == 0)) {
            bell.release();
        }
    }

    /** Gives up a term that cannot be served, and leaves the next to another replica if there is one. */
    public synchronized void resign(long epoch) {
        if (epoch() == epoch) {
            abstainUntil = ticker.read() + settings.length().toNanos();
            release(false);
        }
    }

    /** Another replica can take over at once. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        bell.release();
        Uninterruptibles.joinUninterruptibly(thread);
        synchronized (this) {
            if (database.absence().isEmpty()) {
                release(inGoodOrder);
                attempt(table -> {
                    table.leave();
                    return true;
                });
            }
            tenure.end();
            line.close();
        }
    }

    @FunctionalInterface
    private interface Step {
        boolean on(LeaseTable table) throws SQLException;
    }

    private void run() {
        while (true) {
            if (Uninterruptibles.tryAcquireUninterruptibly(bell, settings.beat())) {
                bell.drainPermits();
            }
            if (closed) {
                return;
            }
            beat(false);
        }
    }

    private synchronized void beat(boolean byForce) {
        long before = epoch();
        attempt(table -> {
            if (before != 0) {
                renew(table, before);
            }
            table.attend();
            table.evictSilent();
            table.evictAbandoned(database.sessions());
            if (unconcluded.get() == 0
                    && ticker.read() - abstainUntil >= 0
                    && (byForce || !starting || !table.hasCompany())) {
                acquire(table, byForce);
            }
            seen = table.replicas();
            return true;
        });
        if (epoch() != before) {
            notices.ring(Notices.Topic.LEADER);
        }
    }

    private void renew(LeaseTable table, long epoch) throws SQLException {
        long until = safeUntil();
        if (table.renew(epoch)) {
            tenure.extend(until);
        } else {
            tenure.end();
        }
    }

    private void acquire(LeaseTable table, boolean byForce) throws SQLException {
        long until = safeUntil();
        table.acquire(byForce).ifPresent(grant -> {
            handedOver = grant.handedOver();
            inGoodOrder = handedOver;
            tenure.begin(grant.epoch(), until, database.isEmbedded());
            unconcluded.set(grant.epoch());
        });
    }

    private long safeUntil() {
        return ticker.read() + settings.length().minus(settings.beat()).toNanos();
    }

    /** Routers may go on obeying for as long as they were promised, so the sessions with them must have ended first. */
    private void release(boolean handingOver) {
        long epoch = epoch();
        tenure.end();
        if (epoch != 0) {
            attempt(table -> {
                table.release(epoch, handingOver);
                return true;
            });
        }
    }

    /** A connection that has broken since the last beat says nothing of the database, so a new one is tried at once. */
    private void attempt(Step step) {
        boolean reused = line.isOpen();
        String absence = "";
        try {
            line.call(connection -> step.on(new LeaseTable(connection, database.replica(), settings)));
        } catch (RuntimeException | OutOfMemoryError e) {
            line.close();
            if (reused) {
                if (Throwables.getRootCause(e) instanceof SocketTimeoutException) {
                    // What has silenced one connection, such as a firewall that has lost its state, has likely silenced
                    // all.
                    database.dropConnections();
                }
                attempt(step);
                return;
            }
            absence = String.valueOf(e.getMessage());
        }
        if (absence.isEmpty() && !database.absence().isEmpty()) {
            LOG.info("the database is back");
        } else if (!absence.isEmpty() && database.absence().isEmpty()) {
            LOG.warn("{}; writes are refused until it is back", absence);
        }
        database.noteAbsence(absence);
    }
}
