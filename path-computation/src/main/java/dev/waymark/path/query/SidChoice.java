package dev.waymark.path.query;

import dev.waymark.api.v1.PathRequest;
import dev.waymark.topology.SidFlags;

/**
 * The SIDs that a list may be made of.
 *
 * @param algorithm of Prefix-SIDs, End SIDs and End.X SIDs
 * @param bindings whether bindings and peering SIDs are among them
 * @param inSight whether only those are whose every hop the topology shows
 */
public record SidChoice(int algorithm, PathRequest.AdjacencySids adjacencies, boolean bindings, boolean inSight) {

    public SidChoice(int algorithm, PathRequest.AdjacencySids adjacencies, boolean bindings) {
        this(algorithm, adjacencies, bindings, false);
    }

    /** What the IGP itself advertises for algorithm 0. */
    public static final SidChoice IGP_ONLY = new SidChoice(0, PathRequest.AdjacencySids.ANY, false);

    public boolean permits(SidFlags adjacency) {
        return adjacencies == PathRequest.AdjacencySids.ANY
                || adjacency.backup() == (adjacencies == PathRequest.AdjacencySids.PROTECTED);
    }
}
