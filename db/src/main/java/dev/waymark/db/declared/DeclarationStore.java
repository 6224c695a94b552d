package dev.waymark.db.declared;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Pause;
import dev.waymark.db.audit.AuditLog;
import dev.waymark.db.lease.Lease;
import dev.waymark.db.lease.Notices;
import dev.waymark.db.policy.PolicyStore;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.postgres.Database;
import dev.waymark.db.postgres.Line;
import dev.waymark.db.protection.GroupStore;
import dev.waymark.db.sql.Journal;
import dev.waymark.db.sql.News;
import dev.waymark.db.sql.Transactions;
import dev.waymark.topology.change.Change;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
public class DeclarationStore implements Declarations, AutoCloseable {
    /** In the journal, these stand for all groups and all drains. No policy has such a name. */
    private static final String GROUPS = ":groups";

    private static final String DRAINS = ":drains";

    private static final String TURN = "(hashtext('waymark'), hashtext(coalesce(current_schema(), '')))";
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    private final Transactions transactions;
    private final Database database;
    private final Lease lease;
    private final PolicyStore policies;
    private final GroupStore groups;
    private final DrainRows drains;
    private final Journal journal;
    private final DeclarationAudit audit;
    private final Line turn;

    DeclarationStore(
            Transactions transactions,
            Database database,
            Lease lease,
            PolicyStore policies,
            GroupStore groups,
            JdbcClient sql,
            AuditLog log,
            EntityManager entities) {
        drains = new DrainRows(sql);
        audit = new DeclarationAudit(log, entities, policies, groups, drains);
        this.transactions = transactions;
        this.database = database;
        this.lease = lease;
        this.policies = policies;
        this.groups = groups;
        journal = new Journal(sql, "declarations");
        turn = new Line(database, LONGEST_WAIT.plusSeconds(5), "set lock_timeout = " + LONGEST_WAIT.toMillis());
    }

    @Override
    public Update since(long revision) {
        return transactions.read(() -> {
            Journal.Entry missed = journal.since(revision);
            Set<String> keys = missed.keys();
            if (keys == null) {
                return new Update(
                        new News<>(missed.revision(), true, policies.policies(), Set.of()),
                        groups.groups(),
                        drains.all());
            }
            Set<String> names = new HashSet<>(keys);
            boolean regrouped = names.remove(GROUPS);
            boolean redrained = names.remove(DRAINS);
            List<StoredPolicy> found = policies.policies(names);
            found.forEach(each -> names.remove(each.policy().getName()));
            return new Update(
                    new News<>(missed.revision(), false, found, names),
                    regrouped ? groups.groups() : null,
                    redrained ? drains.all() : null);
        });
    }

    @Override
    public boolean commit(long revision, Change change) {
        return isNext(() -> transactions.run(() -> write(revision, change)));
    }

    @Override
    public boolean allocate(long revision, Change change) {
        return mayAllocate() && isNext(() -> transactions.asLeader(() -> write(revision, change)));
    }

    @Override
    public boolean mayAllocate() {
        return lease.isHeld();
    }

    @Override
    public void requireReachable() {
        database.requireReachable();
    }

    /** The lock is for fairness alone. Should it be lost with its connection, the revision still refuses an outdated write. */
    @Override
    public synchronized <T> T inTurn(Supplier<T> work) {
        database.requireReachable();
        if (turn.isOpen() && !turn.call(connection -> connection.isValid(5))) {
            turn.close();
        }
        try {
            turn.execute("select pg_advisory_lock" + TURN);
        } catch (WaymarkException e) {
            throw e.at("waiting for the other replicas' writes");
        }
        try {
            return work.get();
        } finally {
            try {
                turn.execute("select pg_advisory_unlock" + TURN);
            } catch (WaymarkException expected) {
                // The lock has ended with the connection, and the work may well be committed.
            }
        }
    }

    @Override
    public Pause pause() {
        return policies.pause();
    }

    @Override
    public void pause(Pause state) {
        transactions.run(() -> {
            audit.note(state);
            policies.pause(state);
            transactions.announce(Notices.Topic.DECLARATIONS);
        });
    }

    @Override
    public void close() {
        turn.close();
    }

    private void write(long revision, Change change) {
        List<String> keys = new ArrayList<>(change.deletedPolicies());
        change.policies().forEach(each -> keys.add(each.policy().getName()));
        if (change.hasGroups()) {
            keys.add(GROUPS);
        }
        if (change.hasDrains()) {
            keys.add(DRAINS);
        }
        if (journal.append(keys) != revision + 1) {
            throw new Overtaken();
        }
        audit.note(change);
        policies.change(change.policies(), change.deletedPolicies());
        change.deletedGroups().forEach(groups::delete);
        groups.put(change.groups());
        drains.change(change.drains(), change.deletedDrains());
        transactions.announce(Notices.Topic.DECLARATIONS);
    }

    private static boolean isNext(Runnable transaction) {
        try {
            transaction.run();
            return true;
        } catch (Overtaken e) {
            return false;
        }
    }

    /** Rolls the transaction back. */
    private static final class Overtaken extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
