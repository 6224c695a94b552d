package dev.waymark.bgp.linkstate;

import dev.waymark.topology.Area;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The routes of one router or LAN in one domain and protocol, and the adverts that were last made of them. */
final class Origin {
    /** For BGP, the vertex is the BGP router ID. */
    record Key(Protocol protocol, Domain domain, Vertex vertex) {}

    private final Key key;
    /**
     * Attributes by all octets of their NLRI, whose order makes the adverts the same however the routes arrived. They are decoded when they are needed,
     * since the objects would take several times the memory.
     */
    private final Map<byte[], byte[]> held = new TreeMap<>(Arrays::compareUnsigned);

    private Set<Area> areas = Set.of();
    private Set<IpAddress> routerIds = Set.of();
    private List<Advert> adverts = List.of();

    Origin(Key key) {
        this.key = key;
    }

    Key key() {
        return key;
    }

    /** Null where the NLRI is not held. */
    byte @Nullable [] attribute(byte[] nlri) {
        return held.get(nlri);
    }

    void put(byte[] nlri, byte[] attribute) {
        held.put(nlri, attribute);
    }

    void remove(byte[] nlri) {
        held.remove(nlri);
    }

    boolean isEmpty() {
        return held.isEmpty();
    }

    List<Route> routes() {
        List<Route> routes = new ArrayList<>(held.size());
        held.forEach((nlri, attribute) -> routes.add(Route.read(NlriReader.readAgain(nlri), attribute)));
        return routes;
    }

    /** Brings {@link #areas} and {@link #routerIds} up to date with the routes. Returns whether that changed them. */
    boolean survey() {
        Set<Area> nextAreas = new HashSet<>();
        Set<IpAddress> nextIds = new HashSet<>();
        held.forEach((octets, attribute) -> {
            Nlri nlri = NlriReader.readAgain(octets);
            Area area = nlri.area();
            if (area != null) {
                nextAreas.add(area);
            }
            // Node NLRIs sort first. Links are asked for the router's ID only until one is known.
            if (nlri.subject() instanceof Nlri.OfNode || (nlri.subject() instanceof Nlri.OfLink && nextIds.isEmpty())) {
                State state = Route.read(nlri, attribute).state();
                if (state instanceof NodeState node) {
                    nextIds.addAll(node.routerIds());
                } else if (state instanceof LinkState link && link.localRouterId() != null) {
                    nextIds.add(link.localRouterId());
                }
            }
        });
        if (!held.isEmpty() && nextAreas.isEmpty()) {
            nextAreas.add(key.protocol.area(0));
        }
        nextIds.removeIf(
                id -> key.protocol == Protocol.BGP || key.vertex instanceof Vertex.Lan || (id.high() | id.low()) == 0);
        if (!held.isEmpty() && !key.protocol.isIsis() && key.vertex instanceof Vertex.Router router) {
            nextIds.add(IpAddress.v4((int) router.id()));
        }
        boolean changed = !nextAreas.equals(areas) || !nextIds.equals(routerIds);
        areas = Set.copyOf(nextAreas);
        routerIds = Set.copyOf(nextIds);
        return changed;
    }

    /** In the standard topology. A router with nothing but routes of AS scope is taken to be in the backbone. */
    Set<Area> areas() {
        return areas;
    }

    /** Every ID that a router goes by. */
    Set<IpAddress> routerIds() {
        return routerIds;
    }

    List<Advert> adverts() {
        return adverts;
    }

    void adverts(List<Advert> next) {
        adverts = next;
    }
}
