package dev.waymark.path.igp;

import dev.waymark.topology.Area;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.Wiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every router's best route to one prefix, in one topology and for one algorithm, by the protocols' route preference. */
public final class PrefixRoutes {
    /** Offers that routers rank alike, and reach through the same graph. */
    private record Group(Area area, Preference preference, boolean owned) {}

    private final Igp igp;
    private final Wiring wiring;
    private final int algorithm;
    private final BitSet nextHops;
    private final BitSet local = new BitSet();
    private final @Nullable Offer[] chosen;
    private final @Nullable Preference[] preferences;
    private final long[] metrics;

    PrefixRoutes(Igp igp, List<Offer> offers, int topologyId, int algorithm) {
        this.igp = igp;
        this.algorithm = algorithm;
        wiring = igp.topology().wiring();
        nextHops = new BitSet(wiring.linkCount());
        chosen = new Offer[wiring.nodeCount()];
        preferences = new Preference[wiring.nodeCount()];
        metrics = new long[wiring.nodeCount()];
        List<Offer> forwarded = new ArrayList<>();
        Map<Group, List<Offer>> groups = new LinkedHashMap<>();
        for (Offer offer : offers) {
            if (offer.serves(topologyId, algorithm)) {
                if (offer.reach().forwardingAddress() != null) {
                    forwarded.add(offer);
                } else {
                    groups.computeIfAbsent(
                                    new Group(offer.area(), preference(offer), offer.owned()),
                                    group -> new ArrayList<>())
                            .add(offer);
                }
                if (offer.owned()) {
                    deliverLocally(offer);
                }
            }
        }
        groups.forEach(this::route);
        forwarded.forEach(this::forward);
    }

    /** The advertisement that a router's route leads to, or null where it has no route. */
    public @Nullable Offer offer(int node) {
        return chosen[node];
    }

    public long metric(int node) {
        return metrics[node];
    }

    public Routes compact() {
        Map<Long, BitSet> holders = new HashMap<>();
        Offer previous = null;
        BitSet current = new BitSet();
        for (int node = 0; node < chosen.length; node++) {
            Offer offer = chosen[node];
            if (offer == null) {
                continue;
            }
            if (!offer.equals(previous)) {
                PrefixSid sid = offer.sid(algorithm);
                current = holders.computeIfAbsent(sid == null ? Routes.NO_SID : sid.index(), index -> new BitSet());
                previous = offer;
            }
            current.set(node);
        }
        return new RouteTable(
                wiring, nextHops, local, holders, igp.labels().dependOnTheIgp() ? routersByArea() : Map.of());
    }

    private Map<Area, BitSet> routersByArea() {
        Map<Area, BitSet> routers = new HashMap<>();
        for (int node = 0; node < chosen.length; node++) {
            Offer offer = chosen[node];
            if (offer != null) {
                routers.computeIfAbsent(offer.area(), area -> new BitSet()).set(node);
            }
        }
        return routers;
    }

    private void deliverLocally(Offer offer) {
        local.set(offer.node());
        chosen[offer.node()] = better(chosen[offer.node()], offer);
        metrics[offer.node()] = offer.reach().metric();
    }

    /** Of two advertisements that are equally near, the one that gives the route a SID. */
    private Offer better(@Nullable Offer held, Offer other) {
        return held == null || (held.sid(algorithm) == null && other.sid(algorithm) != null) ? other : held;
    }

    private void route(Group group, List<Offer> offers) {
        Plane plane = igp.plane(group.area, algorithm);
        BitSet ignoring = igp.ignoring(offers.get(0));
        BitSet advertisers = new BitSet();
        ShortestPaths paths = new ShortestPaths(plane, this::better);
        for (Offer offer : offers) {
            // A router that passes a prefix on has its route from elsewhere, even if that is out of our sight.
            advertisers.set(offer.node());
            Long metric = metric(offer);
            if (metric != null) {
                paths.start(offer, metric);
            }
        }
        paths.forEachNextHop((node, link, metric, offer) -> {
            if (!advertisers.get(node) && !local.get(node) && !ignoring.get(node)) {
                consider(node, link, group.preference, metric, offer);
            }
        });
    }

    /** A flexible algorithm has no route to a forwarding address. */
    private void forward(Offer offer) {
        if (algorithm < FlexAlgo.FIRST_ALGORITHM) {
            ForwardingAddress.forEachNextHop(igp, offer, (node, link, metric, subnet) -> {
                if (!local.get(node)) {
                    consider(
                            node,
                            link,
                            Preference.of(offer),
                            metric + offer.reach().metric(),
                            offer);
                }
            });
        }
    }

    /** RFC 9350 section 13.1: under the M flag, a prefix from elsewhere without a Flex-Algo prefix metric is unreachable. */
    private @Nullable Long metric(Offer offer) {
        PrefixSid sid = sidUnderMFlag(offer);
        if (sid == null || (sid.flexAlgoMetric() != null && isOspfTypeTwo(offer))) {
            return offer.reach().metric();
        }
        return sid.flexAlgoMetric();
    }

    /** The Flex-Algo prefix metric of a type 2 route stands for its external metric, and so outweighs the way to its router. */
    private Preference preference(Offer offer) {
        PrefixSid sid = sidUnderMFlag(offer);
        Long metric = sid != null && isOspfTypeTwo(offer) ? sid.flexAlgoMetric() : null;
        return metric == null ? Preference.of(offer) : Preference.of(offer, metric);
    }

    private @Nullable PrefixSid sidUnderMFlag(Offer offer) {
        boolean fromElsewhere = !offer.owned() || offer.reach().type() != RouteType.INTRA_AREA;
        return fromElsewhere
                        && igp.plane(offer.area(), algorithm).prefixMetric().get(offer.node())
                ? offer.sid(algorithm)
                : null;
    }

    private static boolean isOspfTypeTwo(Offer offer) {
        RouteType type = offer.reach().type();
        return offer.area().isOspf() && (type == RouteType.EXTERNAL_2 || type == RouteType.NSSA_2);
    }

    private void consider(int node, int link, Preference preference, long metric, Offer offer) {
        Preference held = preferences[node];
        int order = held == null
                ? -1
                : preference.equals(held) ? Long.compare(metric, metrics[node]) : preference.compareTo(held);
        if (order > 0) {
            return;
        }
        if (order < 0) {
            if (held != null) {
                Arrays.stream(wiring.out(node)).forEach(nextHops::clear);
            }
            preferences[node] = preference;
            metrics[node] = metric;
        }
        chosen[node] = order < 0 ? offer : better(chosen[node], offer);
        if (link != ForwardingAddress.NO_LINK) {
            nextHops.set(link);
        }
    }
}
