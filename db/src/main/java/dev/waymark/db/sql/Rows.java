package dev.waymark.db.sql;

import com.google.common.collect.Iterables;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.hibernate.Session;
import org.springframework.data.jpa.repository.JpaRepository;

/** Writes many rows at once. A repository's own save would ask for each row before it writes it. */
public final class Rows {
    private static final int BATCH = 1000;

    private Rows() {}

    public static <R, K> void replace(
            EntityManager entities, JpaRepository<R, K> table, Iterable<K> keys, Iterable<R> rows) {
        entities.unwrap(Session.class).setJdbcBatchSize(BATCH);
        Iterables.partition(keys, BATCH).forEach(table::deleteAllByIdInBatch);
        for (List<R> batch : Iterables.partition(rows, BATCH)) {
            batch.forEach(entities::persist);
            entities.flush();
            entities.clear();
        }
    }
}
