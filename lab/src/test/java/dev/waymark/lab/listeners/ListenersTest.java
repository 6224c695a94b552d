package dev.waymark.lab.listeners;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Stopwatch;
import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Futures;
import dev.waymark.api.v1.Source;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.Topology;
import dev.waymark.wire.source.Secret;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** Each protocol on each kind of link, with and without keys, against FRR. The networks mostly wait, so all run at once. */
@Tag("listeners")
@Order(2)
class ListenersTest {

    @TestFactory
    List<DynamicTest> followsTheNetworkAndChangesNoRoute() throws IOException {
        new Lab().close();
        ExecutorService threads = Executors.newCachedThreadPool();
        List<DynamicTest> tests = new ArrayList<>();
        for (Igp igp : Igp.values()) {
            for (NetworkType network : NetworkType.values()) {
                for (boolean keyed : List.of(false, true)) {
                    String name = igp + " " + network + (keyed ? " with keys" : "");
                    Future<?> run = threads.submit(() -> {
                        try (Lab lab = new Lab()) {
                            Ring ring = new Ring(lab, igp, network, keyed);
                            tryOut(ring, () -> listen(ring, network, keyed));
                            return null;
                        } catch (AssertionError e) {
                            throw new AssertionError(name + ": " + e.getMessage(), e);
                        }
                    });
                    tests.add(DynamicTest.dynamicTest(name, () -> Futures.getUnchecked(run)));
                }
            }
        }
        threads.shutdown();
        return tests;
    }

    private static void tryOut(Ring ring, Supplier<Watcher> listener) {
        ring.awaitConvergence();
        List<Map<String, String>> routes = steadyRoutes(ring);
        List<Daemon> monitors = ring.routers.stream()
                .map(router -> router.machine().start("routes", "ip", "monitor", "route"))
                .toList();
        List<String> whole = List.of("1-2 10", "1-4 40", "2-1 10", "2-3 20", "3-2 20", "3-4 30", "4-1 40", "4-3 30");

        try (Watcher first = listener.get()) {
            awaitView(ring, first, whole, ring.routers);
            assertThat(first.topology().nodes()).hasSize(4);
            assertThat(steadyRoutes(ring)).as("with the listener").isEqualTo(routes);
            first.crash();
        }
        try (Watcher second = listener.get()) {
            awaitView(ring, second, whole, ring.routers);
            eventually(() -> assertSegments(ring, second.topology()));
        }
        assertThat(steadyRoutes(ring)).as("after the listener has left").isEqualTo(routes);
        assertThat(monitors)
                .allSatisfy(monitor -> assertThat(monitor.log())
                        .as("routes that left a kernel")
                        .doesNotContain("Deleted"));

        try (Watcher watcher = listener.get()) {
            awaitView(ring, watcher, whole, ring.routers);

            ring.router(3).configure(ring.igp.daemon(), ring.igp.metric("eth2", 77));
            awaitView(
                    ring,
                    watcher,
                    List.of("1-2 10", "1-4 40", "2-1 10", "2-3 20", "3-2 77", "3-4 30", "4-1 40", "4-3 30"),
                    ring.routers);

            ring.router(3).machine().ip("link set eth3 down");
            awaitView(ring, watcher, List.of("1-2 10", "1-4 40", "2-1 10", "2-3 20", "3-2 77", "4-1 40"), ring.routers);

            ring.router(4).daemon(ring.igp.daemon()).kill();
            awaitView(ring, watcher, List.of("1-2 10", "2-1 10", "2-3 20", "3-2 77"), ring.routers.subList(0, 3));
            assertThat(watcher.status().getCountersMap())
                    .containsEntry("malformed", 0L)
                    .containsEntry("authentication_failed", 0L);
        }
    }

    /** The links are those that were configured, and give each router the very routes that it has. */
    private static void awaitView(Ring ring, Watcher watcher, List<String> links, List<FrrRouter> running) {
        watcher.await(Source.State.SYNCHRONISED);
        eventually(() -> {
            Topology topology = watcher.topology();
            assertThat(topology.links())
                    .extracting(link -> Ring.number(link.from()) + "-" + Ring.number(link.to()) + " " + link.metric())
                    .containsExactlyInAnyOrderElementsOf(links);
            // After a change, FRR 8.4's ospf6d may keep the dearer route to a subnet that two routers advertise.
            Predicate<String> compared = prefix -> ring.igp != Igp.OSPFV3 || prefix.endsWith("/128");
            for (FrrRouter router : running) {
                assertThat(Maps.filterKeys(Ring.routes(topology, router), compared::test))
                        .as("r" + router.number())
                        .isNotEmpty()
                        .isEqualTo(Maps.filterKeys(ring.routes(router), compared::test));
            }
        });
    }

    /** FRR has no Segment Routing for OSPFv3. */
    private static void assertSegments(Ring ring, Topology topology) {
        if (ring.igp == Igp.OSPFV3) {
            return;
        }
        for (Node node : topology.nodes()) {
            int n = Ring.number(node.name());
            assertThat(node.srgb()).isEqualTo(LabelBlock.of(Igp.srgb(n), 1000));
            assertThat(node.offers().prefixSids()).extracting(PrefixSid::index).containsExactly((long) n);
        }
        for (Link link : topology.links()) {
            String own = ring.router(Ring.number(link.from()))
                    .run(
                            ring.igp.daemon(),
                            ring.igp == Igp.ISIS
                                    ? "show isis database detail " + link.from() + ".00-00"
                                    : "show ip ospf database segment-routing self-originate");
            // On a LAN, FRR's DR has an Adj-SID for only its newest neighbour, and isisd does not print those for IPv6.
            assertThat(link.adjSids())
                    .as(link.id())
                    .hasSizeGreaterThanOrEqualTo(link.lan() && ring.igp == Igp.OSPFV2 ? 0 : 2)
                    .filteredOn(sid -> !link.lan() || !sid.ipv6())
                    .allSatisfy(sid -> assertThat(own).contains(sid.label().toString()));
        }
    }

    /** Every router's routes, once they have stayed the same for longer than an SPF is put off. */
    private static List<Map<String, String>> steadyRoutes(Ring ring) {
        List<Map<String, String>> routes = new ArrayList<>();
        Stopwatch unchanged = Stopwatch.createStarted();
        eventually(() -> {
            List<Map<String, String>> now =
                    ring.routers.stream().map(ring::routes).toList();
            if (!now.equals(routes)) {
                routes.clear();
                routes.addAll(now);
                unchanged.reset().start();
            }
            assertThat(unchanged.elapsed()).isGreaterThan(Duration.ofSeconds(6));
        });
        return routes;
    }

    private static Watcher listen(Ring ring, NetworkType network, boolean keyed) {
        List<Key> keys = keyed
                ? List.of(new Key(
                        1,
                        ring.igp == Igp.OSPFV3 ? Key.Algorithm.HMAC_SHA_256 : Key.Algorithm.MD5,
                        Secret.of(Ring.KEY)))
                : List.of();
        return ring.igp.listen(ring.host::call, ring.device, network, Duration.ofSeconds(8), keys);
    }
}
