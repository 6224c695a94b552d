package dev.waymark.bgp.linkstate;

import com.google.common.collect.Lists;
import dev.waymark.topology.Area;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.Finding;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Advert;
import dev.waymark.wire.FlexAlgoBuilder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns a router's routes of one area into an advert for each of its topologies. */
final class RouterAdverts {
    private static final int MOST_TOPOLOGIES = 16;

    private RouterAdverts() {}

    /**
     * What belongs to no topology, such as the peerings and the findings, goes into the first.
     *
     * @param areaIsShared whether another domain has routers in an area of the same name
     */
    static List<Advert> of(View view, List<Route> peerings, boolean areaIsShared) {
        NodeState node = view.node();
        Locators locators = new Locators(view);
        Links links = new Links(view, locators);
        Capabilities capabilities = node.capabilities(links.msds());
        if (node.hasLabelBlocks()) {
            view.acceptsLabels();
        }
        List<InterAsLink> interAsLinks = links.interAsLinks(peerings, capabilities.srgb());
        IpAddress routerId = routerId(view);
        SortedSet<Integer> topologies = topologies(view);
        List<Advert> adverts = new ArrayList<>(topologies.size());
        // The first comes last, when all findings are known.
        for (int topology : Lists.reverse(List.copyOf(topologies))) {
            boolean first = topology == topologies.first();
            Draft draft = new Draft(view.area(topology));
            if (view.protocol().isIsis()) {
                IsisPrefixes.addTo(draft, view, locators, topologies);
            } else {
                OspfPrefixes.addTo(draft, view, locators);
            }
            // Only in level 1 does a mapping stay within the connected part of its area.
            if (areaIsShared && !draft.mappings().isEmpty() && !view.area(0).equals(Area.isis(1))) {
                view.report(
                        Finding.Code.UNSUPPORTED,
                        "mapping server",
                        "several routing domains have this area",
                        "its ranges also give SIDs to the other domains' prefixes");
            }
            definitions(view).forEach(definition -> draft.offers().add(definition.build(draft.area())));
            if (first) {
                interAsLinks.forEach(draft.offers()::add);
            }
            List<Adjacency> adjacencies = links.adjacencies(topology);
            adverts.add(
                    0,
                    new Advert.Router(
                            draft.area(),
                            view.router(),
                            firstOf(view, NodeState::name),
                            routerId,
                            node.overload(topology),
                            capabilities,
                            draft.offers().build(),
                            adjacencies,
                            List.copyOf(draft.mappings()),
                            firstOf(view, NodeState::mappingPreference),
                            draft.attached(),
                            first ? view.findings() : List.of()));
        }
        return adverts;
    }

    /** An OSPF router may have a second node NLRI, for what it says to the whole AS. */
    private static <T> @Nullable T firstOf(View view, Function<NodeState, @Nullable T> attribute) {
        return view.states(NodeState.class).stream()
                .map(attribute)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static Collection<FlexAlgoBuilder> definitions(View view) {
        Map<Integer, FlexAlgoBuilder> byAlgorithm = new TreeMap<>();
        view.states(NodeState.class)
                .forEach(node -> node.definitions()
                        .forEach(definition -> byAlgorithm.putIfAbsent(definition.algorithm(), definition)));
        return byAlgorithm.values();
    }

    /** Those that the node lists, and those that it has a link or prefix in, since producers leave some out of the list. */
    private static SortedSet<Integer> topologies(View view) {
        SortedSet<Integer> topologies = new TreeSet<>(view.node().topologies());
        if (topologies.isEmpty() || !view.protocol().isIsis()) {
            topologies.add(0);
        }
        for (Route route : view.routes()) {
            if (route.state() instanceof LinkState || route.state() instanceof PrefixState) {
                topologies.addAll(
                        route.nlri().topologies().isEmpty()
                                ? List.of(0)
                                : route.nlri().topologies());
            }
        }
        while (topologies.size() > MOST_TOPOLOGIES) {
            topologies.remove(topologies.last());
            view.report(
                    Finding.Code.UNSUPPORTED,
                    "BGP-LS topologies",
                    "the router is in more than " + MOST_TOPOLOGIES,
                    "those with the lowest IDs are used");
        }
        return topologies;
    }

    /** Some producers list an IS-IS router's interface addresses among its IDs. The true one is on its links, or is a host prefix. */
    private static @Nullable IpAddress routerId(View view) {
        if (!view.protocol().isIsis()) {
            return IpAddress.v4((int) view.router().id());
        }
        Set<IpAddress> onLinks = new LinkedHashSet<>();
        view.states(LinkState.class).stream()
                .map(LinkState::localRouterId)
                .filter(Objects::nonNull)
                .forEach(onLinks::add);
        Set<IpAddress> ids = new LinkedHashSet<>(
                view.node().routerIds().isEmpty() ? onLinks : view.node().routerIds());
        ids.removeIf(id -> (id.high() | id.low()) == 0);
        Set<Prefix> prefixes = ids.size() < 2
                ? Set.of()
                : view.states(PrefixState.class).stream()
                        .map(PrefixState::prefix)
                        .collect(Collectors.toSet());
        return ids.stream()
                .min(Comparator.comparing(IpAddress::ipv6)
                        .thenComparing(id -> !onLinks.contains(id))
                        .thenComparing(id -> !prefixes.contains(Prefix.host(id))))
                .orElse(null);
    }
}
