package dev.waymark.db.graph;

import dev.waymark.api.v1.TopologyVersion;
import dev.waymark.db.sql.Times;
import dev.waymark.topology.Topology;
import dev.waymark.topology.change.Comparison;
import dev.waymark.topology.change.Delta;
import java.time.Instant;
import java.util.List;

/** A version that is ready to be stored. It holds nothing of the network but what changed. */
public final class NewVersion {
    private static final int CHANGES_SHOWN = 10;
    private static final int FIELDS_SHOWN = 10;

    final TopologyVersion summary;
    final List<String> routers;
    final int weight;
    final byte[] changes;

    /**
     * Finds and encodes what changed.
     *
     * @param skipped how many versions between the two were used
     * @throws WaymarkException if the new one holds something that could not be read back
     */
    public NewVersion(Topology previous, Topology next, Instant madeAt, int skipped) {
        Delta delta = Delta.between(previous, next);
        Comparison comparison = Comparison.of(previous, delta);
        changes = DeltaCodec.encode(delta);
        weight = delta.weight();
        routers = comparison.changes().stream()
                .flatMap(change -> change.routers().stream())
                .distinct()
                .toList();
        summary = TopologyVersion.newBuilder()
                .setVersion(next.version())
                .setPrevious(previous.version())
                .setTime(Times.message(madeAt))
                .setNodes(next.nodes().size())
                .setLinks(next.links().size())
                .setSkipped(skipped)
                .setCounts(comparison.counts())
                .addAllChanges(comparison.changes().stream()
                        .limit(CHANGES_SHOWN)
                        .map(change -> change.describe(FIELDS_SHOWN))
                        .toList())
                .build();
    }

    public long version() {
        return summary.getVersion();
    }

    /** Roughly what it takes in memory. */
    public long bytes() {
        return changes.length + 4L * summary.getSerializedSize() + 8L * routers.size() + 512;
    }
}
