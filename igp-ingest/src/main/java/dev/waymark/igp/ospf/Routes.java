package dev.waymark.igp.ospf;

import dev.waymark.igp.ospf.Statement.Form;
import dev.waymark.igp.ospf.Statement.Route;
import dev.waymark.topology.Finding;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.wire.OspfRoutes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The routes that one router offers to one area: for each prefix, the one that the area's routers would prefer. */
final class Routes {
    /** @param algorithm 0 for all but the flexible ones, whose locators have routes of their own */
    private record Key(int topology, Prefix prefix, int algorithm) {}

    /** @param asbr the router whose external route it is; this router itself for any other */
    record Offered(ReachablePrefix reach, Form form, long asbr) {}

    /** RFC 2328 section 11; then a prefix before a locator (RFC 9513 section 5). */
    private static final Comparator<Offered> PREFERENCE = Comparator.<Offered>comparingInt(
                    offered -> OspfRoutes.rank(offered.reach.type()))
            .thenComparing(Offered::form)
            .thenComparingLong(offered -> offered.reach.externalMetric())
            .thenComparingLong(offered -> offered.reach.metric());

    private final AreaView view;
    private final long router;
    private final Map<Key, Offered> best = new LinkedHashMap<>();

    Routes(AreaView view) {
        this.view = view;
        router = view.origin().router();
        Statement.Role role = view.role();
        if (role == null) {
            return;
        }
        List<Route> own = new ArrayList<>(view.local(Route.class));
        own.removeIf(route -> !view.routesBy(route.form()));
        if (view.hearsExternals()) {
            own.addAll(view.origin().asWide().all(Route.class));
        }
        addInternal(role, own);
        addExternal(role, own);
        if (role.areaBorder() && view.hearsExternals()) {
            addThoseOfOtherAsbrs();
        }
    }

    void addTo(IntFunction<AreaAdverts.Draft> drafts) {
        best.forEach((key, offered) -> drafts.apply(key.topology).offers().add(offered.reach));
    }

    @Nullable
    Offered to(int topology, Prefix prefix) {
        return best.get(new Key(topology, prefix, 0));
    }

    /** The other routers whose external routes this one passes on. */
    Set<Long> asbrs() {
        return best.values().stream()
                .map(Offered::asbr)
                .filter(asbr -> asbr != router)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private void addInternal(Statement.Role role, List<Route> own) {
        // Elsewhere a summary must stay one, since other border routers believe only the backbone's (RFC 2328 section
        // 16.2).
        Set<Prefix> attached = view.id() == 0 ? view.attachedPrefixes() : Set.of();
        for (Route route : own) {
            if (route.type() == RouteType.INTRA_AREA) {
                offer(route, 0, false, router);
            } else if (route.type() == RouteType.INTER_AREA && role.areaBorder()) {
                offer(route, 0, !attached.contains(route.prefix()), router);
            } else if (route.type() == RouteType.INTER_AREA) {
                reportMissingBit("summaries", "B");
            }
        }
    }

    private void addExternal(Statement.Role role, List<Route> own) {
        for (Route route : own) {
            if (!OspfRoutes.isExternal(route.type())) {
                continue;
            }
            if (!role.asBoundary()) {
                reportMissingBit("external routes", "E");
            } else if (route.forwarding() == null) {
                offer(route, 0, false, router);
            } else {
                addForwarded(route, route.forwarding());
            }
        }
    }

    /** Traffic goes to the forwarding address (RFC 2328 section 16.4), which is to this router only if that lies behind it. */
    private void addForwarded(Route route, IpAddress forwarding) {
        ReachablePrefix via = longestMatch(route.topology(), forwarding);
        if (via != null
                && !OspfRoutes.isSharedWithNeighbour(
                        via.prefix(),
                        view.local(Statement.RouterLink.class).stream().map(Statement.RouterLink::ends))) {
            offer(route, via.metric(), via.readvertised(), router);
        } else {
            offer(route, 0, false, router, forwarding);
        }
    }

    /** An area reaches a distant ASBR, or a forwarding address in another area, through its border routers' summaries. */
    private void addThoseOfOtherAsbrs() {
        Map<Long, Map<Integer, Long>> costs = new HashMap<>();
        for (Statement.AsbrSummary summary : view.local(Statement.AsbrSummary.class)) {
            if (view.routesBy(summary.form())) {
                costs.computeIfAbsent(summary.asbr(), asbr -> new HashMap<>())
                        .putIfAbsent(summary.topology(), summary.metric());
            }
        }
        view.origin().everyAsWide().forEach((asbr, statements) -> {
            if (asbr != router) {
                addThoseOf(asbr, statements.all(Route.class), costs.getOrDefault(asbr, Map.of()));
            }
        });
    }

    private void addThoseOf(long asbr, List<Route> routes, Map<Integer, Long> costByTopology) {
        boolean inArea = view.origin().lsdb().hasRouterLsa(asbr, view.id());
        for (Route route : routes) {
            Long cost = costByTopology.get(route.topology());
            if (!OspfRoutes.isExternal(route.type()) || (cost == null && !inArea)) {
                continue;
            }
            if (route.forwarding() != null) {
                ReachablePrefix via = longestMatch(route.topology(), route.forwarding());
                if (via != null && via.type() == RouteType.INTER_AREA) {
                    offer(route, via.metric(), true, asbr);
                }
            } else if (cost != null && !inArea) {
                offer(route, cost, true, asbr);
            }
        }
    }

    private @Nullable ReachablePrefix longestMatch(int topology, IpAddress address) {
        return OspfRoutes.longestMatch(
                address, prefix -> Optional.ofNullable(to(topology, prefix)).map(Offered::reach));
    }

    /** @param cost from this router to where the route's own metric starts */
    private void offer(Route route, long cost, boolean readvertised, long asbr) {
        offer(route, cost, readvertised, asbr, null);
    }

    private void offer(Route route, long cost, boolean readvertised, long asbr, @Nullable IpAddress forwarding) {
        boolean typeTwo = OspfRoutes.isTypeTwo(route.type());
        ReachablePrefix reach = new ReachablePrefix(
                route.prefix(),
                view.area(route.topology()),
                typeTwo ? cost : cost + route.metric(),
                route.type(),
                typeTwo ? route.metric() : 0,
                readvertised,
                route.algorithm(),
                forwarding);
        int algorithm = route.algorithm() < FlexAlgo.FIRST_ALGORITHM ? 0 : route.algorithm();
        best.merge(
                new Key(route.topology(), route.prefix(), algorithm),
                new Offered(reach, route.form(), asbr),
                (held, other) -> PREFERENCE.compare(held, other) <= 0 ? held : other);
    }

    private void reportMissingBit(String what, String bit) {
        view.report(
                Finding.Code.IGNORED_ADVERTISEMENT,
                what,
                "the router LSA lacks the " + bit + " bit",
                "they are ignored, as routers ignore them");
    }
}
