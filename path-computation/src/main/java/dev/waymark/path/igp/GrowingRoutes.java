package dev.waymark.path.igp;

import dev.waymark.path.graph.Arcs;
import dev.waymark.path.graph.Dijkstra;
import dev.waymark.topology.Area;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.Wiring;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * The routes to a prefix that one router alone advertises, as most loopbacks and locators are. No preference comes into them, so they can be
 * computed outwards from that router, and only as far as they are asked for. Most segments are a few hops long.
 */
final class GrowingRoutes extends Routes {
    /** Dijkstra's distances are too large to keep, so each growth starts anew, and goes far enough to be worth that. */
    private static final int GROWTH = 4;

    /**
     * @param routed the routers that are known to have a route, and whose next hops are known
     * @param complete whether no other has one
     */
    private record Extent(BitSet routed, BitSet nextHops, boolean complete) {}

    private final Plane plane;
    private final Offer origin;
    private final long index;
    private volatile Extent extent;

    private GrowingRoutes(Wiring wiring, Plane plane, Offer origin, int algorithm) {
        super(wiring);
        this.plane = plane;
        this.origin = origin;
        PrefixSid sid = origin.sid(algorithm);
        index = sid == null ? NO_SID : sid.index();
        extent = new Extent(new BitSet(0), new BitSet(0), false);
    }

    /** These routes where they do, and else those of {@link PrefixRoutes}. */
    static Routes orInFull(Igp igp, List<Offer> offers, int topologyId, int algorithm) {
        if (offers.size() == 1) {
            Offer offer = offers.get(0);
            if (offer.owned()
                    && offer.serves(topologyId, algorithm)
                    && offer.reach().type() == RouteType.INTRA_AREA
                    && offer.reach().forwardingAddress() == null
                    && igp.ignoring(offer).isEmpty()) {
                Plane plane = igp.plane(offer.area(), algorithm);
                if (!plane.noTransit().get(offer.node())) {
                    return new GrowingRoutes(igp.topology().wiring(), plane, offer, algorithm);
                }
            }
        }
        return new PrefixRoutes(igp, offers, topologyId, algorithm).compact();
    }

    @Override
    public boolean endsAt(int node) {
        return node == origin.node();
    }

    @Override
    BitSet nextHopsKnownAt(int node) {
        return covering(node).nextHops;
    }

    @Override
    Area areaAt(int node) {
        return isRouted(node) ? origin.area() : Area.UNSPECIFIED;
    }

    @Override
    boolean hasIndex(int node, long wanted) {
        return wanted == index && isRouted(node);
    }

    @Override
    RouteTable inFull() {
        for (int node = 0; node < wiring.nodeCount(); node++) {
            covering(node);
        }
        Extent whole = extent;
        BitSet local = new BitSet();
        local.set(origin.node());
        return new RouteTable(
                wiring, whole.nextHops, local, Map.of(index, whole.routed), Map.of(origin.area(), whole.routed));
    }

    @Override
    int weight() {
        return 256 + (wiring.linkCount() + wiring.nodeCount()) / Byte.SIZE;
    }

    private boolean isRouted(int node) {
        return endsAt(node) || covering(node).routed.get(node);
    }

    private Extent covering(int node) {
        Extent known = extent;
        return known.complete || known.routed.get(node) ? known : growTo(node);
    }

    private synchronized Extent growTo(int node) {
        Extent known = extent;
        if (!known.complete && !known.routed.get(node)) {
            known = compute(node, GROWTH * known.routed.cardinality());
            extent = known;
        }
        return known;
    }

    private Extent compute(int wanted, int leastRouters) {
        Dijkstra dijkstra = new Dijkstra(plane.arcs(), plane.intoNoTransit());
        dijkstra.reach(origin.node(), 0);
        BitSet routed = new BitSet(wiring.nodeCount());
        // Routers as far as the last are taken too: over a link of metric 0, one may be its next hop.
        long furthest = 0;
        for (int count = 0; dijkstra.radius() < Dijkstra.UNREACHABLE; count++) {
            if (dijkstra.radius() > furthest && count >= leastRouters && routed.get(wanted)) {
                break;
            }
            furthest = dijkstra.radius();
            routed.set(dijkstra.settleNext());
        }
        return new Extent(routed, nextHopsInto(routed, dijkstra), dijkstra.radius() == Dijkstra.UNREACHABLE);
    }

    private BitSet nextHopsInto(BitSet routed, Dijkstra dijkstra) {
        Arcs arcs = plane.arcs();
        BitSet nextHops = new BitSet(wiring.linkCount());
        for (int node = routed.nextSetBit(0); node >= 0; node = routed.nextSetBit(node + 1)) {
            if (plane.noTransit().get(node)) {
                continue;
            }
            for (int arc = arcs.first(node), end = arcs.first(node + 1); arc < end; arc++) {
                int upstream = arcs.neighbour(arc);
                if (dijkstra.distance(upstream) == dijkstra.distance(node) + arcs.weight(arc) && !endsAt(upstream)) {
                    nextHops.set(arcs.link(arc));
                }
            }
        }
        return nextHops;
    }
}
