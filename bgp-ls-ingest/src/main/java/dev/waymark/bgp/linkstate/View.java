package dev.waymark.bgp.linkstate;

import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Vertex;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One router's routes as one area has them, and what is found wrong while its adverts are made. */
final class View {
    private static final int MOST_FINDINGS = 1000;

    private final Protocol protocol;
    private final Vertex.Router router;
    private final Area area;
    private final List<Route> all;
    private final List<Route> routes = new ArrayList<>();
    private final Set<Finding> findings = new LinkedHashSet<>();
    private final NodeState node;

    /** Takes the router's routes of all areas. */
    View(Protocol protocol, Vertex.Router router, Area area, List<Route> all) {
        this.protocol = protocol;
        this.router = router;
        this.area = area;
        this.all = all;
        List<Route> asWide = new ArrayList<>(0);
        for (Route route : all) {
            Area its = route.nlri().area();
            if (its == null) {
                asWide.add(route);
            } else if (its.equals(area)) {
                routes.add(route);
            }
        }
        routes.addAll(asWide);
        routes.forEach(route -> route.findings().forEach(this::report));
        node = states(NodeState.class).stream()
                .filter(NodeState::known)
                .findFirst()
                .orElseGet(() -> new NodeState(protocol));
    }

    Protocol protocol() {
        return protocol;
    }

    Vertex.Router router() {
        return router;
    }

    Area area(int topology) {
        return topology == 0 ? area : area.inTopology(topology);
    }

    /** The area's own, then those of AS scope. */
    List<Route> routes() {
        return routes;
    }

    List<Route> routesOfAllAreas() {
        return all;
    }

    <T extends State> List<T> states(Class<T> kind) {
        List<T> found = new ArrayList<>();
        for (Route route : routes) {
            if (kind.isInstance(route.state())) {
                found.add(kind.cast(route.state()));
            }
        }
        return found;
    }

    NodeState node() {
        return node;
    }

    /** Whether a label or index that the router advertises counts, which a finding says if it does not. */
    boolean acceptsLabels() {
        if (!node.maySendLabels()) {
            report(
                    Finding.Code.ALGORITHM_NOT_ADVERTISED,
                    "SR-MPLS",
                    "the router advertises labels or SIDs but no SR-Algorithm TLV, so it is not SR capable (RFC 8665 section 3.1)",
                    "its SRGB, SRLB, SIDs and mappings are ignored");
        }
        return node.maySendLabels();
    }

    void ignore(Route route, String problem) {
        report(route.nlri().finding(Finding.Code.IGNORED_ADVERTISEMENT, problem, "it is ignored"));
    }

    void report(Finding.Code code, String object, String problem, String action) {
        report(new Finding(code, protocol.name(router), object + " in " + area, problem, action));
    }

    void report(Finding finding) {
        if (findings.size() < MOST_FINDINGS) {
            findings.add(finding);
        }
    }

    List<Finding> findings() {
        return List.copyOf(findings);
    }
}
