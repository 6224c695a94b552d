package dev.waymark.db.graph;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.AuditEntry;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.ImportedTopology;
import dev.waymark.db.audit.AuditLog;
import dev.waymark.db.sql.Transactions;
import dev.waymark.topology.Topology;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The topology, stored as a chain of versions. Only the leader writes, and no number is ever given to two topologies. */
@Component
public class TopologyStore {
    private final Transactions transactions;
    private final AuditLog audit;
    private final VersionTable versions;
    private final GraphTables graph;

    /** The last that was read or written here. It shares its routers and links with the snapshot in use. */
    private volatile Topology known = Topology.EMPTY;

    TopologyStore(Transactions transactions, AuditLog audit, JdbcClient sql, EntityManager entities) {
        this.transactions = transactions;
        this.audit = audit;
        versions = new VersionTable(sql);
        graph = new GraphTables(entities, versions);
    }

    /** The newest, or 0 until a topology has been stored. */
    public long version() {
        return transactions.call(versions::newest);
    }

    /** The newest version, read in full. */
    public Topology load() {
        return catchUp(Topology.EMPTY);
    }

    /**
     * The newest version, which is the given object if that has its number. From an earlier version only the changes are read. From one
     * that was used and never stored, the result may have a lower number.
     */
    public Topology catchUp(Topology have) {
        Topology last = known;
        Topology newest = transactions
                .read(() -> {
                    long version = versions.newest();
                    boolean usable = have.version() == 0
                            || have.version() == version
                            || versions.atMost(have.version()) == have.version();
                    return Recipe.read(versions, graph, version, usable ? have : last);
                })
                .rebuild();
        known = newest;
        return newest;
    }

    /** The newest version, at the cost of what was stored since this process last read or wrote one. */
    public Topology newest() {
        return catchUp(known);
    }

    /** Stores an imported topology under the next version, with its audit entry, and gives it that number. */
    public Topology replace(Topology topology, List<String> files) {
        Topology previous = newest();
        Topology stored = transactions.asLeader(() -> {
            Topology next = topology.withVersion(versions.lockLastUsed() + 1);
            if (versions.newest() != previous.version()) {
                throw new WaymarkException(
                        Failure.Code.UNAVAILABLE, "another topology was stored meanwhile; try again");
            }
            versions.insert(new NewVersion(previous, next, Instant.now(), 0));
            audit.record(
                    AuditEntry.Kind.TOPOLOGY,
                    "",
                    previous.version() == 0 ? null : imported(previous, List.of()),
                    imported(next, files));
            return next;
        });
        known = stored;
        return stored;
    }

    /**
     * Stores versions that are already in use, in one transaction, and reserves the numbers up to the given one. It may be repeated
     * after a commit whose answer was lost.
     *
     * @param chain each follows the one before it
     * @param last what the chain leads to
     * @return false, with nothing stored, if the chain does not pass through the newest stored version
     */
    public boolean append(List<NewVersion> chain, Topology last, long reservedUpTo) {
        boolean fits = transactions.asLeader(() -> {
            long used = versions.lockLastUsed();
            long newest = versions.newest();
            List<NewVersion> missing =
                    chain.stream().filter(version -> version.version() > newest).toList();
            if (newest
                    != (missing.isEmpty()
                            ? last.version()
                            : missing.get(0).summary.getPrevious())) {
                return false;
            }
            missing.forEach(versions::insert);
            versions.reserveUpTo(Math.max(used, reservedUpTo));
            return true;
        });
        if (fits) {
            known = last;
        }
        return fits;
    }

    /** Reserves versions that have never been used, and gives the first of them. */
    public long reserve(long count) {
        return transactions.asLeader(() -> {
            long first = versions.lockLastUsed() + 1;
            versions.reserveUpTo(first + count - 1);
            return first;
        });
    }

    /** Gives back the reserved versions after the last that was used. */
    public void release(long lastUsed) {
        transactions.asLeader(() -> versions.reserveUpTo(lastUsed));
    }

    private static ImportedTopology imported(Topology topology, List<String> files) {
        return ImportedTopology.newBuilder()
                .setVersion(topology.version())
                .setNodes(topology.nodes().size())
                .setLinks(topology.links().size())
                .addAllFiles(files)
                .build();
    }
}
