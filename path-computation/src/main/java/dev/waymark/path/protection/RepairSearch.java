package dev.waymark.path.protection;

import com.google.common.collect.Lists;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Repair;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.graph.Dijkstra;
import dev.waymark.path.graph.Metric;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.query.Ending;
import dev.waymark.path.query.Endpoint;
import dev.waymark.path.query.Exclusions;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.SegmentLimit;
import dev.waymark.path.query.SidChoice;
import dev.waymark.path.search.Deadline;
import dev.waymark.path.search.Outcome;
import dev.waymark.path.search.SegmentSearch;
import dev.waymark.path.walk.Proof;
import dev.waymark.topology.Topology;
import dev.waymark.topology.Wiring;
import dev.waymark.topology.address.Prefix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds one PLR's cheapest repair to one protector, and of those the shortest. The PLR picks its outgoing link for free, so the segment
 * search runs from each neighbour, the most promising first, on the routes from before the failure.
 */
final class RepairSearch {
    /** A link out of the PLR, and the least that a repair over it can cost. */
    private record Exit(int link, long least) {}

    private record Candidate(int link, List<Segment> segments, Cost cost) {}

    private final Igp igp;
    private final Topology topology;
    private final Wiring wiring;
    private final SegmentSearch search;
    private final RepairGraph graph;
    private final int plr;
    private final Protector protector;
    private final Dijkstra afterFailure;
    private boolean exhaustive = true;

    RepairSearch(Igp igp, SegmentSearch search, RepairGraph graph, int plr, Protector protector) {
        this.igp = igp;
        this.search = search;
        this.graph = graph;
        this.plr = plr;
        this.protector = protector;
        topology = igp.topology();
        wiring = topology.wiring();
        afterFailure = graph.to(protector, true);
    }

    /** What the path to the protector costs once the IGP has converged. */
    long distance() {
        return afterFailure.distanceTo(plr);
    }

    Verdict find(SegmentLimit limit, Deadline deadline) {
        if (plr == protector.node()) {
            return new Verdict.Repaired(plr, protector, outline().setLocal(true).build());
        }
        if (distance() == Dijkstra.UNREACHABLE) {
            return unrepaired(
                    graph.to(protector, false).distanceTo(plr) == Dijkstra.UNREACHABLE
                            ? "it has no path to " + name(protector.node())
                            : "every path to " + name(protector.node()) + " passes through "
                                    + name(protector.egress()));
        }
        if (!protector.srv6() && topology.node(plr).srgb().isEmpty()) {
            return unrepaired("it has no SRGB");
        }
        Candidate best = best(limit.segments(), deadline);
        if (best == null) {
            return exhaustive
                    ? unrepaired(whyNone(limit, deadline))
                    : new Verdict.Unrepaired(plr, "the search for a repair ran out of time", false);
        }
        Proof.Proved proved;
        try {
            proved = Proof.proveRepair(igp, best.link, query(best.link, limit.segments(), Map.of()), best.segments);
            proved.requireCost(best.cost);
        } catch (WaymarkException e) {
            // Every repair is computed at each import and start, which one that is withheld must not stop.
            return unrepaired(e.toFailure().getMessage());
        }
        Repair.Builder repair = outline()
                .setNextHop(proved.nextHops().get(0))
                .addAllSegments(best.segments.subList(0, best.segments.size() - 1))
                .setMetrics(best.cost.toMetrics());
        if (best.cost.igp() > distance()) {
            repair.setDetour(whyDearer(limit, deadline));
        }
        if (protector.srv6()) {
            repair.setEncapsulation(encapsulation(repair.getNextHop().getSidsList()));
        }
        return new Verdict.Repaired(plr, protector, repair.build());
    }

    private @Nullable Candidate best(int limit, Deadline deadline) {
        Candidate best = null;
        for (Exit exit : exits()) {
            if (best != null && exit.least > best.cost.igp()) {
                break;
            }
            Cost first = Cost.of(topology.link(exit.link));
            Map<Metric, Long> bounds = best == null ? Map.of() : Map.of(Metric.IGP, best.cost.igp() - first.igp());
            Outcome outcome = search.search(query(exit.link, limit, bounds), deadline);
            if (outcome instanceof Outcome.Found found) {
                Cost cost = first.plus(found.cost());
                if (best == null
                        || cost.igp() < best.cost.igp()
                        || found.segments().size() < best.segments.size()) {
                    best = new Candidate(exit.link, found.segments(), cost);
                }
            }
            exhaustive &= outcome.isConclusive();
        }
        return best;
    }

    private List<Exit> exits() {
        return Arrays.stream(wiring.out(plr))
                .filter(link -> wiring.to(link) != plr
                        && (wiring.to(link) == protector.node()
                                || !topology.node(wiring.to(link)).overloaded()))
                .filter(link -> wiring.to(link) != protector.egress() && graph.carries(link, protector))
                .mapToObj(
                        link -> new Exit(link, topology.link(link).metric() + afterFailure.distanceTo(wiring.to(link))))
                .filter(exit -> exit.least < Dijkstra.UNREACHABLE)
                .sorted(Comparator.comparingLong(Exit::least))
                .toList();
    }

    /** The list may come back through the PLR, whose own label table is the only way into a neighbour that runs just LDP. */
    private Query query(int exit, int limit, Map<Metric, Long> bounds) {
        boolean ipv6 = protector.covers().stream().allMatch(Prefix::ipv6);
        return new Query(
                wiring.to(exit),
                new Endpoint(List.of(protector.node()), null, ipv6),
                protector.srv6(),
                Metric.IGP,
                new SegmentLimit(limit, ""),
                bounds,
                List.of(),
                Exclusions.ofNode(protector.egress()),
                false,
                false,
                SidChoice.IGP_ONLY,
                List.of(),
                new Ending.InContext(protector.context()));
    }

    private String whyNone(SegmentLimit limit, Deadline deadline) {
        Candidate unlimited = best(SegmentLimit.MOST, deadline);
        if (unlimited == null) {
            return "no list of " + (protector.srv6() ? "End and End.X SIDs" : "Prefix-SIDs and Adj-SIDs")
                    + (exhaustive ? "" : " that fits") + " leads to " + name(protector.node())
                    + " without a branch through " + name(protector.egress());
        }
        int needed = limit.segments() + 1;
        while (needed < unlimited.segments.size() && best(needed, deadline) == null) {
            needed++;
        }
        return "a repair to " + name(protector.node()) + " " + needs(needed, limit);
    }

    private String whyDearer(SegmentLimit limit, Deadline deadline) {
        String path = "the path after convergence, at IGP metric " + distance() + ", ";
        Candidate unlimited = exhaustive ? best(SegmentLimit.MOST, deadline) : null;
        if (unlimited != null && unlimited.cost.igp() == distance()) {
            return path + needs(unlimited.segments.size(), limit);
        }
        return path
                + (exhaustive
                        ? "has a part that no SID leads across"
                        : "was not found before the search ran out of time");
    }

    private static String needs(int segments, SegmentLimit limit) {
        return "needs " + segments + (segments == 1 ? " segment, and " : " segments, and ") + limit.reason();
    }

    private Repair.Builder outline() {
        Repair.Builder repair = Repair.newBuilder()
                .setPlr(name(plr))
                .setEgress(name(protector.egress()))
                .setProtector(name(protector.node()))
                .addAllCovers(protector.coversAsText());
        protector.context().writeTo(repair::setContextLabel, repair::setMirrorSid);
        return repair;
    }

    /** The two forms of draft-ietf-rtgwg-srv6-egress-protection section 3.2. */
    private Repair.Encapsulation encapsulation(List<String> sids) {
        return Repair.Encapsulation.newBuilder()
                .setSource(LocalSids.source(igp, plr))
                .setDestination(sids.get(0))
                .addAllSegmentList(sids.size() == 1 ? List.of() : Lists.reverse(sids))
                .setSegmentsLeft(sids.size() - 1)
                .build();
    }

    private Verdict unrepaired(String reason) {
        return new Verdict.Unrepaired(plr, reason, true);
    }

    private String name(int node) {
        return topology.node(node).name();
    }
}
