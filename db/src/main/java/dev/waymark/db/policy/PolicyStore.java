package dev.waymark.db.policy;

import com.google.common.collect.Iterables;
import dev.waymark.api.v1.Pause;
import dev.waymark.db.sql.Rows;
import dev.waymark.db.sql.Transactions;
import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.List;
import org.springframework.stereotype.Component;

/** Policies and the pause switch. Each change is committed when its method returns. */
@Component
public class PolicyStore {
    private final Transactions transactions;
    private final EntityManager entities;
    private final PolicyRepository policies;
    private final PauseRepository pause;

    PolicyStore(Transactions transactions, EntityManager entities, PolicyRepository policies, PauseRepository pause) {
        this.transactions = transactions;
        this.entities = entities;
        this.policies = policies;
        this.pause = pause;
    }

    public List<StoredPolicy> policies() {
        return transactions.call(
                () -> policies.findAll().stream().map(PolicyRow::toPolicy).toList());
    }

    /** Those of the names that there are. */
    public List<StoredPolicy> policies(Collection<String> names) {
        return names.isEmpty()
                ? List.of()
                : transactions.call(() -> policies.findAllById(names).stream()
                        .map(PolicyRow::toPolicy)
                        .toList());
    }

    /** All or nothing. A name that no policy has is passed over. */
    public void change(Collection<StoredPolicy> puts, Collection<String> deletes) {
        transactions.run(() -> Rows.replace(
                entities,
                policies,
                Iterables.concat(
                        deletes,
                        Iterables.transform(puts, stored -> stored.policy().getName())),
                Iterables.transform(puts, PolicyRow::new)));
    }

    public Pause pause() {
        return transactions.call(
                () -> pause.findById(PauseRow.ID).map(PauseRow::toPause).orElse(Pause.getDefaultInstance()));
    }

    public void pause(Pause state) {
        transactions.run(() -> Rows.replace(
                entities, pause, List.of(PauseRow.ID), state.getPaused() ? List.of(new PauseRow(state)) : List.of()));
    }
}
