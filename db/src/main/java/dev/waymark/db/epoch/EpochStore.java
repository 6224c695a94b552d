package dev.waymark.db.epoch;

import dev.waymark.db.sql.Transactions;
import jakarta.persistence.EntityManager;
import org.springframework.stereotype.Component;

@Component
public class EpochStore {
    private final Transactions transactions;
    private final EntityManager entities;

    EpochStore(Transactions transactions, EntityManager entities) {
        this.transactions = transactions;
        this.entities = entities;
    }

    /** Returns after the commit, so no other caller gets this epoch or a lower one afterwards. */
    public Epoch begin() {
        return transactions.call(() ->
                new Epoch(((Number) entities.createNativeQuery("update epoch set value = value + 1 returning value")
                                .getSingleResult())
                        .longValue()));
    }
}
