package dev.waymark.controller.feed;

import dev.waymark.topology.SystemId;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Place;
import dev.waymark.topology.advert.Vertex;
import java.util.Set;

/** The IDs under which the controller's listeners meet routers. */
public record OwnIds(Set<IpAddress> routerIds, Set<SystemId> systemIds) {
    public static final OwnIds NONE = new OwnIds(Set.of(), Set.of());

    /** A real router that has one of the IDs by mistake lists neighbours. */
    boolean isListener(Advert advert) {
        return contains(Place.of(advert)) && advert.neighbours().isEmpty();
    }

    boolean contains(Place place) {
        return place.vertex() instanceof Vertex.Router router
                && (place.area().isOspf()
                        ? routerIds.contains(IpAddress.v4((int) router.id()))
                        : systemIds.contains(new SystemId(router.id())));
    }
}
