package dev.waymark.controller.feed;

import dev.waymark.api.WaymarkException;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.Overlay;
import dev.waymark.topology.merge.TopologyBuilder;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the feeds' news into topologies. The sources may call their feeds on any thread; everything else is for one. */
public final class LiveTopology {
    /**
     * How far the topology can be trusted.
     *
     * @param staleRouters those that are held with no source that sees them
     * @param problem why the topology does not follow the sources; empty if it does
     */
    public record Health(
            int staleRouters, @Nullable Instant staleSince, String problem, Map<String, Feeds.Sight> sights) {}

    private final TopologyBuilder builder = new TopologyBuilder();
    private final Feeds feeds;
    private final Pace pace;
    private final InstantSource clock;
    private @Nullable Remainder remainder;
    private @Nullable Instant allHeardAt;
    private boolean again;
    private volatile Health health = new Health(0, null, "", Map.of());

    /** The stored topology stands, as stale, until the sources have replaced it. */
    public LiveTopology(
            Topology stored, List<Overlay> notes, OwnIds own, Pace pace, InstantSource clock, Runnable bell) {
        this.pace = pace;
        this.clock = clock;
        notes.forEach(builder::add);
        feeds = new Feeds(builder, own, pace, clock, bell);
        remainder = new Remainder(stored);
        assess("");
    }

    public Feeds feeds() {
        return feeds;
    }

    /** Any thread may ask. */
    public Health health() {
        return health;
    }

    /** Has the next update build, news or not. */
    public void buildAgain() {
        again = true;
    }

    /** A topology of version 0, if there is news that is due. It may equal the last one. */
    public Optional<Topology> update() {
        boolean changed = feeds.update() || again;
        again = false;
        changed |= dropRemainder();
        if (!changed || !feeds.hasHeardAny()) {
            assess(health.problem);
            return Optional.empty();
        }
        try {
            Topology topology = builder.build(0);
            if (remainder != null) {
                topology = remainder.addTo(topology);
                remainder = remainder.routers() == 0 ? null : remainder;
            }
            assess("");
            return Optional.of(topology).filter(built -> !built.nodes().isEmpty());
        } catch (WaymarkException e) {
            assess(e.getMessage());
            return Optional.empty();
        }
    }

    /** What no source has, while all are in use, is no longer watched. */
    private boolean dropRemainder() {
        if (remainder == null || !feeds.seesAll()) {
            allHeardAt = null;
            return false;
        }
        allHeardAt = Objects.requireNonNullElse(allHeardAt, clock.instant());
        remainder = clock.instant().isBefore(allHeardAt.plus(pace.grace())) ? remainder : null;
        return remainder == null;
    }

    private void assess(String problem) {
        int stale = feeds.staleRouters() + (remainder == null ? 0 : remainder.routers());
        health = new Health(
                stale,
                stale == 0 && problem.isEmpty() ? null : Objects.requireNonNullElse(health.staleSince, clock.instant()),
                problem,
                feeds.sights());
    }
}
