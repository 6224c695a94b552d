package dev.waymark.db.graph;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.ListVersionsRequest;
import dev.waymark.api.v1.Moment;
import dev.waymark.api.v1.TopologyVersion;
import dev.waymark.db.sql.Columns;
import dev.waymark.db.sql.Listing;
import dev.waymark.db.sql.Times;
import dev.waymark.db.sql.Transactions;
import dev.waymark.topology.Topology;
import jakarta.persistence.EntityManager;
import java.util.Iterator;
import java.util.function.Function;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored versions, for any replica to read. */
@Component
public class PastTopologies {
    private final Transactions transactions;
    private final VersionTable versions;
    private final GraphTables graph;

    PastTopologies(Transactions transactions, JdbcClient sql, EntityManager entities) {
        this.transactions = transactions;
        versions = new VersionTable(sql);
        graph = new GraphTables(entities, versions);
    }

    /** Hands the reader the versions below a number that meet the request's filters, newest first. */
    public <R> R versions(ListVersionsRequest filter, long below, Function<Iterator<TopologyVersion>, R> reader) {
        Listing listing = new Listing(VersionTable.SELECT, "version", below)
                .and(!filter.getRouter().isEmpty(), "? = any(routers)", Columns.escape(filter.getRouter()))
                .between(filter.getSince(), filter.getUntil());
        return transactions.call(() -> listing.read(versions.sql(), VersionTable.ROW, reader));
    }

    /** If that version is not kept, the error says what is. */
    public TopologyVersion find(Moment moment) {
        if (moment.getVersion() != 0 && moment.hasTime()) {
            throw WaymarkException.badRequest("give a version or a time, not both");
        }
        return transactions.read(() -> {
            long version = moment.hasTime()
                    ? versions.at(Times.column(moment.getTime()))
                    : moment.getVersion() == 0 ? versions.newest() : moment.getVersion();
            return versions.find(version).orElseThrow(() -> absent(moment));
        });
    }

    /** Begins at the given snapshot, if that is a stored version shortly before. */
    public Topology rebuild(long version, Topology have) {
        return transactions
                .read(() -> {
                    if (versions.atMost(version) != version) {
                        throw absent(Moment.newBuilder().setVersion(version).build());
                    }
                    return Recipe.read(versions, graph, version, have);
                })
                .rebuild();
    }

    private WaymarkException absent(Moment moment) {
        TopologyVersion oldest = versions.find(versions.oldest()).orElse(null);
        if (oldest == null) {
            return WaymarkException.notFound("no topology has been stored yet");
        }
        long wanted = moment.getVersion();
        String name = "topology version " + Long.toUnsignedString(wanted);
        if (wanted < 0 || wanted > versions.newest()) {
            return WaymarkException.notFound(name + " is not stored; the newest is " + versions.newest());
        }
        long before = versions.atMost(wanted);
        if (before == 0) {
            return WaymarkException.notFound((moment.hasTime()
                            ? "no topology of " + Timestamps.toString(moment.getTime()) + " is kept"
                            : name + " is not kept")
                    + "; the oldest is version " + oldest.getVersion() + ", of "
                    + Timestamps.toString(oldest.getTime()));
        }
        return WaymarkException.notFound(name + " was never stored; version " + before + " is followed by "
                + versions.number("select min(version) from topology_version where version > ?", wanted));
    }
}
