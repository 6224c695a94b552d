package dev.waymark.path.igp;

import dev.waymark.path.graph.Arcs;
import dev.waymark.path.graph.Dijkstra;
import dev.waymark.topology.Area;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.Node;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The prefixes that border routers pass from one OSPF area or IS-IS level to another. Their metrics are those routers' own distances,
 * so a supposed change must move them as the routers would (RFC 2328 section 12.4.3, RFC 5302 section 3.3).
 */
public final class Summaries {
    private static final long NONE = Dijkstra.UNREACHABLE;

    private record Summary(String router, Area area, Prefix prefix) {}

    /** What each one's route costs its router now. One whose source is out of sight, such as a range, is not here and stays as it is. */
    private final Map<Summary, Long> costs = new HashMap<>();

    public Summaries(Igp igp) {
        Sources sources = new Sources(igp);
        forEach(igp.topology(), (node, summary) -> {
            long cost = sources.cost(node, summary);
            if (cost != NONE) {
                costs.put(summary, cost);
            }
        });
    }

    /** Takes the snapshot with other links or fewer routers. No router begins to pass on what it does not pass on now. */
    public Topology renewed(Topology changed) {
        // What goes into the other areas may come from what has gone into the backbone.
        return costs.isEmpty() ? changed : renewed(renewed(changed, true), false);
    }

    private Topology renewed(Topology topology, boolean intoBackbone) {
        Sources sources = new Sources(new Igp(topology));
        Map<Integer, Map<Summary, Long>> rises = new HashMap<>();
        forEach(topology, (node, summary) -> {
            Long before = costs.get(summary);
            if (before != null && isBackbone(summary.area) == intoBackbone) {
                long cost = sources.cost(node, summary);
                if (cost != before) {
                    rises.computeIfAbsent(node, absent -> new HashMap<>())
                            .put(summary, cost == NONE ? NONE : cost - before);
                }
            }
        });
        List<Node> nodes = new ArrayList<>(topology.nodes());
        rises.forEach((node, ofNode) -> nodes.set(node, renewed(nodes.get(node), ofNode)));
        return topology.next(topology.version(), nodes, topology.links(), topology.findings());
    }

    private static Node renewed(Node node, Map<Summary, Long> rises) {
        List<ReachablePrefix> prefixes = new ArrayList<>();
        for (ReachablePrefix reach : node.offers().prefixes()) {
            long rise = isSummary(reach)
                    ? rises.getOrDefault(new Summary(node.name(), reach.area(), reach.prefix()), 0L)
                    : 0;
            if (rise != NONE) {
                prefixes.add(new ReachablePrefix(
                        reach.prefix(),
                        reach.area(),
                        Math.max(0, reach.metric() + rise),
                        reach.type(),
                        reach.externalMetric(),
                        reach.readvertised(),
                        reach.algorithm(),
                        reach.forwardingAddress()));
            }
        }
        List<PrefixSid> sids = node.offers().prefixSids().stream()
                .filter(sid -> !sid.readvertised()
                        || rises.getOrDefault(new Summary(node.name(), sid.area(), sid.prefix()), 0L) != NONE)
                .toList();
        return node.with(
                node.capabilities(), node.offers().withPrefixes(prefixes).withPrefixSids(sids));
    }

    private static void forEach(Topology topology, BiConsumer<Integer, Summary> action) {
        for (int position = 0; position < topology.nodes().size(); position++) {
            Node node = topology.node(position);
            for (ReachablePrefix reach : node.offers().prefixes()) {
                if (isSummary(reach)) {
                    action.accept(position, new Summary(node.name(), reach.area(), reach.prefix()));
                }
            }
        }
    }

    private static boolean isSummary(ReachablePrefix reach) {
        return reach.readvertised()
                && reach.area().isSpecified()
                && reach.algorithm() < FlexAlgo.FIRST_ALGORITHM
                && (reach.type() == RouteType.INTRA_AREA || reach.type() == RouteType.INTER_AREA);
    }

    private static boolean isBackbone(Area area) {
        return area.id() == (area.isOspf() ? 0 : 2);
    }

    /** The routes that border routers make summaries of, on one snapshot. */
    private static final class Sources {
        private record Root(int node, Area area) {}

        private final Igp igp;
        private final Map<Area, Arcs> graphs = new HashMap<>();
        private final Map<Root, Dijkstra> trees = new HashMap<>();

        Sources(Igp igp) {
            this.igp = igp;
        }

        /** A route to the prefix's owner goes before one to another summary, which only the backbone's may be. */
        long cost(int node, Summary summary) {
            long direct = NONE;
            long second = NONE;
            for (Offer offer : igp.advertisements().offers(summary.prefix)) {
                Area area = offer.area();
                if (area.sharesIgpWith(summary.area)
                        && area.topology() == summary.area.topology()
                        && area.id() != summary.area.id()) {
                    if (offer.owned()) {
                        direct = Math.min(direct, cost(node, offer));
                    } else if (isBackbone(area) && offer.node() != node) {
                        second = Math.min(second, cost(node, offer));
                    }
                }
            }
            return direct == NONE ? second : direct;
        }

        private long cost(int node, Offer offer) {
            Dijkstra tree = trees.computeIfAbsent(new Root(node, offer.area()), this::grow);
            return Math.min(NONE, tree.distanceTo(offer.node()) + offer.reach().metric());
        }

        private Dijkstra grow(Root root) {
            Topology topology = igp.topology();
            Arcs arcs = graphs.computeIfAbsent(
                    root.area,
                    area -> Arcs.outward(
                            topology.wiring(),
                            Plane.routedLinks(topology, area),
                            link -> Plane.metric(topology.link(link), area)));
            BitSet noTransit = new BitSet();
            igp.nodesWhere(node -> node != root.node && topology.node(node).isOverloadedIn(root.area)).stream()
                    .flatMap(node -> IntStream.of(topology.wiring().out(node)))
                    .forEach(noTransit::set);
            Dijkstra tree = new Dijkstra(arcs, noTransit);
            tree.reach(root.node, 0);
            return tree;
        }
    }
}
