package dev.waymark.db.policy;

import com.google.common.collect.Iterables;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.Pause;
import dev.waymark.db.sql.Transactions;
import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.List;
import org.hibernate.Session;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.stereotype.Component;

/** Policies, the headends' reports and the pause switch. Each change is committed when its method returns. */
@Component
public class PolicyStore {
    private static final int BATCH = 1000;

    private final Transactions transactions;
    private final EntityManager entities;
    private final PolicyRepository policies;
    private final ReportRepository reports;
    private final PauseRepository pause;

    PolicyStore(
            Transactions transactions,
            EntityManager entities,
            PolicyRepository policies,
            ReportRepository reports,
            PauseRepository pause) {
        this.transactions = transactions;
        this.entities = entities;
        this.policies = policies;
        this.reports = reports;
        this.pause = pause;
    }

    public List<StoredPolicy> policies() {
        return transactions.call(
                () -> policies.findAll().stream().map(PolicyRow::toPolicy).toList());
    }

    /** All or nothing. A name that no policy has is passed over. */
    public void change(Collection<StoredPolicy> puts, Collection<String> deletes) {
        transactions.run(() -> replace(
                policies,
                Iterables.concat(
                        deletes,
                        Iterables.transform(puts, stored -> stored.policy().getName())),
                Iterables.transform(puts, PolicyRow::new)));
    }

    public List<HeadendReport> reports() {
        return transactions.call(
                () -> reports.findAll().stream().map(ReportRow::toReport).toList());
    }

    /** A report with neither an installed policy nor a refusal deletes its row. */
    public void record(Collection<HeadendReport> changed) {
        transactions.run(() -> replace(
                reports,
                Iterables.transform(changed, ReportRow::id),
                Iterables.transform(
                        Iterables.filter(
                                changed,
                                report -> report.hasInstalled()
                                        || !report.getRefusal().isEmpty()),
                        ReportRow::new)));
    }

    public Pause pause() {
        return transactions.call(
                () -> pause.findById(PauseRow.ID).map(PauseRow::toPause).orElse(Pause.getDefaultInstance()));
    }

    public void pause(Pause state) {
        transactions.run(() ->
                replace(pause, List.of(PauseRow.ID), state.getPaused() ? List.of(new PauseRow(state)) : List.of()));
    }

    /** A repository's own save would ask for each row before it writes it. */
    private <R, K> void replace(JpaRepository<R, K> table, Iterable<K> keys, Iterable<R> rows) {
        entities.unwrap(Session.class).setJdbcBatchSize(BATCH);
        Iterables.partition(keys, BATCH).forEach(table::deleteAllByIdInBatch);
        for (List<R> batch : Iterables.partition(rows, BATCH)) {
            batch.forEach(entities::persist);
            entities.flush();
            entities.clear();
        }
    }
}
