package dev.waymark.db.graph;

import dev.waymark.db.lease.Lease;
import dev.waymark.db.sql.Times;
import dev.waymark.db.sql.Transactions;
import dev.waymark.topology.Topology;
import dev.waymark.topology.change.Delta;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What the leader does behind the versions: the graph's tables, checkpoints and pruning. For one thread at a time. */
@Component
public class TopologyUpkeep {
    /** A checkpoint is due after so many versions, or after changes that weigh as much as the network. */
    private static final int CHECKPOINT_VERSIONS = 2_000;

    private static final int LEAST_CHECKPOINT_WEIGHT = 10_000;
    private static final int PRUNED_AT_A_TIME = 50_000;

    private final Transactions transactions;
    private final Lease lease;
    private final TopologyStore store;
    private final PastTopologies past;
    private final VersionTable versions;
    private final GraphTables graph;

    TopologyUpkeep(
            Transactions transactions,
            Lease lease,
            TopologyStore store,
            PastTopologies past,
            JdbcClient sql,
            EntityManager entities) {
        this.transactions = transactions;
        this.lease = lease;
        this.store = store;
        this.past = past;
        versions = new VersionTable(sql);
        graph = new GraphTables(entities, versions);
    }

    /** Brings the graph's tables to the newest version. */
    public void writeGraph() {
        if (transactions.read(() -> graph.version() == versions.newest())) {
            return;
        }
        long inherited = transactions.call(() -> Recipe.inherited(versions));
        if (inherited != 0) {
            checkpoint(past.rebuild(inherited, Topology.EMPTY));
        }
        Topology newest = store.newest();
        GraphRows rows = GraphRows.of(newest);
        transactions.asLeader(() -> graph.write(rows, newest.version(), this::requireLease));
    }

    public void checkpointIfDue() {
        boolean due = transactions.call(() -> versions.number("""
                select (count(*) >= ? or sum(weight) >= greatest(?, max(nodes + links)))::integer from topology_version
                where version > (select coalesce(max(version), 0) from topology_checkpoint) and previous > 0""", CHECKPOINT_VERSIONS, LEAST_CHECKPOINT_WEIGHT) == 1);
        if (due) {
            checkpoint(store.newest());
        }
    }

    /** Deletes the versions that were out of use before a time, or are not among the newest so many. Gives whether more may be left. */
    public boolean prune(Instant before, int most) {
        record Cut(long oldest, long wanted, long step) {}
        Cut cut = transactions.read(() -> new Cut(
                versions.oldest(),
                Math.max(
                        versions.at(Times.column(before)),
                        versions.number(
                                "select version from topology_version order by version desc offset ? limit 1",
                                most - 1)),
                versions.number(
                        "select version from topology_version order by version offset ? limit 1", PRUNED_AT_A_TIME)));
        long first = cut.step == 0 ? cut.wanted : Math.min(cut.wanted, cut.step);
        if (first <= cut.oldest) {
            return false;
        }
        checkpoint(past.rebuild(first, Topology.EMPTY));
        transactions.asLeader(() -> versions.sql()
                .sql("delete from topology_version where version < ?")
                .param(first)
                .update());
        return first < cut.wanted;
    }

    /** The next leader waits for this one's open transactions, and a large graph takes seconds. */
    private void requireLease() {
        if (!lease.isHeld()) {
            throw lease.notHeld();
        }
    }

    void checkpoint(Topology topology) {
        byte[] content = DeltaCodec.encode(Delta.between(Topology.EMPTY, topology));
        transactions.asLeader(() -> versions.sql()
                .sql("insert into topology_checkpoint values (?, ?) on conflict do nothing")
                .params(topology.version(), content)
                .update());
    }
}
