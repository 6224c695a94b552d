package dev.waymark.path.walk;

import dev.waymark.path.graph.Cost;
import dev.waymark.path.igp.LinkMetrics;
import dev.waymark.path.igp.Lsp;
import dev.waymark.path.igp.Routes;
import dev.waymark.topology.Topology;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The way of a packet along some EROs of an LSP, one hop at a time and over all branches. */
final class Tunnel {
    private final Topology topology;
    private final LinkMetrics metrics;
    private final Lsp lsp;
    private final Set<Integer> links = new LinkedHashSet<>();
    private final Set<Lsp.Unseen> unseen = new LinkedHashSet<>();
    private Cost worst = Cost.ZERO;

    private Tunnel(Topology topology, LinkMetrics metrics, Lsp lsp) {
        this.topology = topology;
        this.metrics = metrics;
        this.lsp = lsp;
    }

    static Tunnel along(Topology topology, LinkMetrics metrics, Lsp lsp, List<Lsp.Course> courses) throws Dropped {
        Tunnel tunnel = new Tunnel(topology, metrics, lsp);
        for (Lsp.Course course : courses) {
            tunnel.follow(course);
        }
        return tunnel;
    }

    Lsp lsp() {
        return lsp;
    }

    Set<Integer> links() {
        return links;
    }

    Set<Lsp.Unseen> unseen() {
        return unseen;
    }

    Cost worst() {
        return worst;
    }

    private void follow(Lsp.Course course) throws Dropped {
        int at = lsp.owner();
        Cost cost = Cost.ZERO;
        for (Lsp.Leg leg : course.legs()) {
            if (leg instanceof Lsp.Strict strict) {
                Cost before = cost;
                int sender = at;
                for (int link : strict.links()) {
                    at = cross(sender, link);
                    cost = cost.worst(before.plus(metrics.of(link)));
                }
            } else if (leg instanceof Lsp.Loose loose) {
                cost = route(at, loose, cost);
                at = loose.to();
            } else if (leg instanceof Lsp.Unseen hop) {
                unseen.add(hop);
                at = hop.to();
            }
        }
        if (at != lsp.tail()) {
            throw dropped("has no way to its tail");
        }
        worst = worst.worst(metrics.of(course, cost));
    }

    private Cost route(int start, Lsp.Loose leg, Cost before) throws Dropped {
        Routes routes = leg.routes().get();
        Map<Integer, Cost> packets = Map.of(start, before);
        Set<Integer> met = new HashSet<>();
        Cost delivered = before;
        for (int hops = 0; !packets.isEmpty(); hops++) {
            met.addAll(packets.keySet());
            if (hops >= met.size()) {
                throw dropped("loops");
            }
            Map<Integer, Cost> forwarded = new LinkedHashMap<>();
            for (Map.Entry<Integer, Cost> packet : packets.entrySet()) {
                delivered = delivered.worst(packet.getValue());
                for (int link : nextHops(packet.getKey(), leg, routes)) {
                    forwarded.merge(
                            cross(packet.getKey(), link), packet.getValue().plus(metrics.of(link)), Cost::worst);
                }
            }
            packets = forwarded;
        }
        return delivered;
    }

    private int[] nextHops(int router, Lsp.Loose leg, Routes routes) throws Dropped {
        if (router == leg.to()) {
            return new int[0];
        }
        int[] nextHops = routes.nextHops(router);
        if (nextHops.length == 0) {
            if (leg.inSight()) {
                throw dropped("has no route to " + leg.address() + " at "
                        + topology.node(router).name());
            }
            unseen.add(leg.onwardFrom(router));
        }
        return nextHops;
    }

    private int cross(int router, int link) throws Dropped {
        if (topology.wiring().from(link) != router) {
            throw dropped("has no way to link " + topology.link(link).id());
        }
        links.add(link);
        return topology.wiring().to(link);
    }

    private Dropped dropped(String reason) {
        return new Dropped(lsp.describe(topology) + " " + reason);
    }
}
