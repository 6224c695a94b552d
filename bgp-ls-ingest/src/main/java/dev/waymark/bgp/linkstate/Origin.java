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

    /** The attribute's octets tell a change from a repeat. */
    private static final class Held {
        final byte[] attribute;
        final Route route;

        Held(byte[] attribute, Route route) {
            this.attribute = attribute;
            this.route = route;
        }
    }

    private final Key key;
    /** By all octets of the NLRI. Their order makes the adverts the same however the routes arrived. */
    private final Map<byte[], Held> held = new TreeMap<>(Arrays::compareUnsigned);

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
        Held found = held.get(nlri);
        return found == null ? null : found.attribute;
    }

    void put(byte[] nlri, byte[] attribute, Route route) {
        held.put(nlri, new Held(attribute, route));
    }

    void remove(byte[] nlri) {
        held.remove(nlri);
    }

    boolean isEmpty() {
        return held.isEmpty();
    }

    List<Route> routes() {
        List<Route> routes = new ArrayList<>(held.size());
        held.values().forEach(one -> routes.add(one.route));
        return routes;
    }

    /** Brings {@link #areas} and {@link #routerIds} up to date with the routes. Returns whether that changed them. */
    boolean survey() {
        Set<Area> nextAreas = new HashSet<>();
        Set<IpAddress> nextIds = new HashSet<>();
        for (Held one : held.values()) {
            Area area = one.route.nlri().area();
            if (area != null) {
                nextAreas.add(area);
            }
            if (one.route.state() instanceof NodeState node) {
                nextIds.addAll(node.routerIds());
            } else if (one.route.state() instanceof LinkState link && link.localRouterId() != null) {
                nextIds.add(link.localRouterId());
            }
        }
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
