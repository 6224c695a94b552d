package dev.waymark.path.search;

import dev.waymark.path.graph.Arcs;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.graph.Metric;
import dev.waymark.path.igp.Routes;
import dev.waymark.topology.Wiring;
import java.util.BitSet;
import java.util.Collection;
import java.util.function.IntFunction;

/**
 * Finds the routers from which a segment is usable, with the cost of its worst branch from each. It works outwards from the owners: a
 * router is reached once all its next hops are, so one with a closed, broken or looping branch never is.
 */
final class Upstream {
    interface Visitor {
        /** Whether a router is of interest with a branch of this objective. It is asked first, since routes can be dear to compute. */
        boolean admits(int node, long objective);

        /** Returns whether routers further upstream are still of interest. */
        boolean reached(int node, Cost worst);
    }

    private final Wiring wiring;
    private final LinkCosts costs;
    private final Metric objective;
    private final Arcs inward;
    private final BitSet closedLinks;
    private final int[] lastRun;
    private final int[] missingBranches;
    private final Cost[] worst;
    private final int[] queue;
    private int run;

    Upstream(Wiring wiring, LinkCosts costs, Metric objective, BitSet closedLinks) {
        this.objective = objective;
        inward = costs.inward(objective);
        this.wiring = wiring;
        this.costs = costs;
        this.closedLinks = closedLinks;
        lastRun = new int[wiring.nodeCount()];
        missingBranches = new int[wiring.nodeCount()];
        worst = new Cost[wiring.nodeCount()];
        queue = new int[wiring.nodeCount()];
    }

    /** @param onward the cost of what follows at each of the owners */
    void visit(Collection<Integer> owners, Funnel funnel, IntFunction<Cost> onward, Visitor visitor) {
        Routes routes = funnel.routes();
        run++;
        int queued = 0;
        for (int owner : owners) {
            if (routes.endsAt(owner)) {
                worst[owner] = onward.apply(owner);
                queue[queued++] = owner;
            }
        }
        for (int next = 0; next < queued; next++) {
            int node = queue[next];
            long onwardObjective = worst[node].get(objective);
            for (int arc = inward.first(node), end = arc + wiring.in(node).length; arc < end; arc++) {
                int link = inward.link(arc);
                int upstream = inward.neighbour(arc);
                if (!closedLinks.get(link)
                        && visitor.admits(upstream, onwardObjective + inward.weight(arc))
                        && routes.uses(link)
                        && funnel.crosses(link)) {
                    if (isLastBranch(upstream, routes, worst[node].plus(costs.of(link)))
                            && visitor.reached(upstream, worst[upstream])) {
                        queue[queued++] = upstream;
                    }
                }
            }
        }
    }

    private boolean isLastBranch(int node, Routes routes, Cost branch) {
        if (lastRun[node] == run) {
            worst[node] = worst[node].worst(branch);
        } else {
            lastRun[node] = run;
            missingBranches[node] = routes.nextHopCount(node);
            worst[node] = branch;
        }
        return --missingBranches[node] == 0;
    }
}
