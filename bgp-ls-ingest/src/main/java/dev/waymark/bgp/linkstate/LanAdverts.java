package dev.waymark.bgp.linkstate;

import dev.waymark.topology.Area;
import dev.waymark.topology.Findings;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Turns a pseudonode's routes of one area into adverts. In the IGPs a pseudonode serves every topology, and producers differ in the MT-IDs
 * that they give its links. So it is the routers' own adjacencies that say in which topologies a LAN exists, and with whom.
 */
final class LanAdverts {
    private LanAdverts() {}

    /** @param topologiesOf those in which a router has an adjacency to the LAN */
    static List<Advert> of(
            Area area, Vertex.Lan lan, List<Route> routes, Function<Vertex.Router, Set<Integer>> topologiesOf) {
        Set<Vertex.Router> listed = new TreeSet<>(Comparator.comparingLong(Vertex.Router::id));
        Set<Prefix> prefixes = new TreeSet<>();
        Findings findings = new Findings();
        for (Route route : routes) {
            if (!area.equals(route.nlri().area())) {
                continue;
            }
            route.findings().forEach(findings::add);
            if (route.state() instanceof LinkState link && link.remote().vertex() instanceof Vertex.Router router) {
                listed.add(router);
            } else if (route.state() instanceof PrefixState prefix && area.isOspf() && !prefix.noUnicast()) {
                prefixes.add(prefix.prefix());
            }
        }
        SortedMap<Integer, List<Vertex.Router>> members = new TreeMap<>(Map.of(0, new ArrayList<>()));
        for (Vertex.Router router : listed) {
            Set<Integer> topologies = topologiesOf.apply(router);
            // A listed router with no adjacency to the LAN at all is left for the two-way check to report.
            (topologies.isEmpty() ? Set.of(0) : topologies)
                    .forEach(topology -> members.computeIfAbsent(topology, id -> new ArrayList<>())
                            .add(router));
        }
        List<Advert> adverts = new ArrayList<>(members.size());
        members.forEach((topology, routers) -> adverts.add(new Advert.Lan(
                area.inTopology(topology),
                lan,
                routers,
                List.copyOf(prefixes),
                topology == 0 ? findings.list() : List.of())));
        return adverts;
    }
}
