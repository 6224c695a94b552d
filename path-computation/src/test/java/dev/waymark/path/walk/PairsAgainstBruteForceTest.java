package dev.waymark.path.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Pair;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.Net;
import dev.waymark.path.PathEngine;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.graph.Metric;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.query.Sid;
import dev.waymark.topology.Link;
import dev.waymark.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds pairs against every two lists of every label or SID. The networks say for themselves which links fail together. */
class PairsAgainstBruteForceTest {
    private static final int NETWORKS = Integer.getInteger("waymark.networks", 150);
    private static final int FIRST_SRLG_BIT = 40;
    private static final int FIRST_ROUTER_BIT = 50;

    /** One or more segments. The footprint has a bit for each wire or LAN, SRLG and router. */
    private record Reach(int end, Cost cost, long footprint) {
        Reach then(Reach next) {
            return new Reach(next.end, cost.plus(next.cost), footprint | next.footprint);
        }
    }

    private Random random;
    private int size;
    private Net net;
    private Igp igp;
    private final List<Long> footprints = new ArrayList<>();

    @Test
    void everyPairIsDisjointAndTheCheapestAndNoPathMeansThatThereIsNone() {
        Multiset<String> met = TreeMultiset.create();
        for (int seed = 0; seed < NETWORKS; seed++) {
            generate(seed);
            PathEngine engine = net.engine();
            igp = new Igp(engine.topology());
            for (int i = 0; i < 8; i++) {
                PairRequest request = request();
                String story = "seed " + seed + ", " + Json.print(request);
                long least = bruteForce(request);
                if (least == Long.MAX_VALUE) {
                    assertThatThrownBy(() -> engine.computePair(request), story)
                            .isInstanceOfSatisfying(
                                    WaymarkException.class,
                                    e -> assertThat(e.code()).as(story).isEqualTo(Failure.Code.NO_PATH));
                    met.add("none");
                    continue;
                }
                Pair pair = engine.computePair(request);
                Reach first = walk(request.getFirst(), pair.getFirst());
                Reach second = walk(request.getSecond(), pair.getSecond());
                assertThat(first.footprint & second.footprint & risks(request))
                        .as(story)
                        .isZero();
                assertThat(List.of(
                                cost(request.getFirst(), first) + cost(request.getSecond(), second),
                                pair.getCost(),
                                pair.getLowerBound()))
                        .as(story)
                        .containsOnly(least);
                assertThat(pair.getNotProvedOptimal()).as(story).isFalse();
                met.add(request.getDisjoint().name());
                Stream.of(pair.getFirst(), pair.getSecond())
                        .flatMap(path -> path.getSegmentsList().stream())
                        .forEach(segment -> met.add(segment.getType() + " segment"));
            }
        }
        assertThat(met.entrySet()).hasSize(8).allMatch(entry -> entry.getCount() > 5);
    }

    private void generate(int seed) {
        random = new Random(seed * 0x9e3779b97f4a7c15L);
        size = 4 + random.nextInt(4);
        net = new Net();
        footprints.clear();
        int media = 0;
        for (int router = 1; router <= size; router++) {
            wire(media++, router, random.nextInt(10) == 0 ? otherThan(router) : router % size + 1, false);
        }
        for (int extra = 1 + random.nextInt(size); extra > 0; extra--) {
            int router = router();
            wire(media++, router, otherThan(router), false);
        }
        if (random.nextBoolean()) {
            List<Integer> members = random.ints(1, size + 1)
                    .distinct()
                    .limit(3 + random.nextInt(2))
                    .boxed()
                    .toList();
            for (int i = 0; i < members.size(); i++) {
                for (int other : members.subList(0, i)) {
                    wire(media, members.get(i), other, true);
                }
            }
        }
        for (int label = 2000; label < 2003; label++) {
            int owner = router();
            net.with(
                    owner,
                    "'bindings':[{'label':%d,'fec':'192.0.2.%d/32','ero':[{'address':'192.0.2.%d','loose':true}]%s}]"
                            .formatted(
                                    label,
                                    otherThan(owner),
                                    otherThan(owner),
                                    random.nextInt(4) == 0 ? ",'metric':" + random.nextInt(20) : ""));
        }
        if (random.nextInt(8) == 0) {
            net.router(router()).setOverload(true);
        }
    }

    private void wire(int medium, int a, int b, boolean lan) {
        int metric = 10 * (1 + random.nextInt(2));
        int srlg = random.nextInt(10);
        boolean inSrlg = srlg < 3 && !lan;
        for (int[] ends : new int[][] {{a, b}, {b, a}}) {
            boolean declared = inSrlg && (ends[0] == a || random.nextBoolean());
            net.arc(
                    ends[0],
                    ends[1],
                    "'metric':%d,'teMetric':%d,'lan':%b,'localAddress':'10.0.%d.%d','remoteAddress':'10.0.%4$d.%d','srlgs':[%s]"
                            .formatted(
                                    metric, random.nextInt(10), lan, medium, ends[0], ends[1], declared ? srlg : ""));
            if (random.nextInt(8) == 0) {
                Iterables.getLast(net.links()).clearAdjSids().clearEndXSids();
            }
            footprints.add(1L << medium
                    | (inSrlg ? 1L << (FIRST_SRLG_BIT + srlg) : 0)
                    | routerBit("r" + a)
                    | routerBit("r" + b));
        }
    }

    private PairRequest request() {
        int from = router();
        PathRequest first = constrained(PathRequest.newBuilder()
                .setFrom("r" + from)
                .setTo("r" + otherThan(from))
                .setMinimize(List.of(PathRequest.Objective.IGP, PathRequest.Objective.TE, PathRequest.Objective.HOPS)
                        .get(random.nextInt(3))));
        PathRequest.Builder second = PathRequest.newBuilder().setMinimize(first.getMinimize());
        do {
            second.setFrom(random.nextBoolean() ? first.getFrom() : "r" + router())
                    .setTo(random.nextBoolean() ? first.getTo() : "r" + router());
        } while (second.getFrom().equals(second.getTo()));
        return PairRequest.newBuilder()
                .setFirst(first)
                .setSecond(random.nextInt(3) == 0 ? first : constrained(second))
                .setDisjointValue(random.nextInt(4))
                .setShortestFirst(random.nextInt(6) == 0)
                .build();
    }

    private PathRequest constrained(PathRequest.Builder request) {
        request.setMaxSegments(1 + random.nextInt(3))
                .setDataplane(random.nextInt(4) == 0 ? Dataplane.SRV6 : Dataplane.MPLS);
        if (random.nextInt(5) == 0) {
            request.getBoundsBuilder().setHops(1 + random.nextInt(4));
        }
        if (random.nextInt(5) == 0) {
            request.addExcludeLinks(
                    net.links().get(random.nextInt(footprints.size())).getId());
        }
        return request.build();
    }

    private long bruteForce(PairRequest request) {
        Map<Long, Long> firsts = cheapestByFootprint(request.getFirst());
        Map<Long, Long> seconds = cheapestByFootprint(request.getSecond());
        if (request.getShortestFirst() && !firsts.isEmpty()) {
            firsts.values().retainAll(Set.of(Collections.min(firsts.values())));
        }
        long risks = risks(request);
        return firsts.entrySet().stream()
                .flatMapToLong(first -> seconds.entrySet().stream()
                        .filter(second -> (first.getKey() & second.getKey() & risks) == 0)
                        .mapToLong(second -> first.getValue() + second.getValue()))
                .min()
                .orElse(Long.MAX_VALUE);
    }

    private static long risks(PairRequest request) {
        long media = (1L << FIRST_SRLG_BIT) - 1;
        long srlgs = (1L << FIRST_ROUTER_BIT) - 1 - media;
        long routers = -1L << FIRST_ROUTER_BIT & ~(ends(request.getFirst()) & ends(request.getSecond()));
        String kind = request.getDisjoint().name();
        return media | (kind.contains("SRLG") ? srlgs : 0) | (kind.contains("NODE") ? routers : 0);
    }

    private Map<Long, Long> cheapestByFootprint(PathRequest request) {
        Map<Long, Long> cheapest = new HashMap<>();
        Map<Integer, List<Reach>> steps = new HashMap<>();
        Set<Reach> lists = Set.of(new Reach(position(request.getFrom()), Cost.ZERO, 0));
        for (int used = 0; used < request.getMaxSegments(); used++) {
            lists = lists.stream()
                    .flatMap(list -> steps.computeIfAbsent(list.end, start -> steps(request, start)).stream()
                            .map(list::then))
                    .collect(Collectors.toSet());
            lists.stream()
                    .filter(list -> meets(request, list))
                    .forEach(list -> cheapest.merge(list.footprint, cost(request, list), Math::min));
        }
        return cheapest;
    }

    private boolean meets(PathRequest request, Reach list) {
        return list.end == position(request.getTo())
                && (!request.getBounds().hasHops()
                        || list.cost.hops() <= request.getBounds().getHops());
    }

    private List<Reach> steps(PathRequest request, int start) {
        Topology topology = igp.topology();
        Stream<Sid> sids = request.getDataplane() == Dataplane.SRV6
                ? Stream.concat(
                        IntStream.rangeClosed(1, size).mapToObj(router -> Sid.address("2001:db8:" + router + "::1")),
                        topology.links().stream()
                                .flatMap(link -> link.endXSids().stream())
                                .map(endX -> new Sid.Srv6(endX.sid().address())))
                : IntStream.concat(
                                IntStream.concat(
                                        IntStream.rangeClosed(16001, 16000 + size), IntStream.range(2000, 2003)),
                                topology.links().stream()
                                        .flatMap(link -> link.adjSids().stream())
                                        .mapToInt(sid -> sid.label().value()))
                        .distinct()
                        .mapToObj(Sid::label);
        return sids.flatMap(sid -> walk(request, start, List.of(sid.toSegment())).stream())
                .toList();
    }

    private Reach walk(PathRequest request, Path path) {
        assertThat(path.getSegmentsCount()).isLessThanOrEqualTo(request.getMaxSegments());
        return walk(request, position(request.getFrom()), path.getSegmentsList())
                .filter(list -> meets(request, list))
                .orElseThrow();
    }

    private Optional<Reach> walk(PathRequest request, int start, List<Segment> segments) {
        Topology topology = igp.topology();
        Trace trace;
        try {
            Forwarding<?> forwarding =
                    request.getDataplane() == Dataplane.SRV6 ? new Srv6Forwarding(igp) : new MplsForwarding(igp);
            trace = Walk.trace(topology, forwarding, start, segments);
        } catch (Dropped e) {
            return Optional.empty();
        }
        long footprint = 0;
        for (int position : trace.links()) {
            Link link = topology.link(position);
            if (request.getExcludeLinksList().contains(link.id())
                    || (topology.node(position(link.from())).overloaded()
                            && !link.from().equals(request.getFrom()))
                    || (topology.node(position(link.to())).overloaded()
                            && !link.to().equals(request.getTo()))) {
                return Optional.empty();
            }
            footprint |= footprints.get(
                    Iterables.indexOf(net.links(), declared -> declared.getId().equals(link.id())));
        }
        return trace.tunnels().stream().allMatch(tunnel -> tunnel.unseen().isEmpty())
                ? Optional.of(
                        new Reach(Iterables.getOnlyElement(Iterables.getLast(trace.ends())), trace.worst(), footprint))
                : Optional.empty();
    }

    private static long cost(PathRequest request, Reach list) {
        return list.cost.get(Metric.valueOf(request.getMinimize().name()));
    }

    private static long ends(PathRequest request) {
        return routerBit(request.getFrom()) | routerBit(request.getTo());
    }

    private static long routerBit(String name) {
        return 1L << (FIRST_ROUTER_BIT + Integer.parseInt(name.substring(1)));
    }

    private int position(String name) {
        return igp.topology().wiring().position(name);
    }

    private int router() {
        return 1 + random.nextInt(size);
    }

    private int otherThan(int router) {
        return 1 + (router + random.nextInt(size - 1)) % size;
    }
}
