package dev.waymark.wire;

import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules for OSPF's routes that hold whether they are read from LSAs or from BGP-LS. */
public final class OspfRoutes {
    /** By their code points, which start at 1 (RFC 9513 section 7.1, RFC 9552 section 5.2.3.1). */
    public static final List<RouteType> TYPES = List.of(
            RouteType.INTRA_AREA,
            RouteType.INTER_AREA,
            RouteType.EXTERNAL_1,
            RouteType.EXTERNAL_2,
            RouteType.NSSA_1,
            RouteType.NSSA_2);

    private OspfRoutes() {}

    public static boolean isExternal(RouteType type) {
        return type != RouteType.INTRA_AREA && type != RouteType.INTER_AREA;
    }

    /** Whether a route's own metric outweighs the cost of reaching its router. */
    public static boolean isTypeTwo(RouteType type) {
        return type == RouteType.EXTERNAL_2 || type == RouteType.NSSA_2;
    }

    /** The lower is preferred (RFC 2328 section 11). */
    public static int rank(RouteType type) {
        return switch (type) {
            case INTRA_AREA -> 0;
            case INTER_AREA -> 1;
            case EXTERNAL_1, NSSA_1 -> 2;
            case EXTERNAL_2, NSSA_2, ATTACHED -> 3;
        };
    }

    /** Among a router's intra-area and inter-area routes. Its default route says nothing of where an address is. */
    public static @Nullable ReachablePrefix longestMatch(
            IpAddress address, Function<Prefix, Optional<ReachablePrefix>> routes) {
        for (int length = address.bitLength(); length > 0; length--) {
            Optional<ReachablePrefix> route = routes.apply(new Prefix(address, length));
            if (route.isPresent() && !isExternal(route.get().type())) {
                return route.get();
            }
        }
        return null;
    }

    /** Whether a subnet is that of one of a router's links, so that an address in it may be a neighbour's. */
    public static boolean isSharedWithNeighbour(Prefix subnet, Stream<LinkEnds> links) {
        return !subnet.isHost()
                && links.map(LinkEnds::localAddress).anyMatch(address -> address != null && subnet.contains(address));
    }
}
