package dev.waymark.db.graph;

import dev.waymark.db.sql.Transactions;
import dev.waymark.topology.Topology;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Table;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hibernate.Session;
import org.hibernate.StatelessSession;
import org.springframework.stereotype.Component;

/** The one stored topology. */
@Component
public class TopologyStore {
    private static final int BATCH = 1024;

    private final Transactions transactions;
    private final VersionRepository versions;
    private final EntityManager entities;

    TopologyStore(Transactions transactions, VersionRepository versions, EntityManager entities) {
        this.transactions = transactions;
        this.versions = versions;
        this.entities = entities;
    }

    /** 0 until a topology has been stored. */
    public long version() {
        return transactions.call(() -> versionRow().version);
    }

    public Topology load() {
        GraphRows rows = new GraphRows();
        long version = transactions.read(() -> {
            inBulk(session ->
                    GraphRows.TABLES.forEach(table -> read(session, table).forEach(rows::add)));
            return versionRow().version;
        });
        return rows.toTopology(version);
    }

    /** The stored topology, which is the given one if that has its version. */
    public Topology catchUp(Topology have) {
        return version() == have.version() ? have : load();
    }

    /** Stores a topology under the next version, in one transaction, and gives it back as {@link #load} will. */
    public Topology replace(Topology topology) {
        GraphRows rows = GraphRows.of(topology);
        // Rows that could not be read back would keep the controller from starting, so they are read before they are
        // written.
        Topology stored = rows.toTopology(0);
        return stored.withVersion(transactions.asLeader(() -> {
            long version = lastVersion(versionRow()) + 1;
            write(rows, version, version);
            return version;
        }));
    }

    /** Stores a topology that is already in use, under its own version, and reserves the versions up to the given one. */
    public void record(Topology topology, long reservedUpTo) {
        GraphRows rows = GraphRows.of(topology);
        rows.toTopology(0);
        transactions.asLeader(() -> write(rows, topology.version(), reservedUpTo));
    }

    /** Reserves versions that have never been used, and gives the first of them. */
    public long reserve(long count) {
        return transactions.asLeader(() -> {
            VersionRow row = versionRow();
            long first = lastVersion(row) + 1;
            row.reservedVersion = first + count - 1;
            versions.save(row);
            return first;
        });
    }

    /** Gives back the reserved versions after the last that was used. */
    public void release(long lastUsed) {
        transactions.asLeader(() -> {
            VersionRow row = versionRow();
            row.reservedVersion = lastUsed;
            versions.save(row);
        });
    }

    private static long lastVersion(VersionRow row) {
        return Math.max(row.version, row.reservedVersion);
    }

    private void write(GraphRows rows, long version, long reservedUpTo) {
        inBulk(session -> GraphRows.TABLES.forEach(table -> write(session, table, rows.table(table))));
        VersionRow row = versionRow();
        row.version = version;
        row.reservedVersion = reservedUpTo;
        row.importedAt = Instant.now();
        versions.save(row);
    }

    private VersionRow versionRow() {
        return versions.findById(VersionRow.ID).orElseGet(VersionRow::new);
    }

    /** A repository would keep, and check for changes, every one of a million rows. This session shares only the transaction. */
    private void inBulk(Consumer<StatelessSession> work) {
        Session outer = entities.unwrap(Session.class);
        outer.setJdbcBatchSize(BATCH);
        try (StatelessSession session =
                outer.statelessWithOptions().connection().open()) {
            work.accept(session);
        }
    }

    private static <R extends Row> List<R> read(StatelessSession session, Class<R> table) {
        CriteriaBuilder criteria = session.getCriteriaBuilder();
        CriteriaQuery<R> query = criteria.createQuery(table);
        query.orderBy(criteria.asc(query.from(table).get("position")));
        return session.createQuery(query).getResultList();
    }

    /** Unlike TRUNCATE, DELETE neither waits for an operator's open query nor shows it empty tables. */
    private static void write(StatelessSession session, Class<? extends Row> table, List<? extends Row> rows) {
        session.doWork(connection -> {
            try (Statement statement = connection.createStatement()) {
                statement.execute("delete from "
                        + Objects.requireNonNull(table.getAnnotation(Table.class))
                                .name());
            }
        });
        session.insertMultiple(rows);
    }
}
