package dev.waymark.controller.feed;

import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Place;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.topology.merge.TopologyBuilder;
import dev.waymark.wire.source.Feed;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Merges live feeds into one builder. Each source writes to its {@link Feed} on its own thread; everything else here is for one other
 * thread.
 */
public final class Feeds {
    /** Whose word counts where two feeds differ. A listener has all that the routers flood, and BGP-LS only what it has TLVs for. */
    public enum Kind {
        LISTENER,
        BGP_LS,
        TAP
    }

    /** What one source sees. */
    public record Sight(int routers, int unreachable) {
        public static final Sight NONE = new Sight(0, 0);
    }

    /** When a listener finds itself cut off, the cut may be as old as a dead interval. */
    private static final Duration CUT_NOTICED_WITHIN = Duration.ofMinutes(1);

    private final TopologyBuilder builder;
    private final OwnIds own;
    private final Pace pace;
    private final InstantSource clock;
    private final Mailbox mailbox;
    private final List<View> views = new ArrayList<>();
    private final Choices choices;
    private boolean heardAny;
    private boolean builderChanged;
    private int staleRouters;

    /** The bell is rung, on a source's thread, whenever there is news. */
    public Feeds(TopologyBuilder builder, OwnIds own, Pace pace, InstantSource clock, Runnable bell) {
        this.builder = builder;
        this.own = own;
        this.pace = pace;
        this.clock = clock;
        mailbox = new Mailbox(clock, bell);
        AdvertSink target = new WithoutListeners(own, builder);
        choices = new Choices(views, new AdvertSink() {
            @Override
            public void put(Advert advert) {
                builderChanged = true;
                target.put(advert);
            }

            @Override
            public void withdraw(Area area, Vertex vertex) {
                builderChanged = true;
                target.withdraw(area, vertex);
            }

            @Override
            public void report(Finding finding) {
                target.report(finding);
            }
        });
    }

    /** Of feeds of one kind, the first to be opened is preferred. */
    public Feed open(String source, Kind kind) {
        View view = new View(source, kind);
        views.add(view);
        views.sort(Comparator.comparing(each -> each.kind));
        return new Inbox(view, own, mailbox);
    }

    /** When the burst that is under way will have ended, or lasted too long; empty if there is no news. */
    public Optional<Instant> due() {
        return mailbox.due(pace);
    }

    /** Takes the news that is due, and runs the timers. Returns whether the builder has changed. */
    public boolean update() {
        Instant now = clock.instant();
        builderChanged = false;
        boolean reportsChanged = false;
        boolean offersChanged = false;
        for (Batch batch : due().filter(due -> !due.isAfter(now)).isPresent() ? mailbox.take() : List.<Batch>of()) {
            apply(batch, now);
            offersChanged = true;
            for (Finding finding : batch.findings) {
                reportsChanged |= batch.view.reports.add(finding, now);
            }
        }
        for (View view : views) {
            View.Changes settled = view.settle(now);
            choices.follow(view, settled, now, now);
            offersChanged |= !settled.changed().isEmpty();
            heardAny |= !settled.changed().isEmpty();
            reportsChanged |= view.reports.expire(now);
        }
        choices.release(pace.grace(), offersChanged, now);
        if (offersChanged) {
            staleRouters =
                    (int) choices.stale().stream().map(Place::vertex).distinct().count();
        }
        if (reportsChanged) {
            builder.forgetReports();
            views.forEach(view -> view.reports.all().forEach(builder::report));
        }
        return builderChanged || reportsChanged;
    }

    /** How many routers are held with no feed left that sees them. */
    public int staleRouters() {
        return staleRouters;
    }

    public boolean hasHeardAny() {
        return heardAny;
    }

    /** Whether every feed is in use and sees its network, so that what none shows is not there. */
    public boolean seesAll() {
        Set<String> informed = views.stream()
                .filter(View::knowsSeveralRouters)
                .map(view -> view.source)
                .collect(Collectors.toSet());
        return views.stream().allMatch(view -> view.isWhole() && informed.contains(view.source));
    }

    public Map<String, Sight> sights() {
        return views.stream()
                .collect(Collectors.toUnmodifiableMap(
                        view -> view.source,
                        view -> new Sight(view.routers(), view.unreachable()),
                        (one, other) -> new Sight(one.routers + other.routers, one.unreachable + other.unreachable)));
    }

    private void apply(Batch batch, Instant now) {
        View view = batch.view;
        choices.follow(view, view.apply(batch, now), now.minus(CUT_NOTICED_WITHIN), now);
        heardAny |= !view.offered().isEmpty();
        if (batch.lostSince != null) {
            choices.follow(view, view.lose(), batch.lostSince, now);
        }
    }
}
