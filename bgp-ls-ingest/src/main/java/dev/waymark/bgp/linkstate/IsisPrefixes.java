package dev.waymark.bgp.linkstate;

import dev.waymark.topology.Area;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.address.Prefix;
import dev.waymark.wire.IsisPrefixAttributes;
import dev.waymark.wire.IsisRoutes;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The routes, SIDs, locators and mappings of an IS-IS router in one topology. */
final class IsisPrefixes {
    private IsisPrefixes() {}

    static void addTo(Draft draft, View view, Locators locators, Set<Integer> topologies) {
        int topology = draft.area().topology();
        for (Route route : view.routes()) {
            if (route.state() instanceof PrefixState state && route.isIn(topology)) {
                add(draft, state, locators, problem -> view.ignore(route, problem));
            }
        }
        // An overloaded router is no way out (ISO 10589 section 7.2.9.1).
        if (draft.area().id() == 1
                && view.node().attached(topology)
                && !view.node().overload(topology)) {
            // BGP-LS lacks the list of protocols that a router supports, so its prefixes must tell.
            Set<Boolean> families = view.states(PrefixState.class).stream()
                    .map(state -> state.prefix().ipv6())
                    .collect(Collectors.toSet());
            IsisRoutes.defaults(draft.area(), topologies, ipv6 -> families.isEmpty() ? !ipv6 : families.contains(ipv6))
                    .forEach(draft.offers()::add);
        }
    }

    private static void add(Draft draft, PrefixState state, Locators locators, Consumer<String> ignore) {
        Area area = draft.area();
        Prefix prefix = state.prefix();
        IsisPrefixAttributes attributes = state.inIsis();
        boolean external = attributes.external();
        Long metric = state.metric();
        PrefixState.AsLocator locator = state.locator();
        boolean routed = false;
        if (metric != null && IsisRoutes.isRouted(prefix, metric, ignore)) {
            routed = true;
            ReachablePrefix route = new ReachablePrefix(
                    prefix,
                    area,
                    metric,
                    IsisRoutes.type(area, state.down()),
                    0,
                    attributes.isAnothers(state.down(), external),
                    0);
            draft.offers().add(route);
            attributes.addSids(draft.offers(), route);
            if (attributes.isAttached(state.down(), external)) {
                draft.attached().add(prefix);
            }
        } else if (metric == null && locator == null && state.mappings().isEmpty()) {
            ignore.accept("it has no prefix metric, and so is no route (RFC 9552 section 5.3.3.4)");
        }
        draft.mappings().addAll(state.mappings());
        if (locator != null && IsisRoutes.isRouted(prefix, locator.metric(), ignore)) {
            boolean down = locator.down() || state.down();
            boolean leaked = down || external || attributes.readvertised(false);
            // RFC 9352 section 5: where the locator is also a plain prefix, that makes the route.
            if (locator.algorithm() != 0 || !routed) {
                draft.offers()
                        .add(new ReachablePrefix(
                                prefix,
                                area,
                                locator.metric(),
                                IsisRoutes.type(area, down),
                                0,
                                leaked,
                                locator.algorithm()));
            }
            if (!leaked) {
                draft.offers().add(locators.withSids(prefix, locator.algorithm(), area.topology()));
            }
        }
    }
}
