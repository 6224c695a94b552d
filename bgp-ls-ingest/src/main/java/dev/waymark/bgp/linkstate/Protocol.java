package dev.waymark.bgp.linkstate;

import dev.waymark.topology.Area;
import dev.waymark.topology.SystemId;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Vertex;
import org.jspecify.annotations.Nullable;

/** The sources of link state that are read, by their Protocol-ID (RFC 9552 section 5.2, RFC 9086 section 4). */
enum Protocol {
    ISIS_LEVEL_1,
    ISIS_LEVEL_2,
    OSPFV2,
    OSPFV3,
    BGP;

    /** Null for any other, such as direct and static configuration. */
    static @Nullable Protocol of(int id) {
        return switch (id) {
            case 1 -> ISIS_LEVEL_1;
            case 2 -> ISIS_LEVEL_2;
            case 3 -> OSPFV2;
            case 6 -> OSPFV3;
            case 7 -> BGP;
            default -> null;
        };
    }

    boolean isIsis() {
        return this == ISIS_LEVEL_1 || this == ISIS_LEVEL_2;
    }

    /** The length of a system ID or router ID. */
    int idLength() {
        return isIsis() ? 6 : 4;
    }

    /** In the standard topology. */
    Area area(int ospfArea) {
        return switch (this) {
            case ISIS_LEVEL_1 -> Area.isis(1);
            case ISIS_LEVEL_2 -> Area.isis(2);
            case OSPFV2 -> Area.ospfv2(ospfArea);
            case OSPFV3 -> Area.ospfv3(ospfArea);
            case BGP -> Area.UNSPECIFIED;
        };
    }

    /** A router's ID as the protocol writes it. */
    String name(Vertex.Router router) {
        return String.valueOf(isIsis() ? new SystemId(router.id()) : IpAddress.v4((int) router.id()));
    }
}
