package dev.waymark.path.walk;

import dev.waymark.api.v1.NextHop;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.igp.Lsp;
import java.util.List;
import java.util.Set;

/**
 * The way of a packet, with all its ECMP branches merged.
 *
 * @param nextHops what the headend puts on the wire
 * @param ends for each segment, the routers at which it finishes, or {@link Lsp#OUTSIDE}
 * @param links those inside tunnels too
 */
record Trace(List<NextHop> nextHops, List<Set<Integer>> ends, Set<Integer> links, List<Tunnel> tunnels, Cost worst) {}
