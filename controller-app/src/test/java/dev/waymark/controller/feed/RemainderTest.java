package dev.waymark.controller.feed;

import static dev.waymark.controller.feed.Adverts.BACKBONE;
import static dev.waymark.controller.feed.Adverts.line;
import static dev.waymark.controller.feed.Adverts.router;
import static dev.waymark.controller.feed.Adverts.synchronise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.Area;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Offers;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.merge.TopologyBuilder;
import dev.waymark.wire.source.Feed;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RemainderTest {
    private static final List<Advert> CORE = line(BACKBONE, 1, 3, 10);
    private static final List<Advert> EDGE = line(Area.ospfv2(1), 3, 5, 10);

    private final Topology stored = stored();
    private final Bench bench = new Bench(stored, OwnIds.NONE);
    private final Feed core = bench.open(Feeds.Kind.LISTENER);

    private static Topology stored() {
        TopologyBuilder builder = new TopologyBuilder();
        CORE.forEach(builder::put);
        EDGE.forEach(builder::put);
        return builder.build(7);
    }

    @Test
    void afterARestartEachAreaIsHeldUntilItsOwnSourceIsBack() {
        Feed edge = bench.open(Feeds.Kind.LISTENER);
        assertThat(bench.after(Duration.ofDays(1)).stale()).isEqualTo(5);

        synchronise(core, CORE, 1);
        assertThat(bench.settled().after(Duration.ofDays(1)).builds).isOne();
        assertThat(bench.topology.nodes()).isEqualTo(stored.nodes());
        assertThat(bench.topology.links()).isEqualTo(stored.links());
        assertThat(bench.stale()).isEqualTo(3);

        synchronise(edge, line(Area.ospfv2(1), 3, 4, 20), 3);
        assertThat(bench.settled().links()).containsExactly("r1-r2 10", "r2-r3 10", "r3-r4 20");
        assertThat(bench.stale()).isZero();
    }

    @Test
    void anAreaThatNoSourceIsConfiguredForGoesAfterTheGrace() {
        synchronise(core, CORE, 1);
        assertThat(bench.settled().routers()).hasSize(5);
        assertThat(bench.after(Pace.DEFAULT.grace()).routers()).containsExactly("r1", "r2", "r3");
        assertThat(bench.stale()).isZero();
    }

    @Test
    void aLinkThatALiveRouterNoLongerListsIsNotCarriedOver() {
        synchronise(core, List.of(router(1)), 1);
        assertThat(bench.settled().links()).containsExactly("r2-r3 10", "r3-r4 10", "r4-r5 10");
    }

    @Test
    void theGraceDoesNotRunWhileASourceIsLost() {
        synchronise(core, CORE, 1);
        bench.settled();
        core.lost(Duration.ZERO);
        assertThat(bench.settled().after(Duration.ofDays(1)).routers()).hasSize(5);

        synchronise(core, CORE, 1);
        assertThat(bench.settled().routers()).hasSize(5);
        assertThat(bench.after(Pace.DEFAULT.grace()).routers()).hasSize(3);
    }

    @Test
    void aNeighbourThatKnowsOnlyItselfDoesNotStartTheGrace() {
        synchronise(core, List.of(router(1)), 1);
        assertThat(bench.settled().after(Duration.ofDays(1)).routers()).hasSize(5);
        assertThat(bench.stale()).isEqualTo(4);
    }

    @Test
    void aListenerThatIsCutOffDoesNotStartTheGrace() {
        synchronise(core, List.of(router(1), router(2, 1, 3), router(3, 2)), 1);
        assertThat(bench.settled().after(Duration.ofDays(1)).links()).contains("r2-r3 10");
    }

    @Test
    void oneLevelOfAListenerDoesNotSpeakForTheOther() {
        Bench two = new Bench(stored, OwnIds.NONE);
        Feed level1 = two.live.feeds().open("core", Feeds.Kind.LISTENER);
        two.live.feeds().open("core", Feeds.Kind.LISTENER);
        synchronise(level1, CORE, 1);
        assertThat(two.settled().after(Duration.ofDays(1)).routers()).hasSize(5);
    }

    @Test
    void aReflectorWhoseFirstTableWasEmptyIsNotUsedWhileItFillsUp() {
        Feed bgp = bench.open(Feeds.Kind.BGP_LS);
        bgp.synchronised();
        Adverts.change(bgp, router(1), router(2));
        assertThat(bench.settled().topology.links()).isEqualTo(stored.links());

        Adverts.change(bgp, line(BACKBONE, 1, 3, 20).toArray(Advert[]::new));
        assertThat(bench.settled().after(View.REFILL_QUIET).links()).startsWith("r1-r2 20", "r2-r3 20");
    }

    @Test
    void aBorderRouterKeepsTheLocatorOfTheAreaThatIsCarriedOver() {
        Advert inCore = withLocator(router(3, 2), "fc00:0:3::/48");
        TopologyBuilder builder = new TopologyBuilder();
        Stream.of(CORE, EDGE).flatMap(List::stream).forEach(builder::put);
        builder.put(inCore);
        builder.put(withLocator(router(Area.ospfv2(1), 3, 10, 4), "fc00:1:3::/48"));
        Topology before = builder.build(7);

        Bench restarted = new Bench(before, OwnIds.NONE);
        synchronise(restarted.open(Feeds.Kind.LISTENER), List.of(CORE.get(0), CORE.get(1), inCore), 1);
        assertThat(restarted.settled().topology.nodes().get(2).offers().locators())
                .hasSize(2)
                .isEqualTo(before.nodes().get(2).offers().locators());
    }

    private static Advert withLocator(Advert.Router router, String locator) {
        Prefix prefix = Prefix.parse(locator);
        Offers offers = router.offers()
                .withPrefixes(List.of(router.offers().prefixes().get(0), ReachablePrefix.own(prefix, router.area(), 0)))
                .withLocators(List.of(new Locator(prefix, 0, List.of())));
        return new Advert.Router(
                router.area(),
                router.vertex(),
                router.hostname(),
                router.routerId(),
                false,
                router.capabilities(),
                offers,
                router.adjacencies(),
                List.of(),
                null,
                Set.of(),
                List.of());
    }
}
