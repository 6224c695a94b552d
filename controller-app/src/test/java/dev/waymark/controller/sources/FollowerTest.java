package dev.waymark.controller.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.waymark.controller.feed.Feeds;
import dev.waymark.topology.Area;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.Offers;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.source.Feed;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.core.env.StandardEnvironment;

class FollowerTest {

    @Test
    void aChangeThatFailedIsReportedAndTriedAgainWithNoFurtherNews() {
        AtomicInteger attempts = new AtomicInteger();
        Consumer<Topology> network = topology -> {
            if (attempts.incrementAndGet() == 1) {
                throw new OutOfMemoryError("Java heap space");
            }
        };
        IngestSettings settings = IngestSettings.read(new StandardEnvironment(), Map.of(), List.of());
        try (Follower follower = new Follower(settings, Topology.EMPTY, network, () -> {})) {
            Feed feed = follower.open("core", Feeds.Kind.LISTENER);
            follower.start();
            feed.put(new Advert.Router(
                    Area.ospfv2(0),
                    new Vertex.Router(1),
                    "r1",
                    IpAddress.v4(1),
                    false,
                    Capabilities.NONE,
                    Offers.NONE,
                    List.of(),
                    List.of(),
                    null,
                    Set.of(),
                    List.of()));
            feed.synchronised();

            await().until(() -> follower.problem().contains("Java heap space"));
            await().until(() -> follower.problem().isEmpty());
            assertThat(attempts).hasValue(2);
        }
    }

    @Test
    void aReportThatFailsIsNotTheLast() {
        AtomicInteger reports = new AtomicInteger();
        IngestSettings settings = IngestSettings.read(new StandardEnvironment(), Map.of(), List.of());
        try (Follower follower = new Follower(settings, Topology.EMPTY, topology -> {}, () -> {
            reports.incrementAndGet();
            throw new OutOfMemoryError("Java heap space");
        })) {
            follower.start();

            await().atMost(Duration.ofMinutes(1)).until(() -> reports.get() > 1);
        }
    }
}
