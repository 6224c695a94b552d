package dev.waymark.lab;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.math.Quantiles;
import com.google.common.primitives.Bytes;
import com.google.errorprone.annotations.FormatMethod;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.ApplyPoliciesRequest;
import dev.waymark.api.v1.GetPolicyRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.PolicyServiceGrpc;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.PushServiceGrpc;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.lab.bgp.Adverts;
import dev.waymark.lab.bgp.BgpLsEncoder;
import dev.waymark.lab.bgp.LinkStateRoute;
import dev.waymark.path.KnownLists;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.jgrapht.alg.connectivity.ConnectivityInspector;

/**
 * Fails links under a {@link Fleet}, one after another, and times each from the BGP withdrawal to the controller's record of the last
 * broken policy's acknowledgement. Its arguments are the numbers of routers, policies and timed links.
 */
public final class RepairBenchmark {
    private static final int HEADENDS = 500;
    private static final int BATCH = 5000;

    private record Failure(int broken, long millis) {}

    private final Random random = new Random(1);
    private final Map<String, PathRequest> requests = new LinkedHashMap<>();
    private final Fleet fleet;
    private final PolicyServiceGrpc.PolicyServiceBlockingStub service;
    private Topology generated;
    private Topology learnt;

    private RepairBenchmark(Fleet fleet, Topology generated, List<String> headends, int policies) {
        this.fleet = fleet;
        this.generated = generated;
        learnt = fleet.topology();
        service = PolicyServiceGrpc.newBlockingStub(fleet.channel);
        while (requests.size() < policies) {
            String from = headends.get(requests.size() % headends.size());
            String to = generated.node(random.nextInt(generated.nodes().size())).name();
            if (!from.equals(to)) {
                PathRequest.Objective objective =
                        random.nextBoolean() ? PathRequest.Objective.TE : PathRequest.Objective.DELAY;
                requests.put(
                        "p" + requests.size(),
                        PathRequest.newBuilder()
                                .setFrom(from)
                                .setTo(to)
                                .setMinimize(objective)
                                .build());
            }
        }
    }

    public static void main(String[] numbers) throws IOException {
        Topology network = IspNetwork.withLocalBlocks(IspNetwork.generate(Integer.parseInt(numbers[0]), 1));
        List<String> routers = new ArrayList<>(Lists.transform(network.nodes(), Node::name));
        Collections.shuffle(routers, new Random(1));
        List<String> headends = routers.subList(0, Math.min(HEADENDS, routers.size()));
        try (Fleet fleet = new Fleet(network, headends)) {
            new RepairBenchmark(fleet, network, headends, Integer.parseInt(numbers[1]))
                    .run(Integer.parseInt(numbers[2]));
        }
    }

    private void run(int links) throws IOException {
        long start = System.currentTimeMillis();
        declare(1);
        print(
                "%,d policies stored, computed and installed in %,d ms",
                requests.size(), lastAcknowledged(requests.keySet(), Map.of()) - start);
        printHeap("at rest");
        List<Failure> failures = new ArrayList<>();
        for (int warmUp = links / 4; failures.size() < links; warmUp--) {
            start = System.currentTimeMillis();
            Failure failure = failALink();
            if (links == 1) {
                printHeap("after the repair");
            }
            fleet.awaitRest();
            print(
                    "%s: %d broken, the last acknowledged after %d ms; all at their best after %,d ms",
                    warmUp > 0 ? "warm-up" : "link",
                    failure.broken,
                    failure.millis,
                    System.currentTimeMillis() - start);
            if (warmUp <= 0) {
                failures.add(failure);
            }
        }
        printHeap("at the end");
        double median = Quantiles.median().compute(Lists.transform(failures, Failure::millis));
        print(
                "median over %d links: %.0f ms for %.0f broken policies; slowest: %s",
                links,
                median,
                Quantiles.median().compute(Lists.transform(failures, Failure::broken)),
                Collections.max(failures, Comparator.comparingLong(Failure::millis)));
        if (links > 1) {
            double computing = Quantiles.median().compute(computeAll(), computeAll(), computeAll());
            double pushing = Quantiles.median().compute(pushAll(2), pushAll(3), pushAll(4));
            print(
                    "all policies: %,.0f ms to compute and %,.0f ms to push; ratio %.3f",
                    computing, pushing, median / (computing + pushing));
        }
    }

    /** Takes random links until one breaks a policy: its stack no longer meets its request, or has other next hops. */
    private Failure failALink() throws IOException {
        while (true) {
            Link link = generated.link(random.nextInt(generated.links().size()));
            Topology next = IspNetwork.without(learnt, link);
            KnownLists lists = new PathEngine(next).knownLists();
            Map<String, RouterEntry> broken =
                    Map.copyOf(Maps.filterValues(fleet.installed(), entry -> !holds(lists, entry)));
            if (!broken.isEmpty() && new ConnectivityInspector<>(next.graph()).isConnected()) {
                Set<ByteBuffer> remaining = routes(IspNetwork.without(generated, link)).stream()
                        .map(route -> ByteBuffer.wrap(route.nlri()))
                        .collect(Collectors.toSet());
                byte[] withdrawals = Bytes.concat(routes(generated).stream()
                        .filter(route -> !remaining.contains(ByteBuffer.wrap(route.nlri())))
                        .map(LinkStateRoute::withdrawal)
                        .toArray(byte[][]::new));
                generated = IspNetwork.without(generated, link);
                learnt = next;
                long start = System.currentTimeMillis();
                fleet.send(withdrawals);
                Failure failure = new Failure(broken.size(), lastAcknowledged(broken.keySet(), broken) - start);
                if (!broken.keySet().stream()
                        .map(fleet.installed()::get)
                        .allMatch(entry -> entry != null && holds(lists, entry))) {
                    throw new IllegalStateException("a new stack does not hold without " + link.id());
                }
                return failure;
            }
        }
    }

    private boolean holds(KnownLists lists, RouterEntry entry) {
        try {
            Path stack = Path.newBuilder()
                    .addAllSegments(entry.getPolicy().getSegmentsList())
                    .build();
            return lists.recheck(Objects.requireNonNull(requests.get(entry.getName())), null, stack)
                    .path()
                    .getNextHopsList()
                    .equals(entry.getPolicy().getNextHopsList());
        } catch (WaymarkException invalid) {
            return false;
        }
    }

    /** Waits until the routers have another entry for each of the policies than they had. */
    private long lastAcknowledged(Set<String> policies, Map<String, RouterEntry> before) {
        Fleet.await(() -> policies.stream()
                .noneMatch(name -> Objects.equals(fleet.installed().get(name), before.get(name))));
        return policies.stream().mapToLong(this::acknowledged).max().orElseThrow();
    }

    private long acknowledged(String name) {
        while (true) {
            PolicyStatus status = service.getPolicy(
                            GetPolicyRequest.newBuilder().setName(name).build())
                    .getStatus();
            if (status.getState() == PolicyStatus.State.INSTALLED) {
                return Timestamps.toMillis(status.getConfirmed().getTime());
            }
        }
    }

    /** On all cores, and with none of the planner's own work. */
    private long computeAll() {
        long start = System.currentTimeMillis();
        PathEngine engine = new PathEngine(learnt);
        requests.values().parallelStream().forEach(engine::compute);
        return System.currentTimeMillis() - start;
    }

    /** The policies get other colours during a pause, which leaves only the pushing to be timed. */
    private long pushAll(int round) {
        Map<String, RouterEntry> before = Map.copyOf(fleet.installed());
        pause(true);
        declare(round);
        fleet.awaitRest();
        long start = System.currentTimeMillis();
        pause(false);
        return lastAcknowledged(requests.keySet(), before) - start;
    }

    private void pause(boolean paused) {
        var unused = PushServiceGrpc.newBlockingStub(fleet.channel)
                .putPause(Pause.newBuilder().setPaused(paused).build());
    }

    private void declare(int round) {
        int color = round * requests.size();
        for (List<Map.Entry<String, PathRequest>> batch : Iterables.partition(requests.entrySet(), BATCH)) {
            ApplyPoliciesRequest.Builder apply = ApplyPoliciesRequest.newBuilder();
            for (Map.Entry<String, PathRequest> policy : batch) {
                apply.addPoliciesBuilder()
                        .setName(policy.getKey())
                        .setColor(color++)
                        .setPath(policy.getValue());
            }
            if (service.applyPolicies(apply.build()).getChangesList().stream()
                    .anyMatch(change -> change.getState() == PolicyStatus.State.NO_PATH
                            || change.getState() == PolicyStatus.State.FAILED)) {
                throw new IllegalStateException("a policy has no path");
            }
        }
    }

    private static List<LinkStateRoute> routes(Topology network) {
        return BgpLsEncoder.routes(Adverts.inLevelTwo(network), BgpLsBenchmark.AS);
    }

    private static void printHeap(String when) {
        ManagementFactory.getMemoryMXBean().gc();
        print(
                "heap %s: %,d MB live of %,d MB",
                when,
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                Runtime.getRuntime().maxMemory() >> 20);
    }

    @FormatMethod
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
