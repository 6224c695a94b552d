package dev.waymark.path.search;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import dev.waymark.path.graph.Arcs;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.graph.Metric;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.LinkMetrics;
import dev.waymark.path.query.Exclusions;
import dev.waymark.path.query.Query;
import dev.waymark.topology.Topology;
import dev.waymark.topology.Wiring;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The metrics of a snapshot's links under one algorithm, in the forms that searches read them in. */
final class LinkCosts {
    private final Topology topology;
    private final Cost[] costs;
    private final LspCosts lsps;
    private final BitSet pruned = new BitSet();
    private final BitSet withoutDelay = new BitSet();
    private final List<Integer> overloaded;
    private final Supplier<LinkAttributes> attributes;
    private final Map<Metric, Arcs> outward = new ConcurrentHashMap<>();
    private final Map<Metric, Arcs> inward = new ConcurrentHashMap<>();

    LinkCosts(Igp igp, int algorithm) {
        topology = igp.topology();
        LinkMetrics metrics = igp.metrics(algorithm);
        lsps = new LspCosts(igp, metrics);
        attributes = Suppliers.memoize(() -> new LinkAttributes(topology));
        costs = new Cost[topology.links().size()];
        for (int link = 0; link < costs.length; link++) {
            costs[link] = metrics.of(link);
            pruned.set(link, !metrics.has(link));
            withoutDelay.set(link, topology.link(link).te().delayUs() == null);
        }
        overloaded = IntStream.range(0, topology.nodes().size())
                .filter(node -> topology.node(node).overloaded())
                .boxed()
                .toList();
    }

    Cost of(int link) {
        return costs[link];
    }

    LspCosts lsps() {
        return lsps;
    }

    /** The links, and numbered after them the LSPs that are shortcuts. */
    Arcs outward(Metric metric) {
        return outward.computeIfAbsent(
                metric,
                key -> Arcs.outward(topology.wiring(), allLinks(), link -> costs[link].get(metric))
                        .with(costs.length, shortcuts(metric)));
    }

    /** The same, seen from where they lead. */
    Arcs inward(Metric metric) {
        return inward.computeIfAbsent(
                metric,
                key -> Arcs.inward(topology.wiring(), allLinks(), link -> costs[link].get(metric))
                        .with(costs.length, Lists.transform(shortcuts(metric), Arcs.Extra::reversed)));
    }

    private BitSet allLinks() {
        BitSet all = new BitSet();
        all.set(0, costs.length);
        return all;
    }

    private List<Arcs.Extra> shortcuts(Metric metric) {
        return Lists.transform(
                lsps.shortcuts(),
                shortcut -> new Arcs.Extra(
                        shortcut.lsp().owner(),
                        shortcut.lsp().tail(),
                        shortcut.cost().get(metric)));
    }

    BitSet intoOverloaded() {
        BitSet links = new BitSet();
        overloaded.forEach(node -> close(topology.wiring().in(node), links));
        return links;
    }

    /** The links and shortcuts that no branch of the query's traffic may use. */
    BitSet closedTo(Query query) {
        Wiring wiring = topology.wiring();
        Exclusions exclusions = query.exclusions();
        BitSet closed = new BitSet();
        closed.or(pruned);
        if (query.needsDelay()) {
            closed.or(withoutDelay);
        }
        exclusions.links().forEach(closed::set);
        for (int node : exclusions.nodes()) {
            close(wiring.in(node), closed);
            close(wiring.out(node), closed);
        }
        for (int node : overloaded) {
            if (node != query.from()) {
                close(wiring.out(node), closed);
            }
            if (!query.to().nodes().contains(node)) {
                close(wiring.in(node), closed);
            }
        }
        if (LinkAttributes.matterTo(exclusions)) {
            attributes.get().close(exclusions, closed);
        }
        List<LspCosts.Shortcut> shortcuts = lsps.shortcuts();
        for (int i = 0; i < shortcuts.size(); i++) {
            if (!query.sids().bindings()
                    || lsps.within(shortcuts.get(i).lsp(), query, closed).isEmpty()) {
                closed.set(costs.length + i);
            }
        }
        return closed;
    }

    private static void close(int[] links, BitSet closed) {
        for (int link : links) {
            closed.set(link);
        }
    }
}
