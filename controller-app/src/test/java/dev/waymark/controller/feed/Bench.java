package dev.waymark.controller.feed;

import com.google.common.collect.Lists;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.wire.source.Feed;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** A live topology on a clock that the test moves. */
final class Bench {
    final LiveTopology live;
    Instant now = Instant.EPOCH;
    Topology topology;
    int builds;

    Bench() {
        this(Topology.EMPTY, OwnIds.NONE);
    }

    Bench(Topology stored, OwnIds own) {
        topology = stored;
        live = new LiveTopology(stored, List.of(), own, Pace.DEFAULT, () -> now, () -> {});
    }

    Feed open(Feeds.Kind kind) {
        return live.feeds().open(UUID.randomUUID().toString(), kind);
    }

    Bench after(Duration time) {
        now = now.plus(time);
        live.update().ifPresent(built -> {
            topology = built;
            builds++;
        });
        return this;
    }

    Bench settled() {
        return after(Pace.DEFAULT.quiet());
    }

    List<String> routers() {
        return Lists.transform(topology.nodes(), Node::name);
    }

    /** Each link once, with the metric from its lower end. */
    List<String> links() {
        return topology.links().stream()
                .filter(link -> link.from().compareTo(link.to()) < 0)
                .map(link -> link.from() + "-" + link.to() + " " + link.metric())
                .toList();
    }

    int stale() {
        return live.health().staleRouters();
    }
}
