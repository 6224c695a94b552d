package dev.waymark.path.query;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.graph.Metric;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Checks path requests and resolves their names. */
public final class Queries {
    private static final int MOST_VIA = 32;
    private static final int MOST_EXCLUSIONS = 100_000;

    private static final int STRICT_SPF = 1;
    private static final int LAST_ALGORITHM = 255;

    private Queries() {}

    /** Checks what can be checked without a topology. */
    public static void validate(PathRequest request) {
        require(!request.getFrom().isBlank(), "from is missing");
        require(!request.getTo().isBlank(), "to is missing");
        require(!request.getFrom().equals(request.getTo()), "from and to are the same router, " + request.getFrom());
        require(request.getDataplane() != Dataplane.UNRECOGNIZED, "dataplane must be MPLS or SRV6");
        require(request.getMinimize() != PathRequest.Objective.UNRECOGNIZED, "minimize must be IGP, TE, DELAY or HOPS");
        require(
                request.getAdjacencySids() != PathRequest.AdjacencySids.UNRECOGNIZED,
                "adjacencySids must be ANY, PROTECTED or UNPROTECTED");
        require(
                Double.isFinite(request.getMinBandwidthMbps()) && request.getMinBandwidthMbps() >= 0,
                "minBandwidthMbps must be a number, and not negative");
        validateAlgorithm(request);
        if (request.getViaCount() > MOST_VIA) {
            throw WaymarkException.tooLarge(
                    "via names " + request.getViaCount() + " routers; the limit is " + MOST_VIA);
        }
        if (request.getExcludeNodesCount() + request.getExcludeLinksCount() > MOST_EXCLUSIONS) {
            throw WaymarkException.tooLarge("a request may exclude at most " + MOST_EXCLUSIONS + " routers and links");
        }
    }

    private static void validateAlgorithm(PathRequest request) {
        long algorithm = Integer.toUnsignedLong(request.getAlgorithm());
        if (algorithm != 0) {
            require(
                    algorithm == STRICT_SPF || (algorithm >= FlexAlgo.FIRST_ALGORITHM && algorithm <= LAST_ALGORITHM),
                    "algorithm is " + algorithm
                            + "; it must be 0 (SPF), 1 (strict SPF) or a Flex-Algo from 128 to 255");
            require(!request.getProtectEgress(), "protectEgress needs algorithm 0, since repairs cover only its SIDs");
        }
    }

    public static Query resolve(PathRequest request, Topology topology, Directory directory) {
        validate(request);
        int from = directory.node("from", request.getFrom());
        Endpoint to = endpoint(request, directory);
        require(
                !to.nodes().contains(from),
                "from and to are the same router, " + topology.node(from).name());
        List<Endpoint> via = request.getViaList().stream()
                .map(name -> via(name, from, directory))
                .toList();
        List<Query.Absent> absent = new ArrayList<>();
        Exclusions exclusions = exclusions(request, directory, absent);
        return new Query(
                from,
                to,
                request.getDataplane() == Dataplane.SRV6,
                Metric.valueOf(request.getMinimize().name()),
                SegmentLimit.of(
                        topology.node(from),
                        request.getDataplane() == Dataplane.SRV6,
                        Integer.toUnsignedLong(request.getMaxSegments()),
                        request.getServiceFollows()),
                bounds(request.getBounds()),
                via,
                exclusions,
                request.getMinimize() == PathRequest.Objective.DELAY
                        || request.getBounds().hasDelayUs(),
                request.getAdjacencyOnly(),
                SidChoice.of(request),
                absent,
                Ending.ANY);
    }

    private static Endpoint endpoint(PathRequest request, Directory directory) {
        Endpoint to = directory.destination("to", request.getTo());
        if (request.getProtectEgress() && to.outside() != null) {
            throw WaymarkException.badRequest(
                    "protectEgress needs an egress in the topology, and " + request.getTo() + " is outside it");
        }
        if (!request.getIpv6() || to.ipv6()) {
            return to;
        }
        require(to.anycast() == null, "ipv6 is set, and to is the IPv4 anycast prefix " + to.anycast());
        return new Endpoint(to.nodes(), null, true, to.outside());
    }

    private static Endpoint via(String name, int from, Directory directory) {
        Endpoint via = directory.endpoint("via", name);
        if (via.anycast() != null && via.nodes().contains(from)) {
            throw WaymarkException.badRequest("via: the headend itself has the anycast prefix " + via.anycast());
        }
        return via;
    }

    private static Exclusions exclusions(PathRequest request, Directory directory, List<Query.Absent> absent) {
        Set<Integer> nodes = new HashSet<>();
        Set<Prefix> outside = new HashSet<>();
        for (String name : request.getExcludeNodesList()) {
            List<Integer> routers = directory.find(name).map(Endpoint::nodes).orElse(List.of());
            Optional<Prefix> beyond = directory.findOutside(name);
            nodes.addAll(routers);
            beyond.ifPresent(outside::add);
            if (routers.isEmpty() && beyond.isEmpty()) {
                absent.add(new Query.Absent(name, () -> directory.unknownNode("excludeNodes", name)));
            }
        }
        Set<Integer> links = new HashSet<>();
        for (String id : request.getExcludeLinksList()) {
            List<Integer> named = directory.findLinks(id);
            links.addAll(named);
            if (named.isEmpty()) {
                absent.add(new Query.Absent(id, () -> directory.unknownLink("excludeLinks", id)));
            }
        }
        return new Exclusions(
                nodes,
                outside,
                links,
                ImmutableSet.copyOf(Lists.transform(request.getExcludeSrlgsList(), Integer::toUnsignedLong)),
                ImmutableSet.copyOf(request.getExcludeAnyList()),
                ImmutableSet.copyOf(request.getIncludeAnyList()),
                ImmutableSet.copyOf(request.getIncludeAllList()),
                request.getMinBandwidthMbps(),
                request.getExcludeOnBackup(),
                Set.of());
    }

    private static Map<Metric, Long> bounds(PathRequest.Bounds given) {
        Map<Metric, Long> bounds = new EnumMap<>(Metric.class);
        if (given.hasIgp()) {
            bounds.put(Metric.IGP, Integer.toUnsignedLong(given.getIgp()));
        }
        if (given.hasTe()) {
            bounds.put(Metric.TE, Integer.toUnsignedLong(given.getTe()));
        }
        if (given.hasDelayUs()) {
            bounds.put(Metric.DELAY, Integer.toUnsignedLong(given.getDelayUs()));
        }
        if (given.hasHops()) {
            bounds.put(Metric.HOPS, Integer.toUnsignedLong(given.getHops()));
        }
        return bounds;
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw WaymarkException.badRequest(problem);
        }
    }
}
