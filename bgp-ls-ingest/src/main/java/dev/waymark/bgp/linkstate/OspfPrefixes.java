package dev.waymark.bgp.linkstate;

import dev.waymark.topology.Finding;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.SidMapping;
import dev.waymark.wire.OspfRoutes;
import dev.waymark.wire.OspfSidBits;
import dev.waymark.wire.SidValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The routes, SIDs, locators and mappings of an OSPF router in one area and topology. A prefix may have an NLRI for each route type. */
final class OspfPrefixes {
    private static final long LS_INFINITY = 0xffffff;

    /** @param algorithm 0 for all but the flexible ones, whose locators have routes of their own */
    private record Key(Prefix prefix, int algorithm) {}

    private record Offered(ReachablePrefix reach, boolean ofLocator) {}

    /** RFC 2328 section 11; then a prefix before a locator (RFC 9513 section 5). */
    private static final Comparator<Offered> PREFERENCE = Comparator.<Offered>comparingInt(
                    offered -> OspfRoutes.rank(offered.reach.type()))
            .thenComparing(Offered::ofLocator)
            .thenComparingLong(offered -> offered.reach.externalMetric())
            .thenComparingLong(offered -> offered.reach.metric());

    private final Draft draft;
    private final View view;
    private final Locators locators;
    private final Map<Key, Offered> best = new LinkedHashMap<>();
    private final Set<Prefix> withSids = new HashSet<>();

    private OspfPrefixes(Draft draft, View view, Locators locators) {
        this.draft = draft;
        this.view = view;
        this.locators = locators;
    }

    static void addTo(Draft draft, View view, Locators locators) {
        List<Route> routes = new ArrayList<>();
        for (Route route : view.routes()) {
            if (!(route.state() instanceof PrefixState state)
                    || !route.isIn(draft.area().topology())) {
                continue;
            }
            if (state.prefix().ipv6() != (view.protocol() == Protocol.OSPFV3)) {
                view.report(
                        Finding.Code.UNSUPPORTED,
                        "BGP-LS prefixes",
                        "they are IPv4 in OSPFv3, or IPv6 in OSPFv2",
                        "they are left out");
            } else if (!state.noUnicast()) {
                routes.add(route);
                if (state.attachedInOspf()) {
                    draft.attached().add(state.prefix());
                }
            }
        }
        // A forwarding address is looked up among the internal routes, so those come first.
        routes.sort(Comparator.comparingInt(route -> OspfRoutes.rank(((PrefixState) route.state()).type())));
        OspfPrefixes prefixes = new OspfPrefixes(draft, view, locators);
        routes.forEach(route -> prefixes.addRoutes((PrefixState) route.state()));
        prefixes.best.values().forEach(offered -> draft.offers().add(offered.reach));
        routes.forEach(route -> prefixes.addSids(route, (PrefixState) route.state()));
    }

    private void addRoutes(PrefixState state) {
        Long metric = state.metric();
        if (metric != null && metric < LS_INFINITY) {
            offer(state, metric, 0, false);
        }
        PrefixState.AsLocator locator = state.locator();
        if (locator != null && locator.metric() != 0xffffffffL) {
            offer(state, locator.metric(), locator.algorithm(), true);
            if (state.type() == RouteType.INTRA_AREA) {
                draft.offers()
                        .add(locators.withSids(
                                state.prefix(),
                                locator.algorithm(),
                                draft.area().topology()));
            }
        }
    }

    private void offer(PrefixState state, long metric, int algorithm, boolean ofLocator) {
        RouteType type = state.type();
        // Outside the backbone a summary must stay one (RFC 2328 section 16.2).
        boolean readvertised = type == RouteType.INTER_AREA
                && !(draft.area().id() == 0 && draft.attached().contains(state.prefix()));
        long cost = 0;
        IpAddress forwarding = OspfRoutes.isExternal(type) ? state.forwardingAddress() : null;
        ReachablePrefix via = forwarding == null ? null : OspfRoutes.longestMatch(forwarding, this::routeTo);
        // Traffic goes to the forwarding address (section 16.4), which is to this router only if that lies behind it.
        if (via != null
                && !OspfRoutes.isSharedWithNeighbour(
                        via.prefix(),
                        view.routes().stream()
                                .filter(route -> route.state() instanceof LinkState)
                                .map(route -> ((LinkState) route.state()).ids().ends()))) {
            cost = via.metric();
            readvertised = via.readvertised();
            forwarding = null;
        }
        boolean typeTwo = OspfRoutes.isTypeTwo(type);
        ReachablePrefix reach = new ReachablePrefix(
                state.prefix(),
                draft.area(),
                typeTwo ? cost : cost + metric,
                type,
                typeTwo ? metric : 0,
                readvertised,
                algorithm,
                forwarding);
        best.merge(
                new Key(state.prefix(), algorithm < FlexAlgo.FIRST_ALGORITHM ? 0 : algorithm),
                new Offered(reach, ofLocator),
                (held, other) -> PREFERENCE.compare(held, other) <= 0 ? held : other);
    }

    private Optional<ReachablePrefix> routeTo(Prefix prefix) {
        return Optional.ofNullable(best.get(new Key(prefix, 0))).map(Offered::reach);
    }

    private void addSids(Route route, PrefixState state) {
        if (state.sids().isEmpty() && state.mappings().isEmpty()) {
            if (state.metric() == null
                    && state.locator() == null
                    && routeTo(state.prefix()).isEmpty()) {
                view.ignore(route, "it has no prefix metric, and so is no route (RFC 9552 section 5.3.3.4)");
            }
        } else if (view.acceptsLabels()) {
            draft.mappings().addAll(state.mappings());
            if (!state.sids().isEmpty() && withSids.add(state.prefix())) {
                state.sids().stream()
                        .collect(Collectors.groupingBy(
                                PrefixState.Sid::algorithm, LinkedHashMap::new, Collectors.toList()))
                        .forEach((algorithm, rivals) -> {
                            if (rivals.size() == 1) {
                                addSid(route, state, rivals.get(0));
                            } else {
                                view.report(route.nlri()
                                        .finding(
                                                Finding.Code.IGNORED_ADVERTISEMENT,
                                                "it has " + rivals.size() + " Prefix-SIDs for algorithm " + algorithm,
                                                "all of them are ignored (RFC 8665 section 5)"));
                            }
                        });
            }
        }
    }

    private void addSid(Route route, PrefixState state, PrefixState.Sid sid) {
        OspfSidBits bits = OspfSidBits.of(sid.flags());
        SidValue value = sid.value();
        ReachablePrefix reach = routeTo(state.prefix()).orElse(null);
        if (bits.mapped() && !value.isLabel() && (reach == null || reach.type() != RouteType.INTER_AREA)) {
            draft.mappings().add(new SidMapping(state.prefix(), 1, sid.algorithm(), value.value(), false));
        } else if (reach == null) {
            view.ignore(route, "it has a Prefix-SID, but the router advertises no route to it");
        } else {
            // RFC 8665 section 5: the M flag overrides NP and E.
            PrefixSid.LastHop ifMapped = state.attachedInOspf() ? PrefixSid.LastHop.POP : PrefixSid.LastHop.KEEP;
            draft.offers()
                    .add(new PrefixSid(
                            state.prefix(),
                            draft.area(),
                            sid.algorithm(),
                            value.isLabel() ? 0 : value.value(),
                            value.isLabel() ? value.label() : null,
                            bits.mapped() ? ifMapped : bits.lastHop(),
                            reach.readvertised(),
                            null,
                            state.flexAlgoMetric(sid.algorithm())));
        }
    }
}
