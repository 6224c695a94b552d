package dev.waymark.path.search;

import dev.waymark.api.v1.Segment;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.query.Sid;
import dev.waymark.topology.address.IpAddress;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A segment, seen from where it ends. It is routed to its owners, and may then cross links of its own.
 *
 * @param owners where the routed part ends; several for anycast
 * @param funnel computes the routed part; null for a segment that works only at its owner
 * @param links the parallel links that it then takes, all of them; empty for a node segment
 * @param lsp what the LSP of a binding or peering SID costs
 * @param sid null for a label or a context
 * @param signalledAt the segment as a given router reads it
 */
record Arrival(
        List<Integer> owners,
        @Nullable Supplier<Funnel> funnel,
        List<Integer> links,
        Cost lsp,
        @Nullable IpAddress sid,
        IntFunction<Segment> signalledAt) {
    Arrival(
            List<Integer> owners,
            @Nullable Supplier<Funnel> funnel,
            List<Integer> links,
            IntFunction<Segment> signalledAt) {
        this(owners, funnel, links, Cost.ZERO, null, signalledAt);
    }

    /** A context that is active only once the packet is at its router. */
    static Arrival inPlace(int node, Sid context) {
        return new Arrival(List.of(node), null, List.of(), start -> context.toSegment());
    }
}
