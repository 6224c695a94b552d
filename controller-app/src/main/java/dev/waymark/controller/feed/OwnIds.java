package dev.waymark.controller.feed;

import dev.waymark.topology.SystemId;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Place;
import dev.waymark.topology.advert.Vertex;
import java.util.Set;

/** The IDs under which the controller's listeners meet routers. */
public record OwnIds(Set<IpAddress> routerIds, Set<SystemId> systemIds) {
    public static final OwnIds NONE = new OwnIds(Set.of(), Set.of());

    boolean contains(Place place) {
        return place.vertex() instanceof Vertex.Router router
                && (place.area().isOspf()
                        ? routerIds.contains(IpAddress.v4((int) router.id()))
                        : systemIds.contains(new SystemId(router.id())));
    }
}
