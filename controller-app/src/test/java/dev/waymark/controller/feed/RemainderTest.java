package dev.waymark.controller.feed;

import static dev.waymark.controller.feed.Adverts.BACKBONE;
import static dev.waymark.controller.feed.Adverts.line;
import static dev.waymark.controller.feed.Adverts.router;
import static dev.waymark.controller.feed.Adverts.synchronise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.Area;
import dev.waymark.topology.Topology;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.merge.TopologyBuilder;
import dev.waymark.wire.source.Feed;
import java.time.Duration;
import java.util.List;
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
}
