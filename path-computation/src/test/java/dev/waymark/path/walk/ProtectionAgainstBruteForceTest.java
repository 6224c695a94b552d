package dev.waymark.path.walk;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Protection;
import dev.waymark.api.v1.ProtectionRequest;
import dev.waymark.api.v1.Repair;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.MixedNetworks;
import dev.waymark.path.PathEngine;
import dev.waymark.path.RandomNetworks;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.walk.BruteForce.Best;
import dev.waymark.path.walk.BruteForce.Step;
import dev.waymark.topology.Label;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.TopologyDocuments;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** On networks with small MSDs, missing SIDs, collisions, overload, two levels and, in every other one, bindings and domains, where one router mirrors another on both planes. */
class ProtectionAgainstBruteForceTest {
    private static final int NETWORKS = Integer.getInteger("waymark.networks", 400);
    private static final int MOST_SEGMENTS = 3;

    private final Multiset<String> seen = HashMultiset.create();

    @Test
    void everyRepairIsTheCheapestThatFitsAndOfThoseTheShortest() {
        for (int seed = 0; seed < NETWORKS; seed++) {
            Topology topology = mirrored(
                    seed % 2 == 0 ? new RandomNetworks(seed).topology() : new MixedNetworks(seed).topology(), seed);
            PathEngine engine = new PathEngine(topology);
            BruteForce bruteForce = new BruteForce(topology);
            for (Dataplane plane : List.of(Dataplane.MPLS, Dataplane.SRV6)) {
                Protection answer = protect(engine, plane);
                if (answer.getProtectorsCount() == 0
                        || !answer.getProtectors(0).getDefect().isEmpty()) {
                    continue;
                }
                assertThat(Stream.concat(
                                answer.getRepairsList().stream().map(Repair::getPlr),
                                answer.getUnprotectedList().stream().map(Protection.Unprotected::getPlr)))
                        .containsExactlyInAnyOrderElementsOf(topology.links().stream()
                                .filter(link -> link.to().equals("r1"))
                                .map(Link::from)
                                .distinct()
                                .toList());
                String protector = answer.getProtectors(0).getNode();
                for (Repair repair : answer.getRepairsList()) {
                    seen.add(
                            repair.getLocal()
                                    ? "local"
                                    : repair.getDetour().isEmpty()
                                            ? repair.getSegmentsCount() + " segments"
                                            : "detour");
                    if (!repair.getLocal()) {
                        assertThat(best(bruteForce, topology, repair.getPlr(), protector, plane))
                                .as("seed %d, %s", seed, repair)
                                .contains(new Best(repair.getMetrics().getIgp(), repair.getSegmentsCount() + 1));
                    }
                }
                for (Protection.Unprotected plr : answer.getUnprotectedList()) {
                    seen.add("none");
                    assertThat(best(bruteForce, topology, plr.getPlr(), protector, plane))
                            .as("seed %d, %s, %s", seed, plane, plr)
                            .isEmpty();
                }
            }
        }
        assertThat(List.of("local", "detour", "none", "0 segments", "1 segments", "2 segments"))
                .allSatisfy(kind -> assertThat(seen.count(kind)).as(kind).isGreaterThan(3));
    }

    @Test
    void everyProtectedListIsTheBestThatEntersTheEgressOnlyFromRepairedPlrs() {
        for (int seed = 0; seed < NETWORKS; seed++) {
            RandomNetworks plain = new RandomNetworks(seed);
            MixedNetworks mixed = new MixedNetworks(seed);
            Topology topology = mirrored(seed % 2 == 0 ? plain.topology() : mixed.topology(), seed);
            Igp igp = new Igp(topology);
            PathEngine engine = new PathEngine(topology);
            BruteForce bruteForce = new BruteForce(topology);
            for (PathRequest given : Stream.<PathRequest>generate(seed % 2 == 0 ? plain::request : mixed::request)
                    .filter(request -> !request.getFrom().equals("r1"))
                    .limit(8)
                    .toList()) {
                PathRequest request = given.toBuilder()
                        .setTo("r1")
                        .clearAlgorithm()
                        .clearIpv6()
                        .setProtectEgress(true)
                        .build();
                Set<String> repaired = protect(engine, request.getDataplane()).getRepairsList().stream()
                        .map(Repair::getPlr)
                        .collect(Collectors.toSet());
                PathRequest.Builder narrowed = request.toBuilder();
                topology.links().stream()
                        .filter(link ->
                                link.from().equals("r1") || (link.to().equals("r1") && !repaired.contains(link.from())))
                        .forEach(link -> narrowed.addExcludeLinks(link.id()));
                Optional<Best> best = bruteForce.best(narrowed.build(), last -> isCovered(igp, last));

                assertThat(SearchAgainstBruteForceTest.answer(engine, request, seed))
                        .as("seed %d, %s", seed, request)
                        .isEqualTo(best);
                seen.add(best.equals(bruteForce.best(request)) ? "as unprotected" : best.isEmpty() ? "lost" : "dearer");
            }
        }
        assertThat(List.of("as unprotected", "lost", "dearer"))
                .allSatisfy(kind -> assertThat(seen.count(kind)).as(kind).isGreaterThan(20));
    }

    /** r1 may be the only one to draw the would-be anycast prefix, whose SID the mirror does not cover. */
    private static boolean isCovered(Igp igp, Step last) {
        if (last.segment().getNode().isEmpty()) {
            return false;
        }
        int reader = igp.topology().wiring().from(last.links().iterator().next());
        return !last.segment().hasLabel()
                || igp.labels()
                                .fecAt(reader, new Label(last.segment().getLabel()))
                                .index()
                        != 30;
    }

    private static Optional<Best> best(
            BruteForce bruteForce, Topology topology, String plr, String protector, Dataplane plane) {
        Node router = topology.node(topology.wiring().position(plr));
        int limit = plane == Dataplane.SRV6
                ? router.capabilities().srv6Msd()
                : router.srgb().isEmpty() ? 0 : router.capabilities().msd();
        List<Best> found = new ArrayList<>();
        for (Link link : topology.links()) {
            int neighbour = topology.wiring().position(link.to());
            if (limit > 0
                    && link.from().equals(plr)
                    && !link.to().equals("r1")
                    && (link.to().equals(protector) || !topology.node(neighbour).overloaded())) {
                PathRequest request = PathRequest.newBuilder()
                        .setFrom(link.to())
                        .setTo(protector)
                        .setDataplane(plane)
                        .addExcludeNodes("r1")
                        .build();
                enumerate(bruteForce, topology, request, neighbour, link.metric(), 1, limit, found);
            }
        }
        return found.stream().min(Comparator.comparingLong(Best::objective).thenComparingInt(Best::segments));
    }

    /** The context counts as a segment from the start. A Mirror SID goes the way of the protector's End SID. */
    private static void enumerate(
            BruteForce bruteForce,
            Topology topology,
            PathRequest request,
            int node,
            long cost,
            int used,
            int limit,
            List<Best> found) {
        int protector = topology.wiring().position(request.getTo());
        if (node == protector) {
            found.add(new Best(cost, used));
            return;
        }
        for (Step step : bruteForce.permittedSteps(request, node)) {
            if (request.getDataplane() == Dataplane.SRV6 && step.end() == protector && !step.adjacency()) {
                found.add(new Best(cost + step.worst().igp(), used));
            }
            if (used < limit && step.segment().getType() != Segment.Type.BINDING) {
                enumerate(
                        bruteForce,
                        topology,
                        request,
                        step.end(),
                        cost + step.worst().igp(),
                        used + 1,
                        limit,
                        found);
            }
        }
    }

    private static Protection protect(PathEngine engine, Dataplane plane) {
        return engine.protection()
                .protect(ProtectionRequest.newBuilder()
                        .setEgress("r1")
                        .setDataplane(plane)
                        .build());
    }

    private static Topology mirrored(Topology network, int seed) {
        Doc.TopologyDocument.Builder document = TopologyDocuments.toDocument(network).toBuilder();
        for (Doc.Node.Builder node : document.getNodesBuilderList()) {
            node.setMsd(node.hasMsd() ? node.getMsd() : MOST_SEGMENTS)
                    .setSrv6Msd(node.hasSrv6Msd() ? node.getSrv6Msd() : MOST_SEGMENTS);
            if (node.getName().equals("r" + (2 + seed % 3))) {
                node.addMirrorsBuilder().setLabel(500).setContext("192.0.2.1/32");
                node.addMirrorsBuilder()
                        .setSid("2001:db8:" + (2 + seed % 3) + "::99")
                        .setProtects("r1");
            }
        }
        return TopologyDocuments.toTopology(document.build());
    }
}
