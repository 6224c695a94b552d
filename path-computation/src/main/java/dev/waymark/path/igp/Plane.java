package dev.waymark.path.igp;

import dev.waymark.path.graph.Arcs;
import dev.waymark.topology.Area;
import dev.waymark.topology.Link;
import dev.waymark.topology.Topology;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;

/**
 * The graph that routers compute shortest paths on, for one area and one algorithm.
 *
 * @param arcs each router's incoming links, at the metric that the algorithm gives them
 * @param noTransit the overloaded routers
 * @param intoNoTransit the links that lead to them
 * @param prefixMetric the routers whose Flex-Algo definition has the M flag
 */
record Plane(Arcs arcs, BitSet noTransit, BitSet intoNoTransit, BitSet prefixMetric) {
    /** RFC 5305 section 3: such a link is for traffic engineering only. */
    private static final long ISIS_MAX_LINK_METRIC = 0xff_ffff;

    private static final long NOT_ROUTED = -1;

    /** The plane of algorithms 0 and 1. */
    static Plane shortestPaths(Topology topology, Area area) {
        long[] metrics = new long[topology.links().size()];
        BitSet links = new BitSet();
        for (int link = 0; link < metrics.length; link++) {
            metrics[link] = routedMetric(topology.link(link), area);
            links.set(link, metrics[link] != NOT_ROUTED);
        }
        return of(topology, area, links, link -> metrics[link], new BitSet());
    }

    static Plane of(Topology topology, Area area, BitSet links, IntToLongFunction weight, BitSet prefixMetric) {
        BitSet noTransit = new BitSet();
        BitSet intoNoTransit = new BitSet();
        for (int node = 0; node < topology.nodes().size(); node++) {
            if (topology.node(node).isOverloadedIn(area)) {
                noTransit.set(node);
                Arrays.stream(topology.wiring().in(node)).forEach(intoNoTransit::set);
            }
        }
        return new Plane(Arcs.inward(topology.wiring(), links, weight), noTransit, intoNoTransit, prefixMetric);
    }

    static BitSet routedLinks(Topology topology, Area area) {
        BitSet links = new BitSet();
        for (int link = 0; link < topology.links().size(); link++) {
            links.set(link, routedMetric(topology.link(link), area) != NOT_ROUTED);
        }
        return links;
    }

    private static long routedMetric(Link link, Area area) {
        Long metric = link.areas().get(area);
        return metric == null || (area.protocol() == Area.Protocol.ISIS && metric == ISIS_MAX_LINK_METRIC)
                ? NOT_ROUTED
                : metric;
    }

    static long metric(Link link, Area area) {
        return link.areas().getOrDefault(area, link.metric());
    }
}
