package dev.waymark.path;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.LabelTables;
import dev.waymark.api.v1.RouteTables;
import dev.waymark.api.v1.TablesRequest;
import dev.waymark.path.igp.Fec;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Offer;
import dev.waymark.path.igp.PrefixRoutes;
import dev.waymark.path.igp.Routes;
import dev.waymark.path.query.Directory;
import dev.waymark.path.walk.Outgoing;
import dev.waymark.topology.Label;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Lists the label and route tables that the search and the walk work from. */
final class Tables {
    private static final long MOST_ROWS = 2_000_000;
    /** Each destination takes a pass over all links, however few routers are asked for. */
    private static final long MOST_DESTINATION_LINKS = 2_000_000_000;

    private final Igp igp;
    private final Topology topology;
    private final List<Integer> routers;

    Tables(Igp igp, Directory directory, TablesRequest request) {
        this.igp = igp;
        topology = igp.topology();
        routers = request.getNodesCount() == 0
                ? IntStream.range(0, topology.nodes().size()).boxed().toList()
                : request.getNodesList().stream()
                        .map(name -> directory.node("node", name))
                        .distinct()
                        .toList();
    }

    LabelTables labels() {
        List<Fec> fecs = igp.advertisements().fecs();
        checkSize(fecs.size(), "Prefix-SIDs");
        Map<Integer, List<LabelTables.Entry>> entries = new HashMap<>();
        for (Fec fec : fecs) {
            for (int node : routers) {
                for (Label label : igp.labels().allAt(node, fec)) {
                    entries.computeIfAbsent(node, key -> new ArrayList<>()).add(entry(node, label, fec));
                }
            }
        }
        LabelTables.Builder tables = LabelTables.newBuilder().setTopologyVersion(topology.version());
        for (int node : routers) {
            tables.addRoutersBuilder()
                    .setNode(topology.node(node).name())
                    .addAllEntries(entries.getOrDefault(node, List.of()).stream()
                            .sorted(Comparator.comparingInt(LabelTables.Entry::getInLabel))
                            .toList());
        }
        return tables.build();
    }

    private LabelTables.Entry entry(int node, Label label, Fec fec) {
        Routes routes = igp.routes(fec);
        LabelTables.Entry.Builder entry = LabelTables.Entry.newBuilder()
                .setInLabel(label.value())
                .setPrefix(fec.prefix().toString())
                .setAlgorithm(fec.algorithm())
                .setTopology(fec.topology())
                .setLocal(routes.endsAt(node));
        for (int link : routes.nextHops(node)) {
            Outgoing outgoing = Outgoing.on(igp, fec, link);
            LabelTables.Hop.Builder hop = entry.addNextHopsBuilder()
                    .setNode(topology.link(link).to())
                    .setLink(topology.link(link).id())
                    .setLdp(outgoing instanceof Outgoing.Ldp)
                    .setNoLabel(outgoing instanceof Outgoing.Unlabelled);
            if (outgoing instanceof Outgoing.Swap swap) {
                hop.setOutLabel(swap.label().value());
            }
        }
        return entry.build();
    }

    RouteTables routes() {
        checkSize(igp.advertisements().prefixes().size(), "prefixes");
        RouteTables.Builder tables = RouteTables.newBuilder().setTopologyVersion(topology.version());
        routers.forEach(
                node -> tables.addRoutersBuilder().setNode(topology.node(node).name()));
        for (Prefix prefix : new TreeSet<>(igp.advertisements().prefixes())) {
            PrefixRoutes inFull = igp.routesInFull(prefix);
            Routes routes = inFull.compact();
            for (int i = 0; i < routers.size(); i++) {
                int node = routers.get(i);
                Offer offer = inFull.offer(node);
                if (offer != null) {
                    tables.getRoutersBuilder(i).addRoutes(route(node, offer, inFull.metric(node), routes));
                }
            }
        }
        return tables.build();
    }

    private RouteTables.Route route(int node, Offer offer, long metric, Routes routes) {
        RouteTables.Route.Builder route = RouteTables.Route.newBuilder()
                .setPrefix(offer.reach().prefix().toString())
                .setMetric(metric)
                .setExternalMetric((int) offer.reach().externalMetric())
                .setType(Doc.ReachablePrefix.Type.valueOf(offer.reach().type().name()))
                .setArea(offer.area().toString())
                .setLocal(routes.endsAt(node));
        for (int link : routes.nextHops(node)) {
            route.addNextHopsBuilder()
                    .setNode(topology.link(link).to())
                    .setLink(topology.link(link).id());
        }
        return route.build();
    }

    private void checkSize(long destinations, String noun) {
        if (destinations * topology.links().size() > MOST_DESTINATION_LINKS) {
            throw WaymarkException.tooLarge("tables are listed only while " + noun + " times links is at most "
                    + MOST_DESTINATION_LINKS + "; the topology has " + destinations + " and "
                    + topology.links().size());
        }
        if (destinations * routers.size() > MOST_ROWS) {
            throw WaymarkException.tooLarge(routers.size() + " tables of " + destinations + " " + noun
                    + " are more than " + MOST_ROWS + " rows; name fewer routers");
        }
    }
}
