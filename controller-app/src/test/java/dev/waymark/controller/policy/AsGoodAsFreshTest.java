package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.CandidatePath;
import dev.waymark.api.v1.CandidateStatus;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.TraceRequest;
import dev.waymark.path.PathEngine;
import dev.waymark.path.query.Sid;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * After any sequence of changes, edits, pauses and restarts, each router has for each policy a stack that is as good as one that a new
 * controller computes, and that delivers. {@code -Dwaymark.networks=N} runs more.
 */
class AsGoodAsFreshTest {
    private static final int ROUTERS = 9;
    private static final int POLICIES = 14;
    private static final int STEPS = 60;

    private final Net net = new Net();
    private Random random;
    private Bench bench;

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("waymark.networks", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyPolicyIsAsGoodAsOneComputedAfresh(int seed) {
        random = new Random(seed);
        IntStream.rangeClosed(1, ROUTERS).forEach(router -> link(router, router % ROUTERS + 1));
        IntStream.range(0, ROUTERS).forEach(chord -> link(router(), router()));
        bench = new Bench(net.build());
        bench.putGroup("{name: g, egress: r1, protector: r2}");
        IntStream.range(0, POLICIES).forEach(this::put);
        int routed = 0;
        for (int step = 1; step <= STEPS; step++) {
            change();
            if (step % 6 == 0) {
                bench.policies.pause(Pause.getDefaultInstance());
                bench.settle();
                requireDelivery(false);
                bench.pass(Duration.ofMinutes(6));
                routed += compareWithFresh();
            }
        }
        assertThat(routed).isGreaterThan(POLICIES);
    }

    private void change() {
        switch (random.nextInt(12)) {
            case 0, 1, 2, 3 -> {
                Doc.Link.Builder link = List.copyOf(net.links.values()).get(random.nextInt(net.links.size()));
                toggle(link.getId(), link.getTo() + ":" + link.getFrom());
            }
            case 4 -> net.down.clear();
            case 5 -> link(router(), router());
            case 6 -> toggle("r" + router());
            case 7 ->
                net.routers
                        .get(router())
                        .setMsd(2 + random.nextInt(3))
                        .setOverload(random.nextInt(3) == 0)
                        .getSrgbBuilder(0)
                        .setStart(16_000 + 1000 * random.nextInt(2));
            case 8 -> put(random.nextInt(POLICIES));
            case 9 ->
                bench.policies
                        .stored("p" + random.nextInt(POLICIES))
                        .ifPresent(policy -> bench.policies.delete(policy.getName()));
            case 10 ->
                bench.policies.pause(
                        Pause.newBuilder().setPaused(random.nextBoolean()).build());
            default -> bench.restart();
        }
        bench.see(net.build());
        if (random.nextBoolean()) {
            bench.pass(Duration.ofSeconds(random.nextInt(8)));
        }
    }

    private void toggle(String... names) {
        if (!net.down.removeAll(List.of(names))) {
            net.down.addAll(List.of(names));
        }
    }

    private void link(int a, int b) {
        if (a != b) {
            net.link(a, b, 10 + 10 * random.nextInt(2)).te(a, b, 1 + random.nextInt(3));
        }
    }

    private int router() {
        return 1 + random.nextInt(ROUTERS);
    }

    private void put(int number) {
        int to = random.nextInt(5) == 0 ? 1 : router();
        int from = (to + random.nextInt(ROUTERS - 1)) % ROUTERS + 1;
        boolean srv6 = random.nextInt(4) == 0;
        String first = switch (random.nextInt(6)) {
            case 0 -> "dynamic: {minimize: TE}, disjoint: {group: g" + number / 2 + "}";
            case 1 ->
                srv6 ? "dynamic: {}" : "segmentLists: [{labels: [%d, %d]}]".formatted(16_000 + router(), 16_000 + to);
            case 2 -> "segmentLists: [{weight: 2, path: %s}, {path: %s}]".formatted(constraints(), constraints());
            case 3 -> "dynamic: {protectEgress: true}";
            default -> "dynamic: " + constraints();
        };
        String second = random.nextBoolean()
                ? ", {standby: %b, dynamic: %s}".formatted(random.nextBoolean(), constraints())
                : "";
        bench.policies.put(
                Bench.policy(
                        "p" + number,
                        "{color: %d, headend: %s, endpoint: r%d, dataplane: %s, candidatePaths: [{preference: 200, %s}%s]}"
                                .formatted(
                                        number + 1,
                                        (random.nextBoolean() ? "r" : "192.0.2.") + from,
                                        to,
                                        srv6 ? "SRV6" : "MPLS",
                                        first,
                                        second)),
                true);
    }

    private String constraints() {
        return switch (random.nextInt(6)) {
            case 0 -> "{}";
            case 1 -> "{minimize: TE, maxSegments: 2}";
            case 2 -> "{minimize: TE, excludeNodes: [r" + router() + "]}";
            case 3 -> "{via: [r" + router() + "]}";
            case 4 -> "{minimize: HOPS, bounds: {te: 6}}";
            default -> "{minimize: TE}";
        };
    }

    private int compareWithFresh() {
        Bench fresh = new Bench(bench.topology);
        bench.groups().forEach(group -> fresh.put(List.of(group)));
        fresh.rows.putAll(bench.rows);
        fresh.restart();
        assertThat(ranks(bench)).isEqualTo(ranks(fresh));
        return requireDelivery(true);
    }

    /** What makes a list good, for each list. The sides of a group count together. */
    private static Map<String, List<Long>> ranks(Bench of) {
        Map<String, List<Long>> ranks = new TreeMap<>();
        for (String name : of.policies.names()) {
            Policy policy = of.policies.get(name);
            for (int c = 0; c < policy.getCandidatePathsCount(); c++) {
                CandidatePath declared = policy.getCandidatePaths(c);
                CandidateStatus status = policy.getStatus().getCandidatePaths(c);
                ranks.put(name + " " + c + " " + status.getState(), List.of());
                for (int l = 0; l < status.getSegmentListsCount(); l++) {
                    Path path = status.getSegmentLists(l).getPath();
                    long cost = switch ((declared.hasDynamic()
                                    ? declared.getDynamic()
                                    : declared.getSegmentLists(l).getPath())
                            .getMinimize()) {
                        case TE -> path.getMetrics().getTe();
                        case HOPS -> path.getMetrics().getHops();
                        default -> path.getMetrics().getIgp();
                    };
                    ranks.merge(
                            declared.hasDisjoint() ? declared.getDisjoint().getGroup() : name + " " + c + " " + l,
                            declared.hasDisjoint() ? List.of(cost) : List.of(cost, (long) path.getSegmentsCount()),
                            (one, other) -> List.of(one.get(0) + other.get(0)));
                }
            }
        }
        return ranks;
    }

    /** Traces what the routers have. While links flap a stack may be dearer than the best, but it still delivers. */
    private int requireDelivery(boolean afterHolds) {
        PathEngine engine = new PathEngine(bench.topology);
        int routed = 0;
        Set<String> bindings = new HashSet<>();
        for (String name : bench.policies.names()) {
            Policy policy = bench.policies.get(name);
            PolicyStatus status = policy.getStatus();
            if (engine.nodeName(status.getHeadend()).isEmpty()) {
                continue;
            }
            HeadendPolicy installed = bench.at(status.getHeadend(), name);
            if (!status.hasPath()) {
                assertThat(installed.getSegmentsCount() == 0 || (!afterHolds && status.getKept()))
                        .as(name)
                        .isTrue();
                continue;
            }
            routed++;
            assertThat(status.getState()).as(name).isEqualTo(PolicyStatus.State.INSTALLED);
            assertThat(installed.getSegmentsList()).isEqualTo(status.getPath().getSegmentsList());
            assertThat(status.getBindingProblem()).isEmpty();
            assertThat(bindings.add(status.getHeadend() + installed.getBindingLabel() + installed.getBindingSid()))
                    .isTrue();
            Task.stacksOf(installed).forEach(stack -> {
                TraceRequest.Builder trace = TraceRequest.newBuilder().setFrom(status.getHeadend());
                stack.getSegmentsList()
                        .forEach(segment -> Sid.of(segment.hasLabel(), segment.getLabel(), segment.getSid())
                                .orElseThrow()
                                .writeTo(trace::addLabels, trace::addSids));
                assertThat(engine.trace(trace.build()).getStepsList())
                        .filteredOn(step -> step.getBranchesCount() == 0)
                        .extracting(step -> step.getFate() + " at " + step.getNode())
                        .containsOnly("DELIVERED at " + policy.getEndpoint());
            });
        }
        return routed;
    }
}
