package dev.waymark.lab.listeners;

import static dev.waymark.igp.link.NetworkType.BROADCAST;
import static dev.waymark.igp.link.NetworkType.POINT_TO_POINT;
import static dev.waymark.lab.guest.Eventually.eventually;
import static dev.waymark.lab.listeners.OspfSite.awaitRouters;
import static dev.waymark.lab.listeners.OspfSite.count;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Source;
import dev.waymark.topology.Link;
import dev.waymark.topology.RouteType;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("listeners")
class OspfEventsTest {
    private static final int EXTERNALS = 2_000;

    /** The listener has the highest ID and address, so that only its priority keeps it from being elected. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    @Execution(ExecutionMode.CONCURRENT)
    void keepsTheViewWhenTheDesignatedRouterDies(int version) throws IOException {
        try (OspfSite site = new OspfSite(version)) {
            FrrRouter r3 = site.lab.router(3);
            site.lab.lan(2, site.r1.machine(), site.r2.machine(), r3.machine(), site.host);
            Watcher watcher = site.listen(site.host, 2, site.settings(99, BROADCAST));
            r3.start(site.igp.daemon(), site.igp.router(3) + site.port(2, BROADCAST, "$ip priority 100"));
            site.start(site.r2, site.port(2, BROADCAST, "$ip priority 50"));
            site.start(site.r1, site.port(2, BROADCAST, ""));
            awaitNeighbours(watcher, "192.0.2.1 2-Way", "192.0.2.2 Full/Backup", "192.0.2.3 Full/DR");
            awaitRouters(watcher, 1, 2, 3);
            eventually(() ->
                    assertThat(site.run(site.r2, "$show neighbor")).containsPattern("192.0.2.99 +0 .*Full/DROther"));
            long losses = count(watcher, Counter.LOSSES);

            r3.daemon(site.igp.daemon()).kill();
            awaitNeighbours(watcher, "192.0.2.1 Full/Backup", "192.0.2.2 Full/DR");
            site.r1.configure(site.igp.daemon(), site.igp.metric("eth2", 33));
            eventually(() -> assertThat(watcher.topology().links())
                    .extracting(Link::metric)
                    .containsExactlyInAnyOrder(10L, 10L, 10L, 33L));
            assertThat(count(watcher, Counter.LOSSES)).isEqualTo(losses);
            awaitNothingToRetransmit(site, site.r1, 99);
            awaitNothingToRetransmit(site, site.r2, 99);
        }
    }

    private static void awaitNeighbours(Watcher watcher, String... expected) {
        eventually(() -> assertThat(watcher.status().getNeighboursList())
                .extracting(neighbour -> neighbour.getId() + " " + neighbour.getState())
                .containsExactlyInAnyOrder(expected));
    }

    private static void awaitNothingToRetransmit(OspfSite site, FrrRouter router, int neighbour) {
        Pattern length =
                Pattern.compile("(?s)Neighbor 192.0.2." + neighbour + "\\b.*?Retrans(?:mission List|-List:) (\\d+)");
        eventually(() -> assertThat(length.matcher(site.run(router, "$show neighbor detail"))
                        .results()
                        .map(each -> each.group(1)))
                .containsExactly("0"));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    @Execution(ExecutionMode.CONCURRENT)
    void loadsThousandsOfExternalsAndAcknowledgesTheirComingAndGoing(int version) throws IOException {
        try (OspfSite site = new OspfSite(version)) {
            site.lab.link(2, site.r1.machine(), site.host);
            site.start(site.r2, "");
            site.start(site.r1, site.port(2, POINT_TO_POINT, "") + "$router\nredistribute kernel\nexit");
            routes(site, "add", 0);
            eventually(() -> assertThat(site.run(site.r1, "$show database")
                            .lines()
                            .filter(line -> line.contains("198.18.") || line.contains("2001:db8:1:"))
                            .count())
                    .isEqualTo(EXTERNALS));

            Watcher watcher = site.listen(site.host, 2, site.settings(99, POINT_TO_POINT));
            awaitRouters(watcher, 1, 2);
            assertThat(externals(watcher)).isEqualTo(EXTERNALS);
            routes(site, "add", EXTERNALS);
            eventually(() -> assertThat(externals(watcher)).isEqualTo(2 * EXTERNALS));
            routes(site, "delete", 0);
            eventually(() -> assertThat(externals(watcher)).isEqualTo(EXTERNALS));
            awaitNothingToRetransmit(site, site.r1, 99);
            assertThat(count(watcher, Counter.MALFORMED)).isZero();
        }
    }

    private static void routes(OspfSite site, String verb, int first) throws IOException {
        Path batch = Files.write(
                site.r1.machine().folder().resolve("routes"),
                IntStream.range(first, first + EXTERNALS)
                        .mapToObj(n -> site.version == 2
                                ? "198.18.%d.%d/32".formatted(n >> 8, n & 0xff)
                                : "2001:db8:1:%x::/64".formatted(n))
                        .map(prefix -> "route " + verb + " blackhole " + prefix)
                        .toList());
        site.r1.machine().sh("ip -batch " + batch);
    }

    private static long externals(Watcher watcher) {
        return watcher.topology().nodes().stream()
                .flatMap(node -> node.offers().prefixes().stream())
                .filter(route -> route.type() == RouteType.EXTERNAL_2)
                .count();
    }

    /** The listener takes the dead router's place, where its LSA would pass the two-way check. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    @Execution(ExecutionMode.CONCURRENT)
    void flushesTheLsasOfADeadRouterWithItsId(int version) throws IOException {
        try (OspfSite site = new OspfSite(version)) {
            FrrRouter r3 = site.lab.router(3);
            site.lab.link(2, site.r1.machine(), r3.machine());
            site.start(site.r2, "");
            site.start(site.r1, site.port(2, POINT_TO_POINT, ""));
            r3.start(site.igp.daemon(), site.igp.router(3) + site.port(2, POINT_TO_POINT, ""));
            String loopback = version == 2 ? "192.0.2.3/32" : "2001:db8::3/128";
            eventually(() -> assertThat(site.run(site.r2, "$show route")).contains(loopback));
            r3.daemon(site.igp.daemon()).kill();
            assertThat(site.routerLsa(site.r2, 3)).isNotEmpty();

            awaitRouters(site.listen(r3.machine(), 2, site.settings(3, POINT_TO_POINT)), 1, 2);
            eventually(() -> assertThat(site.routerLsa(site.r2, 3)).isEmpty());
            eventually(() -> assertThat(site.run(site.r1, "$show neighbor")).containsPattern("192.0.2.3 +0 .*Full"));
            assertThat(site.run(site.r2, "$show route")).doesNotContain(loopback);
        }
    }

    /** Had r1 become Full with the listener, it would have taken that link for a second one to r2. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    @Execution(ExecutionMode.CONCURRENT)
    void theIdOfALivingRouterChangesNoLsa(int version) throws IOException {
        try (OspfSite site = new OspfSite(version)) {
            site.lab.link(2, site.r1.machine(), site.host);
            site.start(site.r2, "");
            site.start(site.r1, site.port(2, POINT_TO_POINT, ""));
            eventually(() -> assertThat(site.run(site.r1, "$show route"))
                    .contains(version == 2 ? "192.0.2.2/32" : "2001:db8::2/128"));
            List<String> before = List.of(site.routerLsa(site.r1, 1), site.routerLsa(site.r2, 2));
            assertThat(before).doesNotContain("");

            Watcher watcher = site.listen(site.host, 2, site.settings(2, POINT_TO_POINT));
            eventually(() -> assertThat(watcher.status().getReason()).startsWith("duplicate router ID 192.0.2.2"));
            assertThat(watcher.status().getState()).isEqualTo(Source.State.DOWN);
            assertThat(List.of(site.routerLsa(site.r1, 1), site.routerLsa(site.r2, 2)))
                    .isEqualTo(before);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    @Execution(ExecutionMode.CONCURRENT)
    void aNeighbourRestartsGracefullyAndTheViewStays(int version) throws IOException {
        try (OspfSite site = new OspfSite(version)) {
            site.lab.link(2, site.r1.machine(), site.host);
            // Without Segment Routing, with which ospfd 8.4 crashes in a graceful restart.
            String restarting = site.inDialect("""
        log stdout debugging
        debug $name graceful-restart
        $router
        $name router-id 192.0.2.1
        %s
        graceful-restart grace-period 300
        exit
        """.formatted(version == 2 ? "capability opaque" : ""))
                    + site.port(1, POINT_TO_POINT, "")
                    + site.port(2, POINT_TO_POINT, "");
            site.start(site.r2, "$router\ngraceful-restart helper enable\nexit");
            site.r1.start(site.igp.daemon(), restarting);
            Watcher watcher = site.listen(site.host, 2, site.settings(99, POINT_TO_POINT));
            awaitRouters(watcher, 1, 2);
            eventually(() -> assertThat(watcher.topology().links()).hasSize(2));
            // FRR does not help a neighbour that has yet to acknowledge a change (RFC 3623 section 3.1).
            awaitNothingToRetransmit(site, site.r2, 1);
            long losses = count(watcher, Counter.LOSSES);

            site.run(site.r1, "graceful-restart prepare " + (version == 2 ? "ip" : "ipv6") + " ospf");
            watcher.await(Source.State.RESTARTING);
            eventually(() -> assertThat(site.run(site.r2, "$show graceful-restart helper detail"))
                    .contains("Routerid : 192.0.2.1"));
            site.r1.daemon(site.igp.daemon()).kill();
            site.r1.start(site.igp.daemon(), restarting);
            eventually(() -> assertThat(site.r1.daemon(site.igp.daemon()).log()).contains("exiting graceful restart"));
            assertThat(site.r1.daemon(site.igp.daemon()).log())
                    .contains("exiting graceful restart: all adjacencies were reestablished");
            awaitRouters(watcher, 1, 2);
            assertThat(watcher.topology().links()).hasSize(2);
            assertThat(count(watcher, Counter.LOSSES)).isEqualTo(losses);
        }
    }
}
