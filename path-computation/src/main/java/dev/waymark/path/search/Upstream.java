package dev.waymark.path.search;

import dev.waymark.path.graph.Cost;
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
        /** Returns whether routers further upstream are still of interest. */
        boolean reached(int node, Cost worst);
    }

    private final Wiring wiring;
    private final LinkCosts costs;
    private final BitSet closedLinks;
    private final int[] lastRun;
    private final int[] missingBranches;
    private final Cost[] worst;
    private final int[] queue;
    private int run;

    Upstream(Wiring wiring, LinkCosts costs, BitSet closedLinks) {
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
            for (int link : wiring.in(node)) {
                if (routes.uses(link) && !closedLinks.get(link) && funnel.crosses(link)) {
                    int upstream = wiring.from(link);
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
            missingBranches[node] = routes.nextHops(node).length;
            worst[node] = branch;
        }
        return --missingBranches[node] == 0;
    }
}
