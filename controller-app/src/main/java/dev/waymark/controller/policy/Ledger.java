package dev.waymark.controller.policy;

import dev.waymark.api.v1.Pause;
import dev.waymark.db.policy.PolicyStore;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.protection.GroupStore;
import dev.waymark.db.protection.StoredGroup;
import java.util.Collection;
import java.util.List;

/** Where the planner keeps what must outlast it. Each change is committed when its method returns. */
interface Ledger {
    List<StoredPolicy> policies();

    List<StoredGroup> groups();

    /** All or nothing. */
    void change(Collection<StoredPolicy> puts, Collection<String> deletes);

    void put(Collection<StoredGroup> groups);

    Pause pause();

    void pause(Pause state);

    static Ledger of(PolicyStore policyStore, GroupStore groupStore) {
        return new Ledger() {
            @Override
            public List<StoredPolicy> policies() {
                return policyStore.policies();
            }

            @Override
            public List<StoredGroup> groups() {
                return groupStore.groups();
            }

            @Override
            public void change(Collection<StoredPolicy> puts, Collection<String> deletes) {
                policyStore.change(puts, deletes);
            }

            @Override
            public void put(Collection<StoredGroup> groups) {
                groupStore.put(groups);
            }

            @Override
            public Pause pause() {
                return policyStore.pause();
            }

            @Override
            public void pause(Pause state) {
                policyStore.pause(state);
            }
        };
    }
}
