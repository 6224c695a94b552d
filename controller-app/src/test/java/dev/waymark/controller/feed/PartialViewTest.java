package dev.waymark.controller.feed;

import static dev.waymark.controller.feed.Adverts.BACKBONE;
import static dev.waymark.controller.feed.Adverts.change;
import static dev.waymark.controller.feed.Adverts.line;
import static dev.waymark.controller.feed.Adverts.router;
import static dev.waymark.controller.feed.Adverts.synchronise;
import static dev.waymark.controller.feed.Adverts.vertex;
import static dev.waymark.controller.feed.Adverts.withdraw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.Area;
import dev.waymark.topology.advert.Advert;
import dev.waymark.wire.source.Feed;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A feed that loses, or regains, only some of what it had. */
class PartialViewTest {
    private static final Duration DAY = Duration.ofDays(1);
    private static final Area LEVEL_1 = Area.isis(1);
    private static final Area LEVEL_2 = Area.isis(2);
    private static final List<Advert> FOUR = line(BACKBONE, 1, 4, 10);
    private static final List<Advert> TOWN = line(LEVEL_1, 1, 5, 10);
    private static final List<Advert> VILLAGE = line(LEVEL_1, 6, 8, 10);

    private final Bench bench = new Bench();
    private final Feed bgp = bench.open(Feeds.Kind.BGP_LS);
    private final Feed listener = bench.open(Feeds.Kind.LISTENER);

    private static List<Advert> both(List<Advert> some, List<Advert> others) {
        return Stream.concat(some.stream(), others.stream()).toList();
    }

    @Test
    void aReflectorThatLosesTheFeedOfOneLevel1AreaHoldsThatArea() {
        synchronise(bgp, both(TOWN, VILLAGE));
        List<String> links = bench.settled().links();

        VILLAGE.forEach(advert -> bgp.withdraw(LEVEL_1, advert.vertex()));
        bgp.commit();
        assertThat(bench.settled().after(DAY).links()).isEqualTo(links);
        assertThat(bench.stale()).isEqualTo(3);

        change(bgp, router(LEVEL_1, 7, 10));
        assertThat(bench.settled().links()).as("while it fills up again").isEqualTo(links);
        change(bgp, line(LEVEL_1, 6, 8, 20).toArray(Advert[]::new));
        assertThat(bench.settled().after(View.REFILL_QUIET).links()).contains("r6-r7 20", "r7-r8 20");
        assertThat(bench.stale()).isZero();
    }

    @Test
    void aReflectorThatIsBackWithoutOneLevel1AreaHoldsThatArea() {
        synchronise(bgp, both(TOWN, VILLAGE));
        List<String> links = bench.settled().links();

        bgp.lost(Duration.ZERO);
        synchronise(bgp, TOWN);
        assertThat(bench.settled().after(DAY).links()).isEqualTo(links);
        assertThat(bench.stale()).isEqualTo(3);
    }

    @Test
    void aSiteThatIsCutOffAndThenWithdrawnIsGone() {
        synchronise(bgp, line(BACKBONE, 1, 8, 10));
        bench.settled();
        change(bgp, router(5, 4), router(6, 7));
        bench.settled();

        withdraw(bgp, 6, 7, 8);
        assertThat(bench.settled().routers()).hasSize(5);
        assertThat(bench.stale()).isZero();
    }

    @Test
    void anAreaThatCollapsedShortOfEmptyIsNotUsedWhileItFillsUp() {
        synchronise(bgp, FOUR);
        List<String> links = bench.settled().links();
        withdraw(bgp, 2, 3, 4);
        bench.settled().after(DAY);

        change(bgp, router(3));
        assertThat(bench.settled().links()).isEqualTo(links);
        change(bgp, router(BACKBONE, 1, 30, 2));
        assertThat(bench.settled().links()).as("what stayed is followed").contains("r1-r2 30");

        change(bgp, line(BACKBONE, 1, 4, 20).toArray(Advert[]::new));
        assertThat(bench.settled().after(View.REFILL_QUIET).links())
                .containsExactly("r1-r2 20", "r2-r3 20", "r3-r4 20");
    }

    @Test
    void anAreaThatComesAfterEndOfRibIsNotUsedWhileItFillsUp() {
        Area edge = Area.ospfv2(1);
        synchronise(bgp, both(FOUR, line(edge, 5, 7, 10)));
        List<String> links = bench.settled().links();
        bgp.lost(Duration.ZERO);
        synchronise(bgp, FOUR);
        bench.settled();

        change(bgp, router(edge, 6, 10));
        assertThat(bench.settled().links()).isEqualTo(links);
        change(bgp, line(edge, 5, 7, 20).toArray(Advert[]::new));
        assertThat(bench.settled().after(View.REFILL_QUIET).links()).contains("r5-r6 20", "r6-r7 20");
    }

    @Test
    void aNewRouterInAKnownAreaDoesNotWait() {
        synchronise(bgp, FOUR);
        change(bgp, router(4, 3, 5), router(5, 4));
        assertThat(bench.settled().links()).contains("r4-r5 10");
        change(bgp, router(5, 4, 6), router(6, 5));
        assertThat(bench.settled().links()).contains("r5-r6 10");
    }

    @Test
    void aTopologyThatIsSwitchedOffIsGoneAndNotStale() {
        Area ipv6 = LEVEL_2.inTopology(2);
        synchronise(listener, both(line(LEVEL_2, 1, 4, 10), line(ipv6, 1, 2, 10)), 1);
        bench.settled();

        listener.withdraw(ipv6, vertex(1));
        listener.withdraw(ipv6, vertex(2));
        listener.commit();
        assertThat(bench.settled().topology.links())
                .noneMatch(link -> link.areas().containsKey(ipv6));
        assertThat(bench.stale()).isZero();
    }

    @Test
    void aTopologyThatWasSwitchedOffDuringALossGoesAfterTheGrace() {
        Area ipv6 = LEVEL_2.inTopology(2);
        synchronise(listener, both(line(LEVEL_2, 1, 4, 10), line(ipv6, 1, 4, 10)), 1);
        bench.settled();

        listener.lost(Duration.ZERO);
        synchronise(listener, line(LEVEL_2, 1, 4, 10), 1);
        assertThat(bench.settled().stale()).isZero();
        assertThat(bench.after(Pace.DEFAULT.grace()).topology.links())
                .noneMatch(link -> link.areas().containsKey(ipv6));
    }

    /** Routers behind a virtual link flood, though no link that Waymark reads leads to them. */
    @Test
    void routersThatNoKnownLinkLeadsToAreFollowedAgainAfterALoss() {
        synchronise(listener, both(FOUR, line(BACKBONE, 5, 6, 10)), 1);
        bench.settled();
        listener.lost(Duration.ZERO);
        synchronise(listener, both(FOUR, line(BACKBONE, 5, 6, 10)), 1);
        bench.settled();

        change(listener, router(BACKBONE, 5, 20, 6));
        assertThat(bench.settled().links()).contains("r5-r6 20");
    }

    @Test
    void routersThatNoKnownLinkLeadsToAreFollowedAgainAfterACut() {
        synchronise(listener, both(FOUR, line(BACKBONE, 5, 6, 10)), 1);
        bench.settled();
        change(listener, router(1));
        assertThat(bench.settled().stale()).isEqualTo(5);
        change(listener, router(1, 2));
        bench.settled().after(DAY);

        change(listener, router(BACKBONE, 5, 20, 6));
        assertThat(bench.settled().links()).contains("r5-r6 20");
    }

    @Test
    void whatIsHeldDoesNotGiveWayToAnOldCopyBeyondAnotherListenersReach() {
        Feed other = bench.open(Feeds.Kind.LISTENER);
        synchronise(listener, both(FOUR, line(BACKBONE, 5, 6, 20)), 1, 5);
        bench.settled();
        listener.lost(Duration.ZERO);
        synchronise(other, both(FOUR, line(BACKBONE, 5, 6, 10)), 1);
        assertThat(bench.settled().links()).contains("r5-r6 20");
    }
}
