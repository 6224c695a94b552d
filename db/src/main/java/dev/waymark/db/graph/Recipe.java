package dev.waymark.db.graph;

import com.google.common.collect.Lists;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.topology.Topology;
import dev.waymark.topology.change.Delta;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.jdbc.core.simple.JdbcClient;

/** All that it takes to rebuild a version. It is read in one transaction, and decoded after it. */
final class Recipe {
    private final long version;
    private final Supplier<Topology> base;
    private final List<byte[]> deltas;

    private Recipe(long version, Supplier<Topology> base, List<byte[]> deltas) {
        this.version = version;
        this.base = base;
        this.deltas = deltas;
    }

    /** Begins at a snapshot that the reader has, if that is a stored version not far back, and else at the last checkpoint. */
    static Recipe read(VersionTable versions, GraphTables graph, long version, Topology have) {
        if (version == have.version() || version == 0) {
            return new Recipe(version, () -> version == 0 ? Topology.EMPTY : have, List.of());
        }
        JdbcClient sql = versions.sql();
        List<Long> checkpoints = sql.sql(
                        "select version from topology_checkpoint where version <= ? order by version desc limit 2")
                .param(version)
                .query((row, number) -> row.getLong(1))
                .list();
        if (have.version() > 0
                && have.version() < version
                && (checkpoints.size() < 2 || checkpoints.get(1) <= have.version())
                && isStored(versions, have)) {
            return new Recipe(version, () -> have, deltas(sql, have.version(), version));
        }
        if (!checkpoints.isEmpty()) {
            long checkpoint = checkpoints.get(0);
            List<byte[]> deltas = new ArrayList<>(sql.sql("select content from topology_checkpoint where version = ?")
                    .param(checkpoint)
                    .query((row, number) -> row.getBytes(1))
                    .list());
            deltas.addAll(deltas(sql, checkpoint, version));
            return new Recipe(version, () -> Topology.EMPTY, deltas);
        }
        long inherited = inherited(versions);
        if (inherited == 0) {
            return new Recipe(version, () -> Topology.EMPTY, deltas(sql, 0, version));
        }
        GraphRows rows = graph.read();
        return new Recipe(version, () -> rows.toTopology(inherited), deltas(sql, inherited, version));
    }

    /** The version from before there was a history, while the graph's tables alone hold it; or 0. */
    static long inherited(VersionTable versions) {
        return versions.number("""
                select version from topology_version where version = (select min(version) from topology_version)
                    and changes is null and version not in (select version from topology_checkpoint)""");
    }

    Topology rebuild() {
        try {
            Topology start = base.get();
            return deltas.isEmpty() ? start : Delta.apply(start, Lists.transform(deltas, DeltaCodec::decode), version);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | WaymarkException e) {
            throw new WaymarkException(
                    Failure.Code.INTERNAL,
                    "the stored topology version " + version + " is damaged: "
                            + Text.printable(String.valueOf(e.getMessage())),
                    e);
        }
    }

    private static boolean isStored(VersionTable versions, Topology have) {
        return versions.number(
                        "select version from topology_version where version = ? and nodes = ? and links = ?",
                        have.version(),
                        have.nodes().size(),
                        have.links().size())
                != 0;
    }

    private static List<byte[]> deltas(JdbcClient sql, long after, long upTo) {
        List<byte[]> deltas = new ArrayList<>();
        long[] reached = {after};
        sql.sql(
                        "select version, previous, changes from topology_version where version > ? and version <= ? order by version")
                .params(after, upTo)
                .query(row -> {
                    if (row.getLong("previous") != reached[0]) {
                        throw new WaymarkException(
                                Failure.Code.INTERNAL,
                                "the stored topology version " + row.getLong("version") + " is damaged: version "
                                        + row.getLong("previous") + " is missing");
                    }
                    reached[0] = row.getLong("version");
                    deltas.add(row.getBytes("changes"));
                });
        return deltas;
    }
}
