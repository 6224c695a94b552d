package dev.waymark.lab.listeners;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Source;
import dev.waymark.controller.feed.Feeds;
import dev.waymark.controller.feed.OwnIds;
import dev.waymark.controller.feed.Pace;
import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.isis.listener.IsisListener;
import dev.waymark.igp.isis.listener.IsisSettings;
import dev.waymark.igp.link.Listener;
import dev.waymark.igp.ospf.listener.OspfListener;
import dev.waymark.igp.ospf.listener.OspfSettings;
import dev.waymark.igp.socket.LinkDriver;
import dev.waymark.igp.tap.Tap;
import dev.waymark.topology.Topology;
import dev.waymark.topology.merge.TopologyBuilder;
import dev.waymark.wire.source.Feed;
import dev.waymark.wire.source.SourceStatus;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Set;
import java.util.function.Supplier;

/** A listener of this JVM on a machine's interface, with the topology that the controller would make of it. */
public final class Watcher implements AutoCloseable {
    private final TopologyBuilder builder = new TopologyBuilder();
    private final SourceStatus status = new SourceStatus(InstantSource.system());
    private final Feeds feeds;
    private LinkDriver driver;

    private Watcher(OwnIds own) {
        feeds = new Feeds(
                builder, own, new Pace(Duration.ZERO, Duration.ZERO, Duration.ZERO), InstantSource.system(), () -> {});
    }

    /** Where the listener's thread is started. */
    public interface Site {
        LinkDriver start(Supplier<LinkDriver> driver);
    }

    public static Watcher ospf(Site site, String device, OspfSettings settings) {
        Watcher watcher = new Watcher(new OwnIds(Set.of(settings.routerId()), Set.of()));
        Listener listener = new OspfListener(settings, IgpOptions.DEFAULT, watcher.newFeed(), watcher.status);
        watcher.driver = site.start(() -> LinkDriver.ospf(settings.version(), device, listener, watcher.status));
        return watcher;
    }

    public static Watcher isis(Site site, String device, IsisSettings settings) {
        Watcher watcher = new Watcher(new OwnIds(Set.of(), Set.of(settings.systemId())));
        Listener listener = new IsisListener(settings, IgpOptions.DEFAULT, level -> watcher.newFeed(), watcher.status);
        watcher.driver = site.start(() -> LinkDriver.isis(device, listener, watcher.status));
        return watcher;
    }

    public static Watcher tap(Machine machine, String device, Source.Protocol protocol) {
        Watcher watcher = new Watcher(OwnIds.NONE);
        Tap tap = new Tap(
                protocol,
                Tap.usualWarmUp(protocol),
                true,
                IgpOptions.DEFAULT,
                watcher.feeds.open("tap", Feeds.Kind.TAP),
                watcher.status);
        watcher.driver = machine.call(() -> LinkDriver.tap(device, tap, watcher.status));
        return watcher;
    }

    public Source status() {
        return status.read();
    }

    public void await(Source.State state) {
        eventually(
                () -> assertThat(status.state()).as(() -> status().toString()).isEqualTo(state));
    }

    public Topology topology() {
        feeds.update();
        return builder.build(1);
    }

    public int staleRouters() {
        feeds.update();
        return feeds.staleRouters();
    }

    /** Ends it without a word to its neighbours. */
    public void crash() {
        driver.abandon();
    }

    @Override
    public void close() {
        driver.close();
    }

    private Feed newFeed() {
        return feeds.open("listener", Feeds.Kind.LISTENER);
    }
}
