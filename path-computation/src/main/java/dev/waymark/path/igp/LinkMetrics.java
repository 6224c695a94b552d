package dev.waymark.path.igp;

import dev.waymark.path.graph.Arcs;
import dev.waymark.path.graph.Cost;
import dev.waymark.topology.Area;
import dev.waymark.topology.Topology;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The links of one algorithm, and what each costs. Under a flexible algorithm, the IGP metric is the one that it routes by. */
public final class LinkMetrics {
    private static final long PRUNED = Long.MAX_VALUE;

    private final Topology topology;
    private final long @Nullable [] flexible;

    private LinkMetrics(Topology topology, long @Nullable [] flexible) {
        this.topology = topology;
        this.flexible = flexible;
    }

    /** Those of algorithms 0 and 1. */
    public static LinkMetrics plain(Topology topology) {
        return new LinkMetrics(topology, null);
    }

    /** A link that is in several areas counts with its least metric. */
    static LinkMetrics flexible(Igp igp, int algorithm) {
        Topology topology = igp.topology();
        long[] weights = new long[topology.links().size()];
        Arrays.fill(weights, PRUNED);
        Set<Area> areas = new HashSet<>();
        topology.links().forEach(link -> areas.addAll(link.areas().keySet()));
        areas.removeIf(area -> area.labelTopology() != 0);
        for (Area area : areas) {
            Arcs arcs = igp.plane(area, algorithm).arcs();
            for (int arc = 0; arc < arcs.first(arcs.nodeCount()); arc++) {
                weights[arcs.link(arc)] = Math.min(weights[arcs.link(arc)], arcs.weight(arc));
            }
        }
        return new LinkMetrics(topology, weights);
    }

    public boolean has(int link) {
        return flexible == null || flexible[link] != PRUNED;
    }

    public Cost of(int link) {
        Cost cost = Cost.of(topology.link(link));
        return flexible == null || !has(link) ? cost : new Cost(flexible[link], cost.te(), cost.delayUs(), cost.hops());
    }

    /** An ERO metric replaces the IGP and TE metrics of an LSP's hops, but says nothing of a flexible algorithm's. */
    public Cost of(Lsp.Course course, Cost hops) {
        Long metric = course.metric();
        return metric == null
                ? hops
                : new Cost(flexible == null ? metric : hops.igp(), metric, hops.delayUs(), hops.hops());
    }
}
