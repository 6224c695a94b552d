package dev.waymark.lab.replicas;

import com.google.common.base.Stopwatch;
import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.ImmutableSortedMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.errorprone.annotations.FormatMethod;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.ApplyPoliciesRequest;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.lab.IspNetwork;
import dev.waymark.path.KnownLists;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.TopologyDocuments;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;

/**
 * Runs two replicas under link failures, policy writes and path requests, and prints each one's live heap as it goes. At the end it checks
 * that no update was lost, and that every router has a stack that holds. Its argument is the number of minutes.
 */
public final class Soak {
    private static final int ROUTERS = 200;
    private static final int HEADENDS = 50;
    private static final int POLICIES = 1000;
    private static final int TALLIES = 4;
    private static final int SHORT_LIVED = 100;
    private static final int LINKS_DOWN = 5;
    private static final Pattern HEAP = Pattern.compile("Total +\\d+ +(\\d+)");

    private final Topology network;
    private final Cluster cluster;
    private final List<String> headends;
    private final Map<String, Policy> declared = new ConcurrentHashMap<>();
    private final List<Tally> tallies = new ArrayList<>();
    private final Deque<Link> down = new ArrayDeque<>();
    private final Deque<String> shortLived = new ArrayDeque<>();
    private final Multiset<String> counts = ConcurrentHashMultiset.create();
    private int colours;

    private Soak(Topology network, Cluster cluster) {
        this.network = network;
        this.cluster = cluster;
        headends = network.nodes().stream().limit(HEADENDS).map(Node::name).toList();
    }

    public static void main(String[] arguments) throws IOException {
        Topology network = IspNetwork.withLocalBlocks(IspNetwork.generate(ROUTERS, 1));
        Path folder = Files.createTempDirectory("waymark-soak");
        try (Cluster cluster = new Cluster(
                folder,
                network,
                2,
                false,
                List.of("-Xmx512m"),
                network.node(ROUTERS - 1).name(),
                "")) {
            cluster.awaitReady();
            new Soak(network, cluster).run(Integer.parseInt(arguments[0]));
            cluster.members.forEach(member -> print(
                    "%s logged %d warnings and errors",
                    member,
                    member.log()
                            .lines()
                            .filter(line -> line.matches("\\S+ (WARN|ERROR).*"))
                            .count()));
        }
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }

    private void run(int minutes) throws IOException {
        Random seed = new Random(1);
        IntStream.range(0, POLICIES)
                .mapToObj(i -> policy("p", seed))
                .forEach(policy -> declared.put(policy.getName(), policy));
        IntStream.range(0, TALLIES).forEach(i -> tallies.add(new Tally(policy("tally", seed))));
        require(anyReplica(seed)
                .send(
                        "POST",
                        "/api/v1/policies:apply",
                        Json.print(ApplyPoliciesRequest.newBuilder()
                                .addAllPolicies(declared.values())
                                .addAllPolicies(Lists.transform(tallies, Tally::first))
                                .build())));
        try (Routers routers = new Routers(headends, cluster.grpcAddresses())) {
            Cluster.await("all is installed", () -> isSettled(routers));
            try (Load load = new Load(Duration.ofMinutes(minutes + 1L))) {
                load.repeat(1, this::churn);
                load.repeat(5, this::turnOver);
                for (int i = 0; i < 2; i++) {
                    load.repeat(
                            5,
                            random -> counts.add("updates "
                                    + tallies.get(random.nextInt(TALLIES))
                                            .raise(anyReplica(random), anyReplica(random))));
                    load.repeat(
                            25,
                            random -> counts.add("paths "
                                    + anyReplica(random)
                                            .send("POST", "/api/v1/paths:compute", Json.print(request(random)))
                                            .status()));
                }
                Stopwatch running = Stopwatch.createStarted();
                for (int minute = 1; minute <= minutes; minute++) {
                    Uninterruptibles.sleepUninterruptibly(
                            Duration.ofMinutes(minute).minus(running.elapsed()));
                    List<String> heaps = new ArrayList<>();
                    for (Member member : cluster.members) {
                        heaps.add(String.format(
                                Locale.ROOT,
                                "%s %.1f MB",
                                member.leads() ? "leader" : "follower",
                                liveHeap(member) / 1048576.0));
                    }
                    print("minute %2d: %s", minute, String.join(", ", heaps));
                }
            }
            print(
                    "%s; %d changes on routers",
                    ImmutableSortedMultiset.copyOf(counts), routers.touches().size());
            print(
                    "settled after %d ms",
                    Cluster.await("all is installed", () -> isSettled(routers)).toMillis());
            requireSound(routers);
            print(
                    "no update was lost: %d policies are as last acknowledged on both replicas and on the routers, and every stack holds",
                    declared.size() + TALLIES);
        }
    }

    /** Fails a link, or brings back the one that has been down for longest. The network stays in one piece. */
    private void churn(Random random) {
        if (down.size() == LINKS_DOWN) {
            down.remove();
        } else {
            down.add(network.link(random.nextInt(network.links().size())));
        }
        Topology next = network;
        for (Link link : down) {
            next = IspNetwork.without(next, link);
        }
        if (new ConnectivityInspector<>(next.graph()).isConnected()) {
            cluster.reflector.announce(next);
            counts.add("link changes");
        } else {
            down.removeLast();
        }
    }

    /** Names never come back, so whatever a deleted policy leaves behind adds up. */
    private void turnOver(Random random) {
        if (shortLived.size() == SHORT_LIVED) {
            String oldest = shortLived.remove();
            require(anyReplica(random).send("DELETE", "/api/v1/policies/" + oldest, ""));
            declared.remove(oldest);
            counts.add("deletes");
        } else {
            Policy policy = policy("brief", random);
            require(anyReplica(random).send("PUT", "/api/v1/policies/" + policy.getName(), Json.print(policy)));
            declared.put(policy.getName(), policy);
            shortLived.add(policy.getName());
            counts.add("creates");
        }
    }

    private boolean isSettled(Routers routers) {
        Set<String> names = new HashSet<>(declared.keySet());
        tallies.forEach(tally -> names.add(tally.name));
        Map<String, RouterEntry> installed = routers.installed();
        return installed.keySet().equals(names)
                && cluster.members.stream()
                        .map(Member::policies)
                        .allMatch(policies -> policies.keySet().equals(names)
                                && tallies.stream().allMatch(tally -> tally.isBorneOutBy(policies.get(tally.name)))
                                && policies.values().stream()
                                        .allMatch(policy ->
                                                isOn(policy, Objects.requireNonNull(installed.get(policy.getName())))));
    }

    private static boolean isOn(Policy policy, RouterEntry entry) {
        return policy.getStatus().getState() == PolicyStatus.State.INSTALLED
                && policy.getServiceLabel() == entry.getPolicy().getServiceLabel()
                && policy.getStatus()
                        .getPath()
                        .getSegmentsList()
                        .equals(entry.getPolicy().getSegmentsList());
    }

    /** Walks each router's stack on the last topology, which throws if it does not meet its request. */
    private void requireSound(Routers routers) {
        Set<Doc.TopologyDocument> topologies =
                cluster.members.stream().map(Member::topology).collect(Collectors.toSet());
        KnownLists lists = new PathEngine(
                        TopologyDocuments.toTopology(Objects.requireNonNull(Iterables.getOnlyElement(topologies))))
                .knownLists();
        Map<String, RouterEntry> installed = routers.installed();
        declared.forEach((name, policy) -> lists.recheck(
                policy.getPath(),
                null,
                dev.waymark.api.v1.Path.newBuilder()
                        .addAllSegments(Objects.requireNonNull(installed.get(name))
                                .getPolicy()
                                .getSegmentsList())
                        .build()));
    }

    private Policy policy(String kind, Random random) {
        return Policy.newBuilder()
                .setName(kind + ++colours)
                .setColor(colours)
                .setPath(request(random))
                .build();
    }

    private PathRequest request(Random random) {
        return PathRequest.newBuilder()
                .setFrom(headends.get(random.nextInt(HEADENDS)))
                .setTo(network.node(random.nextInt(HEADENDS, ROUTERS)).name())
                .setMinimize(random.nextBoolean() ? PathRequest.Objective.TE : PathRequest.Objective.DELAY)
                .build();
    }

    private Member anyReplica(Random random) {
        return cluster.members.get(random.nextInt(cluster.members.size()));
    }

    private static void require(Member.Answer answer) {
        if (!answer.isOk()) {
            throw new IllegalStateException("a write failed with " + answer.status() + ": " + answer.body());
        }
    }

    /** The histogram is taken after a full collection. */
    private static long liveHeap(Member member) throws IOException {
        Process jcmd = new ProcessBuilder(Member.javaProgram("jcmd"), Long.toString(member.pid()), "GC.class_histogram")
                .start();
        String histogram = new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return Long.parseLong(
                HEAP.matcher(histogram).results().findFirst().orElseThrow().group(1));
    }

    @FormatMethod
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
