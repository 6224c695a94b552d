package dev.waymark.path.query;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.topology.SidFlags;

/**
 * The SIDs that a list may be made of.
 *
 * @param algorithm of Prefix-SIDs, End SIDs and End.X SIDs
 * @param bindings whether bindings and peering SIDs are among them
 * @param inSight whether only those are whose every hop the topology shows
 * @param compressed whether SRv6 SIDs are packed into NEXT-CSID containers where they allow it
 */
public record SidChoice(
        int algorithm, PathRequest.AdjacencySids adjacencies, boolean bindings, boolean inSight, boolean compressed) {

    static SidChoice of(PathRequest request) {
        boolean srv6 = request.getDataplane() == Dataplane.SRV6;
        boolean compressed = srv6 && !request.getUncompressed() && !request.getProtectEgress();
        return new SidChoice(request.getAlgorithm(), request.getAdjacencySids(), !srv6, false, compressed);
    }

    SidChoice onlyInSight() {
        return new SidChoice(algorithm, adjacencies, bindings, true, compressed);
    }

    SidChoice uncompressed() {
        return new SidChoice(algorithm, adjacencies, bindings, inSight, false);
    }

    /** What the IGP itself advertises for algorithm 0. */
    public static final SidChoice IGP_ONLY = new SidChoice(0, PathRequest.AdjacencySids.ANY, false, false, false);

    public boolean permits(SidFlags adjacency) {
        return adjacencies == PathRequest.AdjacencySids.ANY
                || adjacency.backup() == (adjacencies == PathRequest.AdjacencySids.PROTECTED);
    }
}
