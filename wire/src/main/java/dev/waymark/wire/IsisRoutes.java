package dev.waymark.wire;

import dev.waymark.topology.Area;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The routes that IS-IS makes of what a router advertises, whether that is read from LSPs or from BGP-LS. */
public final class IsisRoutes {
    /** A prefix with a higher metric is not routed (RFC 5305 section 4). */
    private static final long MAX_PATH_METRIC = 0xfe000000L;

    private static final int IPV6_UNICAST = 2;
    private static final Set<Integer> IPV4_ONLY = Set.of(1, 3);
    private static final Set<Integer> IPV6_ONLY = Set.of(IPV6_UNICAST, 4, 5);

    private IsisRoutes() {}

    /** Whether a metric lets a prefix be routed, which {@code ignore} is told if it does not. */
    public static boolean isRouted(Prefix prefix, long metric, Consumer<String> ignore) {
        if (metric > MAX_PATH_METRIC) {
            ignore.accept(prefix + " has a metric above MAX_PATH_METRIC (RFC 5305 section 4)");
        }
        return metric <= MAX_PATH_METRIC;
    }

    /** In level 2 the up/down bit does not make a route less preferred (RFC 7775 section 2). */
    public static RouteType type(Area area, boolean down) {
        return down && area.id() == 1 ? RouteType.INTER_AREA : RouteType.INTRA_AREA;
    }

    /**
     * The default routes that a router's attached bit stands for in level 1.
     *
     * @param topologies all that the router is in
     * @param routes whether it routes IPv6, or else IPv4
     */
    public static List<ReachablePrefix> defaults(Area area, Set<Integer> topologies, Predicate<Boolean> routes) {
        int id = area.topology();
        Predicate<Boolean> carries = IPV4_ONLY.contains(id) || IPV6_ONLY.contains(id)
                ? ipv6 -> ipv6 == IPV6_ONLY.contains(id)
                : routes.and(ipv6 -> !(ipv6 && id == 0 && topologies.contains(IPV6_UNICAST)));
        return Stream.of(false, true)
                .filter(carries)
                .map(ipv6 -> new Prefix(new IpAddress(ipv6, 0, 0), 0))
                .map(everything -> new ReachablePrefix(everything, area, 0, RouteType.ATTACHED, 0, true, 0))
                .toList();
    }
}
