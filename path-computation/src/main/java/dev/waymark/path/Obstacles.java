package dev.waymark.path;

import com.google.common.collect.Lists;
import dev.waymark.path.graph.Arcs;
import dev.waymark.path.graph.Dijkstra;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.LinkMetrics;
import dev.waymark.path.igp.Lsp;
import dev.waymark.path.query.Constraint;
import dev.waymark.path.query.Endpoint;
import dev.waymark.path.query.Query;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.Prefix;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.MaskSubgraph;

/** Says what the network lacks for a request. */
final class Obstacles {
    private final Igp igp;
    private final Topology topology;
    private final Query query;

    Obstacles(Igp igp, Query query) {
        this.igp = igp;
        this.query = query;
        topology = igp.topology();
    }

    /** What makes a constraint hard to meet, where the network shows it. */
    Optional<String> behind(Constraint constraint) {
        return switch (constraint) {
            case ALGORITHM -> algorithm();
            case IPV6 -> endpointWithoutSid();
            case VIA ->
                query.via().stream().flatMap(via -> anycast(via).stream()).findFirst();
            default -> Optional.empty();
        };
    }

    /** Why there is no path even without constraints. */
    String network(Supplier<Graph<String, Link>> graph, Variants variants, Query bare) {
        Node headend = topology.node(query.from());
        if (!query.srv6() && headend.srgb().isEmpty()) {
            return headend.name() + " has no SRGB";
        }
        if (variants.deadline().hasPassed()) {
            return "none meets the request";
        }
        Prefix outside = query.to().outside();
        if (outside == null) {
            return between(query.to().nodes(), graph.get(), variants, bare)
                    + brokenLsp(igp.lsps().all());
        }
        List<Lsp> exits = igp.lsps().leavingFor(outside);
        if (query.srv6() || exits.isEmpty()) {
            return "it is outside the topology, and no " + (query.srv6() ? "SRv6 SID" : "binding or peering SID")
                    + " leads to it alone";
        }
        List<Integer> owners = exits.stream().map(Lsp::owner).distinct().toList();
        String leading = Concessions.named(exits.stream().map(lsp -> lsp.describe(topology)));
        if (owners.stream()
                .noneMatch(owner -> owner == query.from()
                        || variants.find(bare.toOwner(owner)).isPresent())) {
            return "only " + leading + " can lead there, and on the way to that, "
                    + between(owners, graph.get(), variants, bare);
        }
        String broken = brokenLsp(exits);
        return "only " + leading + " can lead there"
                + (broken.isEmpty()
                        ? ", and that passes an overloaded router, is of the other address family or has lost its label"
                        : broken);
    }

    private String between(List<Integer> ends, Graph<String, Link> graph, Variants variants, Query bare) {
        Optional<List<String>> any = way(graph, ends);
        if (any.isEmpty()) {
            return "no links join them";
        }
        Predicate<String> noTransit = name -> {
            int router = topology.wiring().position(name);
            return topology.node(router).overloaded()
                    && router != query.from()
                    && !query.to().nodes().contains(router);
        };
        Optional<List<String>> open = way(new MaskSubgraph<>(graph, noTransit, link -> false), ends);
        if (open.isEmpty()) {
            return "every way between them has an overloaded router, such as "
                    + any.get().stream().filter(noTransit).findFirst().orElseThrow();
        }
        String furthest = Lists.reverse(open.get().subList(1, open.get().size())).stream()
                .filter(name -> variants.find(bare.toOwner(topology.wiring().position(name)))
                        .isPresent())
                .findFirst()
                .map(name -> "; lists get as far as " + name)
                .orElse("");
        return "every way between them has a part that no "
                + (query.srv6() ? "End or End.X SID" : "Prefix-SID or Adj-SID") + " leads across"
                + endpointWithoutSid().map(lack -> "; " + lack).orElse("") + furthest;
    }

    private Optional<List<String>> way(Graph<String, Link> graph, List<Integer> ends) {
        var paths = new BFSShortestPath<>(graph)
                .getPaths(topology.node(query.from()).name());
        return ends.stream()
                .map(end -> topology.node(end).name())
                .filter(graph::containsVertex)
                .map(paths::getPath)
                .filter(Objects::nonNull)
                .map(GraphPath::getVertexList)
                .findFirst();
    }

    private String brokenLsp(List<Lsp> lsps) {
        return query.srv6()
                ? ""
                : lsps.stream()
                        .flatMap(lsp -> lsp
                                .defect()
                                .map(defect -> "; " + lsp.describe(topology) + " is not used, since " + defect)
                                .stream())
                        .findFirst()
                        .orElse("");
    }

    private Optional<String> algorithm() {
        int algorithm = query.sids().algorithm();
        if (algorithm >= FlexAlgo.FIRST_ALGORITHM
                && topology.nodes().stream()
                        .flatMap(node -> node.offers().flexAlgos().stream())
                        .noneMatch(definition -> definition.algorithm() == algorithm)) {
            return Optional.of("no router defines algorithm " + algorithm);
        }
        for (List<Integer> end : List.of(List.of(query.from()), query.to().nodes())) {
            if (end.size() == 1 && !topology.node(end.get(0)).takesPartIn(algorithm)) {
                return Optional.of(topology.node(end.get(0)).name() + " takes no part in algorithm " + algorithm);
            }
        }
        LinkMetrics links = igp.metrics(algorithm);
        Dijkstra reach = new Dijkstra(Arcs.outward(topology.wiring(), linksWhere(links::has), link -> 1), new BitSet());
        reach.reach(query.from(), 0);
        if (!query.to().nodes().isEmpty()
                && query.to().nodes().stream().allMatch(end -> reach.distanceTo(end) == Dijkstra.UNREACHABLE)) {
            return Optional.of("the links of algorithm " + algorithm + " do not join them");
        }
        return endpointWithoutSid();
    }

    private BitSet linksWhere(IntPredicate wanted) {
        BitSet links = new BitSet();
        IntStream.range(0, topology.links().size()).filter(wanted).forEach(links::set);
        return links;
    }

    private Optional<String> endpointWithoutSid() {
        if (query.to().nodes().size() != 1) {
            return Optional.empty();
        }
        Node end = topology.node(query.to().nodes().get(0));
        int algorithm = query.sids().algorithm();
        boolean has = query.srv6()
                ? end.offers().locators().stream()
                        .anyMatch(locator -> locator.algorithm() == algorithm
                                && !locator.endSids().isEmpty())
                : end.offers().prefixSids().stream()
                        .anyMatch(sid -> sid.algorithm() == algorithm
                                && !sid.readvertised()
                                && sid.prefix().ipv6() == query.to().ipv6());
        String kind = query.srv6() ? "End SID" : query.to().ipv6() ? "IPv6 Prefix-SID" : "IPv4 Prefix-SID";
        return has
                ? Optional.empty()
                : Optional.of(end.name() + " has no " + kind + (algorithm == 0 ? "" : " of algorithm " + algorithm));
    }

    private Optional<String> anycast(Endpoint via) {
        List<Node> owners = Lists.transform(via.nodes(), topology::node);
        return query.srv6() || owners.stream().map(Node::srgb).distinct().count() < 2
                ? Optional.empty()
                : Optional.of("one label must follow " + via.anycast()
                        + " on every branch, and its owners' SRGBs differ: "
                        + Concessions.named(owners.stream()
                                .map(owner ->
                                        owner.name() + " has " + (owner.srgb().isEmpty() ? "none" : owner.srgb()))));
    }
}
