package dev.waymark.db.graph;

import com.google.common.collect.Lists;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Table;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hibernate.Session;
import org.hibernate.StatelessSession;

/** One version in full, for operators to query. The methods work within the caller's transaction. */
record GraphTables(EntityManager entities, VersionTable versions) {
    private static final int BATCH = 1024;

    long version() {
        return versions.number("select version from topology");
    }

    GraphRows read() {
        GraphRows rows = new GraphRows();
        inBulk(session -> GraphRows.TABLES.forEach(table -> read(session, table).forEach(rows::add)));
        return rows;
    }

    /**
     * The row of {@code topology} comes last, since new versions wait for it.
     *
     * @param check runs between batches, and may end the write by throwing
     */
    void write(GraphRows rows, long version, Runnable check) {
        inBulk(session -> GraphRows.TABLES.forEach(table -> write(session, table, rows.table(table), check)));
        versions.sql()
                .sql("update topology set version = ?, imported_at = now()")
                .param(version)
                .update();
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
    private static void write(
            StatelessSession session, Class<? extends Row> table, List<? extends Row> rows, Runnable check) {
        session.doWork(connection -> {
            try (Statement statement = connection.createStatement()) {
                statement.execute("delete from "
                        + Objects.requireNonNull(table.getAnnotation(Table.class))
                                .name());
            }
        });
        for (List<? extends Row> batch : Lists.partition(rows, BATCH)) {
            check.run();
            session.insertMultiple(batch);
        }
    }
}
