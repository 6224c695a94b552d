package dev.waymark.path.walk;

import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.igp.LinkMetrics;
import dev.waymark.path.igp.Lsp;
import dev.waymark.path.walk.Forwarding.Move;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Forwards a segment list from a headend through each router's tables, along every ECMP branch. */
final class Walk<T> {
    private record Packet<T>(int node, T top) {}

    /** A packet at a router, which all branches that bring it there share. */
    private static final class Visit<T> {
        final List<Move<T>> moves;
        int missingBranches;
        Cost worst = Cost.ZERO;

        Visit(List<Move<T>> moves) {
            this.moves = moves;
        }
    }

    private final Topology topology;
    private final LinkMetrics metrics;
    private final Forwarding<T> forwarding;
    private final List<Tunnel> tunnels = new ArrayList<>();
    private final Set<Integer> links = new LinkedHashSet<>();

    private Walk(Topology topology, LinkMetrics metrics, Forwarding<T> forwarding) {
        this.metrics = metrics;
        this.topology = topology;
        this.forwarding = forwarding;
    }

    static <T> Trace trace(Topology topology, Forwarding<T> forwarding, int headend, List<Segment> segments)
            throws Dropped {
        return trace(topology, LinkMetrics.plain(topology), forwarding, headend, segments);
    }

    /** The same, measured in the metrics of an algorithm. */
    static <T> Trace trace(
            Topology topology, LinkMetrics metrics, Forwarding<T> forwarding, int headend, List<Segment> segments)
            throws Dropped {
        List<T> stack = segments.stream().map(forwarding::read).toList();
        Walk<T> walk = new Walk<>(topology, metrics, forwarding);
        return walk.trace(headend, Cost.ZERO, stack, walk.nextHops(headend, stack));
    }

    /** The same for a stack that a router sends over a link of its choice, as it stands. */
    static <T> Trace traceOver(Topology topology, Forwarding<T> forwarding, int link, List<Segment> segments)
            throws Dropped {
        List<T> stack = segments.stream().map(forwarding::read).toList();
        NextHop.Builder wire = NextHops.over(topology.link(link));
        stack.forEach(segment -> forwarding.write(segment, wire));
        Walk<T> walk = new Walk<>(topology, LinkMetrics.plain(topology), forwarding);
        return walk.trace(topology.wiring().to(link), Cost.of(topology.link(link)), stack, List.of(wire.build()));
    }

    private Trace trace(int start, Cost soFar, List<T> stack, List<NextHop> nextHops) throws Dropped {
        Map<Integer, Cost> places = Map.of(start, soFar);
        List<Set<Integer>> ends = new ArrayList<>();
        for (T segment : stack) {
            if (places.containsKey(Lsp.OUTSIDE)) {
                throw new Dropped("a segment follows one that leaves the topology");
            }
            places = follow(places, segment);
            ends.add(places.keySet());
        }
        return new Trace(
                nextHops, ends, links, tunnels, places.values().stream().reduce(Cost.ZERO, Cost::worst));
    }

    private List<NextHop> nextHops(int headend, List<T> stack) throws Dropped {
        List<NextHop> nextHops = new ArrayList<>();
        for (Move<T> move : forwarding.forward(headend, stack.get(0))) {
            for (NextHop.Builder wire : neighbours(move)) {
                T top = move.top();
                if (top != null) {
                    forwarding.write(top, wire);
                }
                stack.subList(1, stack.size()).forEach(below -> forwarding.write(below, wire));
                nextHops.add(wire.build());
            }
        }
        return nextHops;
    }

    /** A binding has none, since only its owner knows the LSP's labels. */
    private List<NextHop.Builder> neighbours(Move<T> move) throws Dropped {
        Lsp lsp = move.lsp();
        if (lsp != null) {
            Node peer = lsp.tail() == Lsp.OUTSIDE ? null : topology.node(lsp.tail());
            return lsp.exits().stream().map(exit -> NextHops.over(exit, peer)).toList();
        }
        if (move.link() == Forwarding.NO_LINK) {
            throw new Dropped("the first segment does not leave the headend");
        }
        return List.of(NextHops.over(topology.link(move.link())));
    }

    /** Takes packets from where a segment becomes active to where it finishes, in topological order so that loops show. */
    private Map<Integer, Cost> follow(Map<Integer, Cost> starts, T segment) throws Dropped {
        Map<Packet<T>, Visit<T>> unvisited = explore(starts, segment);
        Deque<Packet<T>> ready = new ArrayDeque<>();
        unvisited.forEach((packet, visit) -> {
            if (visit.missingBranches == 0) {
                ready.add(packet);
            }
        });
        Map<Integer, Cost> finished = new LinkedHashMap<>();
        while (!ready.isEmpty()) {
            Packet<T> packet = ready.remove();
            Visit<T> visit = Objects.requireNonNull(unvisited.remove(packet));
            for (Move<T> move : visit.moves) {
                Cost cost = cross(move, visit.worst);
                T top = move.top();
                if (top == null) {
                    finished.merge(receiver(packet, move), cost, Cost::worst);
                    continue;
                }
                Packet<T> next = new Packet<>(receiver(packet, move), top);
                Visit<T> nextVisit = Objects.requireNonNull(unvisited.get(next));
                nextVisit.worst = nextVisit.worst.worst(cost);
                if (--nextVisit.missingBranches == 0) {
                    ready.add(next);
                }
            }
        }
        if (!unvisited.isEmpty()) {
            throw new Dropped("a branch loops at or before "
                    + topology.node(unvisited.keySet().iterator().next().node).name());
        }
        return finished;
    }

    private Map<Packet<T>, Visit<T>> explore(Map<Integer, Cost> starts, T segment) throws Dropped {
        Map<Packet<T>, Visit<T>> visits = new LinkedHashMap<>();
        Deque<Packet<T>> unexplored = new ArrayDeque<>();
        for (Map.Entry<Integer, Cost> start : starts.entrySet()) {
            visitOf(new Packet<>(start.getKey(), segment), visits, unexplored).worst = start.getValue();
        }
        while (!unexplored.isEmpty()) {
            Packet<T> packet = unexplored.remove();
            for (Move<T> move : visitOf(packet, visits, unexplored).moves) {
                T top = move.top();
                if (top != null) {
                    visitOf(new Packet<>(receiver(packet, move), top), visits, unexplored).missingBranches++;
                }
            }
        }
        return visits;
    }

    private Visit<T> visitOf(Packet<T> packet, Map<Packet<T>, Visit<T>> visits, Deque<Packet<T>> unexplored)
            throws Dropped {
        Visit<T> visit = visits.get(packet);
        if (visit == null) {
            visit = new Visit<>(forwarding.forward(packet.node, packet.top));
            visits.put(packet, visit);
            unexplored.add(packet);
        }
        return visit;
    }

    private int receiver(Packet<T> packet, Move<T> move) {
        Lsp lsp = move.lsp();
        if (lsp != null) {
            return lsp.tail();
        }
        return move.link() == Forwarding.NO_LINK
                ? packet.node
                : topology.wiring().to(move.link());
    }

    private Cost cross(Move<T> move, Cost before) throws Dropped {
        Lsp lsp = move.lsp();
        if (lsp != null) {
            Tunnel tunnel = Tunnel.along(topology, metrics, lsp, lsp.courses());
            tunnels.add(tunnel);
            links.addAll(tunnel.links());
            return before.plus(tunnel.worst());
        }
        if (move.link() == Forwarding.NO_LINK) {
            return before;
        }
        links.add(move.link());
        return before.plus(metrics.of(move.link()));
    }
}
