package dev.waymark.controller.feed;

import static dev.waymark.controller.feed.Adverts.BACKBONE;
import static dev.waymark.controller.feed.Adverts.adjacency;
import static dev.waymark.controller.feed.Adverts.change;
import static dev.waymark.controller.feed.Adverts.line;
import static dev.waymark.controller.feed.Adverts.router;
import static dev.waymark.controller.feed.Adverts.synchronise;
import static dev.waymark.controller.feed.Adverts.vertex;
import static dev.waymark.controller.feed.Adverts.withdraw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.Label;
import dev.waymark.topology.Link;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.topology.merge.TopologyBuilder;
import dev.waymark.wire.source.Feed;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeedsTest {
    private static final List<Advert> FOUR = line(BACKBONE, 1, 4, 10);
    private static final List<String> LINKS = List.of("r1-r2 10", "r2-r3 10", "r3-r4 10");

    private final Bench bench = new Bench();
    private final Feed bgp = bench.open(Feeds.Kind.BGP_LS);
    private final Feed listener = bench.open(Feeds.Kind.LISTENER);

    @Test
    void nothingIsBuiltFromAFeedThatIsNotSynchronised() {
        FOUR.forEach(listener::put);
        listener.commit();
        assertThat(bench.after(Duration.ofHours(1)).builds).isZero();

        listener.synchronised();
        assertThat(bench.settled().links()).isEqualTo(LINKS);

        listener.put(router(2, 1));
        assertThat(bench.settled().links()).as("before the commit").isEqualTo(LINKS);
    }

    @Test
    void aBurstIsOneBuildAndAnEndlessOneIsNotWaitedFor() {
        synchronise(listener, FOUR, 1);
        bench.settled();
        for (int metric = 1; metric <= 60; metric++) {
            change(listener, router(BACKBONE, 1, metric, 2));
            assertThat(bench.after(Duration.ofMillis(20)).builds).isEqualTo(metric < 50 ? 1 : 2);
        }
        assertThat(bench.settled().links()).startsWith("r1-r2 60");
    }

    @Test
    void losingOneOfTwoChangesNothingEvenIfTheyWordItDifferently() {
        synchronise(bgp, line(BACKBONE, 1, 4, 11));
        synchronise(listener, FOUR, 1);
        assertThat(bench.settled().links()).isEqualTo(LINKS);
        bench.after(Duration.ofMinutes(5));

        listener.lost(Duration.ofSeconds(40));

        assertThat(bench.settled().after(Duration.ofDays(1)).builds).isOne();
        assertThat(bench.stale()).isZero();

        change(bgp, router(BACKBONE, 2, 25, 1, 3));
        assertThat(bench.settled().links()).containsExactly("r1-r2 10", "r2-r3 25", "r3-r4 10");
    }

    @Test
    void whatTheOtherHeardWhileOneWasSilentCountsOnceThatIsLost() {
        synchronise(bgp, FOUR);
        synchronise(listener, FOUR, 1);
        bench.settled().after(Duration.ofMinutes(5));
        change(bgp, router(3, 2));
        assertThat(bench.settled().after(Duration.ofSeconds(30)).links()).isEqualTo(LINKS);

        listener.lost(Duration.ofSeconds(40));

        assertThat(bench.settled().links()).containsExactly("r1-r2 10", "r2-r3 10");
    }

    @Test
    void losingTheLastHoldsTheTopologyAsStaleUntilOneIsWholeAgain() {
        synchronise(listener, FOUR, 1);
        bench.settled();
        listener.put(router(2));
        listener.lost(Duration.ZERO);
        Instant lostAt = bench.settled().now;
        change(listener, router(1));

        assertThat(bench.after(Duration.ofDays(1)).links()).isEqualTo(LINKS);
        assertThat(bench.stale()).isEqualTo(4);
        assertThat(bench.live.health().staleSince()).isEqualTo(lostAt);

        synchronise(listener, line(BACKBONE, 1, 3, 10), 1);
        assertThat(bench.settled().links()).containsExactly("r1-r2 10", "r2-r3 10");
        assertThat(bench.stale()).isZero();
        assertThat(bench.routers()).contains("r4");
        assertThat(bench.after(Pace.DEFAULT.grace()).routers()).containsExactly("r1", "r2", "r3");
    }

    @Test
    void aNeighbourThatHasRebootedAndKnowsOnlyItselfTakesNothingAway() {
        synchronise(listener, FOUR, 1);
        listener.lost(Duration.ZERO);
        synchronise(listener, List.of(router(1)), 1);

        assertThat(bench.settled().after(Duration.ofDays(1)).links()).containsExactly("r2-r3 10", "r3-r4 10");
        assertThat(bench.stale()).isEqualTo(3);
    }

    @Test
    void aListenerThatIsCutOffHoldsWhatAgesOutBeyondTheCut() {
        synchronise(listener, FOUR, 1);
        bench.settled();
        change(listener, router(1));
        assertThat(bench.settled().stale()).isEqualTo(3);
        assertThat(bench.live.health().sights().values()).contains(new Feeds.Sight(4, 3));

        for (int aged = 4; aged > 1; aged--) {
            withdraw(listener, aged);
            assertThat(bench.settled().after(Duration.ofMinutes(5)).links()).containsExactly("r2-r3 10", "r3-r4 10");
            assertThat(bench.stale()).isEqualTo(3);
        }

        change(listener, FOUR.toArray(Advert[]::new));
        assertThat(bench.settled().links()).isEqualTo(LINKS);
        assertThat(bench.stale()).isZero();
    }

    @Test
    void aRouterThatDiesAtTheEdgeLeavesWhenItAgesOut() {
        synchronise(listener, FOUR, 1);
        change(listener, router(3, 2));
        assertThat(bench.settled().routers()).contains("r4");
        assertThat(bench.stale()).isZero();

        withdraw(listener, 4);
        assertThat(bench.settled().routers()).doesNotContain("r4");
    }

    @Test
    void inAPartitionEachRouterIsTakenFromTheListenerOnItsSide() {
        Feed other = bench.open(Feeds.Kind.LISTENER);
        synchronise(listener, FOUR, 1);
        synchronise(other, FOUR, 4);
        bench.settled();
        change(listener, router(2, 1));
        change(other, router(BACKBONE, 3, 30, 4));

        assertThat(bench.settled().links()).containsExactly("r1-r2 10", "r3-r4 30");
    }

    @Test
    void aReflectorThatWithdrawsEverythingHasLostItsOwnFeed() {
        synchronise(bgp, FOUR);
        bench.settled();
        withdraw(bgp, 1, 2, 3, 4);
        assertThat(bench.settled().after(Duration.ofHours(1)).links()).isEqualTo(LINKS);
        assertThat(bench.stale()).isEqualTo(4);

        change(bgp, router(1), router(2), router(3));
        assertThat(bench.settled().links()).as("while it fills up again").isEqualTo(LINKS);
        change(bgp, line(BACKBONE, 1, 4, 20).toArray(Advert[]::new));

        assertThat(bench.settled().after(View.REFILL_QUIET).links())
                .containsExactly("r1-r2 20", "r2-r3 20", "r3-r4 20");
        assertThat(bench.stale()).isZero();
    }

    @Test
    void aViewOfOneLevel1AreaDoesNotStandForAnother() {
        List<Advert> large = line(Area.isis(1), 1, 4, 10);
        synchronise(
                bgp,
                Stream.concat(large.stream(), line(Area.isis(1), 5, 6, 10).stream())
                        .toList());
        synchronise(listener, large, 1);
        bench.settled();
        bgp.lost(Duration.ZERO);

        assertThat(bench.settled().after(Duration.ofDays(1)).links()).contains("r5-r6 10");
        assertThat(bench.stale()).isEqualTo(2);
    }

    @Test
    void aListenerIsNoRouterUnlessARealOneHasItsId() {
        Bench own = new Bench(Topology.EMPTY, new OwnIds(Set.of(IpAddress.parse("192.0.2.9")), Set.of()));
        Feed feed = own.open(Feeds.Kind.BGP_LS);
        Vertex.Lan lan = new Vertex.Lan(7);
        synchronise(
                feed,
                List.of(
                        router(1).withAdjacencies(List.of(adjacency(vertex(9), 1), adjacency(lan, 5))),
                        router(2).withAdjacencies(List.of(adjacency(lan, 5))),
                        router(9),
                        new Advert.Lan(BACKBONE, lan, List.of(vertex(1), vertex(2), vertex(9)), List.of(), List.of())));
        assertThat(own.settled().routers()).containsExactly("r1", "r2");
        assertThat(own.topology.findings()).isEmpty();

        change(feed, router(9, 1));
        assertThat(own.settled().links()).containsExactlyInAnyOrder("r1-r2 5", "r1-r9 1");
    }

    @Test
    void peeringSidsComeFromBgpLsWhicheverFeedIsPreferred() {
        List<InterAsLink> peerings = List.of(new InterAsLink(
                64501, null, null, null, 0, List.of(new AdjSid(new Label(24001), false, SidFlags.NONE))));
        Supplier<List<InterAsLink>> shown =
                () -> bench.settled().topology.node(0).offers().interAsLinks();
        synchronise(listener, FOUR, 1);
        synchronise(bgp, List.of(router(1, 2).withPeerings(peerings)));
        assertThat(shown.get()).isEqualTo(peerings);

        bgp.lost(Duration.ZERO);
        change(listener, router(BACKBONE, 1, 20, 2));
        assertThat(shown.get()).as("held").isEqualTo(peerings);

        synchronise(bgp, FOUR);
        assertThat(shown.get()).isEmpty();
    }

    @Test
    void findingsAboutPacketsAreBoundedAndPass() {
        synchronise(listener, FOUR, 1);
        for (int i = 0; i < 3 * Reports.MOST; i++) {
            listener.report(new Finding(Finding.Code.MALFORMED_PACKET, "", "packet " + i, "cut", "ignored"));
            listener.commit();
            bench.settled();
        }
        assertThat(bench.topology.findings()).hasSize(Reports.MOST);
        assertThat(bench.builds).isEqualTo(Reports.MOST);
        assertThat(bench.after(Reports.LIFETIME).topology.findings()).isEmpty();
    }

    /** Whatever feeds come and go, the links are those of the last time that one was up. */
    @Test
    void theTopologyIsTheNetworkAsItWasLastSeen() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            Bench run = new Bench();
            List<Feed> feeds = Stream.of(Feeds.Kind.values()).map(run::open).toList();
            Set<Feed> up = new HashSet<>();
            List<Advert> network = new ArrayList<>(line(BACKBONE, 1, 6, 10));
            List<Link> lastSeen = List.of();
            for (int step = 0; step < 40; step++) {
                Feed feed = feeds.get(random.nextInt(feeds.size()));
                if (random.nextBoolean()) {
                    int n = 1 + random.nextInt(6);
                    network.set(
                            n - 1, line(BACKBONE, 1, 6, 1 + random.nextInt(9)).get(n - 1));
                    feeds.stream().filter(up::contains).forEach(each -> change(each, network.get(n - 1)));
                } else if (up.add(feed)) {
                    synchronise(feed, network, feed.equals(feeds.get(0)) ? new int[] {1} : new int[0]);
                } else {
                    up.remove(feed);
                    feed.lost(Duration.ZERO);
                }
                if (!up.isEmpty()) {
                    TopologyBuilder fresh = new TopologyBuilder();
                    network.forEach(fresh::put);
                    lastSeen = fresh.build(0).links();
                }
                if (random.nextBoolean()) {
                    assertThat(run.after(Duration.ofSeconds(1 + random.nextInt(90)))
                                    .topology
                                    .links())
                            .as("seed %d", seed)
                            .isEqualTo(lastSeen);
                    assertThat(run.stale()).as("seed %d", seed).isEqualTo(up.isEmpty() && !lastSeen.isEmpty() ? 6 : 0);
                }
            }
        }
    }
}
