package dev.waymark.path.igp;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.waymark.topology.Area;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The routes of one snapshot, computed on demand and kept within a memory bound. Safe for concurrent use. */
public final class Igp {
    private static final long CACHE_BYTES = Runtime.getRuntime().maxMemory() / 8;

    /** How many flexible algorithms keep their link metrics at a time. */
    public static final int CACHED_ALGORITHMS = 8;

    private record PlaneKey(Area area, int algorithm) {}

    private sealed interface Destination {}

    private record Exactly(Prefix prefix, int topology, int algorithm) implements Destination {}

    /** Routers without a route to the prefix fall back on the prefixes that cover it. */
    private record LongestMatch(Prefix prefix) implements Destination {}

    private record Router(int node, boolean ipv6) implements Destination {}

    private final Topology topology;
    private final Advertisements advertisements;
    private final Map<PlaneKey, Plane> planes = new ConcurrentHashMap<>();
    private final Map<Area, BitSet> backbones = new ConcurrentHashMap<>();
    private final Supplier<BitSet> inIpv6Topology = Suppliers.memoize(() -> nodesWhere(this::runsIpv6Topology));
    private final PrefixLabels labels;
    private final Supplier<Lsps> lsps = Suppliers.memoize(() -> new Lsps(this));
    private final LoadingCache<Integer, LinkMetrics> flexibleMetrics = CacheBuilder.newBuilder()
            .maximumSize(CACHED_ALGORITHMS)
            .build(CacheLoader.from(algorithm -> LinkMetrics.flexible(this, algorithm)));
    private final Cache<Destination, Routes> cache = CacheBuilder.newBuilder()
            .maximumWeight(CACHE_BYTES)
            .<Destination, Routes>weigher((destination, routes) -> routes.weight())
            .build();

    public Igp(Topology topology) {
        this.topology = topology;
        advertisements = new Advertisements(topology);
        labels = new PrefixLabels(this, topology);
    }

    public Topology topology() {
        return topology;
    }

    public Advertisements advertisements() {
        return advertisements;
    }

    public PrefixLabels labels() {
        return labels;
    }

    public Lsps lsps() {
        return lsps.get();
    }

    public LinkMetrics metrics(int algorithm) {
        return algorithm < FlexAlgo.FIRST_ALGORITHM
                ? LinkMetrics.plain(topology)
                : flexibleMetrics.getUnchecked(algorithm);
    }

    /** The plain IP routes with their metrics, computed anew. */
    public PrefixRoutes routesInFull(Prefix prefix) {
        return new PrefixRoutes(this, advertisements.offers(prefix), 0, 0);
    }

    /** Where routers send a FEC's traffic. */
    public Routes routes(Fec fec) {
        return routes(fec.prefix(), fec.topology(), fec.algorithm());
    }

    /** Where routers send a packet for an address, by longest-prefix match; null where no prefix covers it. */
    public @Nullable Routes routes(IpAddress address) {
        List<Prefix> covering = advertisements.covering(Prefix.host(address));
        if (covering.size() < 2) {
            return covering.isEmpty() ? null : ipRoutes(covering.get(0));
        }
        return cached(
                new LongestMatch(covering.get(0)),
                () -> covering.stream()
                        .map(prefix -> ipRoutes(prefix).inFull())
                        .reduce(RouteTable::orElse)
                        .orElseThrow());
    }

    /** The locator of a flexible algorithm is routed by that algorithm, unless it is also a plain prefix (RFC 9350 section 14.2). */
    private Routes ipRoutes(Prefix prefix) {
        int algorithm = Integer.MAX_VALUE;
        for (Offer offer : advertisements.offers(prefix)) {
            algorithm = Math.min(algorithm, offer.reach().algorithm());
        }
        return routes(prefix, 0, algorithm < FlexAlgo.FIRST_ALGORITHM ? 0 : algorithm);
    }

    /** The shortest paths to a router within its own areas, for an address of it that is not advertised. */
    Routes routesTo(int node, boolean ipv6) {
        return cached(new Router(node, ipv6), () -> {
            Prefix family = Prefix.parse(ipv6 ? "::/0" : "0.0.0.0/0");
            List<Offer> offers = advertisements.areasOf(node).stream()
                    .filter(area -> ipv6 ? area.protocol() != Area.Protocol.OSPFV2 : !area.isIsisIpv6Unicast())
                    .map(area -> new Offer(node, area, ReachablePrefix.own(family, area, 0), List.of()))
                    .toList();
            return new PrefixRoutes(this, offers, 0, 0).compact();
        });
    }

    /** The routes to exactly this prefix. */
    public Routes routes(Prefix prefix, int topologyId, int algorithm) {
        return cached(
                new Exactly(prefix, topologyId, algorithm),
                () -> GrowingRoutes.orInFull(this, advertisements.offers(prefix), topologyId, algorithm));
    }

    /** Two threads may compute the same routes, so that neither waits for the other. */
    private Routes cached(Destination destination, Supplier<Routes> computation) {
        Routes routes = cache.getIfPresent(destination);
        if (routes == null) {
            routes = computation.get();
            cache.put(destination, routes);
        }
        return routes;
    }

    Plane plane(Area area, int algorithm) {
        return algorithm < FlexAlgo.FIRST_ALGORITHM
                ? planes.computeIfAbsent(new PlaneKey(area, 0), key -> Plane.shortestPaths(topology, area))
                : planes.computeIfAbsent(
                        new PlaneKey(area, algorithm), key -> FlexAlgoPlane.of(topology, area, algorithm));
    }

    /** The routers of an area that take no route from such an advertisement in it. */
    BitSet ignoring(Offer offer) {
        Area area = offer.area();
        if (area.isOspf() && area.id() != 0 && !offer.owned()) {
            // RFC 2328 section 16.2: an area border router believes only the backbone about other areas.
            return backbones.computeIfAbsent(
                    new Area(area.protocol(), 0, area.topology(), area.instance()),
                    backbone -> nodesWhere(node -> hasLinkIn(node, backbone::equals)));
        }
        // RFC 5120 section 7.5: a router that runs the IPv6 topology takes its IPv6 routes from that one alone.
        boolean singleTopology = area.protocol() == Area.Protocol.ISIS && area.topology() == 0;
        return singleTopology && offer.reach().prefix().ipv6() ? inIpv6Topology.get() : new BitSet();
    }

    private boolean runsIpv6Topology(int node) {
        return hasLinkIn(node, Area::isIsisIpv6Unicast)
                || topology.node(node).offers().prefixes().stream()
                        .anyMatch(reach -> reach.area().isIsisIpv6Unicast());
    }

    private boolean hasLinkIn(int node, Predicate<Area> area) {
        return Arrays.stream(topology.wiring().out(node))
                .anyMatch(link -> topology.link(link).areas().keySet().stream().anyMatch(area));
    }

    BitSet nodesWhere(IntPredicate test) {
        BitSet nodes = new BitSet();
        IntStream.range(0, topology.nodes().size()).filter(test).forEach(nodes::set);
        return nodes;
    }
}
