package dev.waymark.path.search;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import dev.waymark.path.query.Ending;
import dev.waymark.topology.address.Prefix;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A catalogue that lists the segments to a router once for all requests of a snapshot. Safe for concurrent use. */
final class RememberedCatalogue {
    /** @param links one link of each adjacency segment, so that most segments need not be read to be ruled out */
    private record Segments(
            List<Arrival> lastNode, List<Arrival> earlierNode, List<Arrival> adjacency, ImmutableIntArray links) {}

    private final Catalogue source;
    private final AtomicReferenceArray<@Nullable Segments> byNode;

    RememberedCatalogue(Catalogue source, int nodeCount) {
        this.source = source;
        byNode = new AtomicReferenceArray<>(nodeCount);
    }

    List<Arrival> nodeSegmentsTo(int node, boolean last) {
        return last ? segmentsTo(node).lastNode : segmentsTo(node).earlierNode;
    }

    /** Leaves out segments with a link that is not worth crossing. */
    void addAdjacencySegmentsTo(int node, IntPredicate worthCrossing, List<Arrival> arrivals) {
        Segments segments = segmentsTo(node);
        for (int i = 0; i < segments.links.length(); i++) {
            if (worthCrossing.test(segments.links.get(i))) {
                arrivals.add(segments.adjacency.get(i));
            }
        }
    }

    List<Arrival> anycastSegmentsTo(Prefix prefix) {
        return source.anycastSegmentsTo(prefix);
    }

    List<Arrival> lastSegments(int node, Ending ending) {
        return source.lastSegments(node, ending);
    }

    private Segments segmentsTo(int node) {
        Segments segments = byNode.get(node);
        if (segments == null) {
            List<Arrival> adjacency = source.adjacencySegmentsTo(node);
            segments = new Segments(
                    source.nodeSegmentsTo(node, true),
                    source.nodeSegmentsTo(node, false),
                    adjacency,
                    ImmutableIntArray.copyOf(Lists.transform(
                            adjacency, arrival -> arrival.links().get(0))));
            byNode.set(node, segments);
        }
        return segments;
    }
}
