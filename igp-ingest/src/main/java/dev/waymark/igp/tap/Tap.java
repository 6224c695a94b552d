package dev.waymark.igp.tap;

import dev.waymark.api.v1.Source;
import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.isis.IsisDatabase;
import dev.waymark.igp.link.Listener;
import dev.waymark.igp.link.Port;
import dev.waymark.igp.link.Transmitter;
import dev.waymark.igp.ospf.OspfDatabase;
import dev.waymark.wire.capture.LiveFrames;
import dev.waymark.wire.capture.Packet;
import dev.waymark.wire.source.Feed;
import dev.waymark.wire.source.SourceStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads what routers flood to each other. It cannot ask for anything, so it knows a router only once that has changed or refreshed its
 * advertisements, and cannot tell what it has missed.
 */
public final class Tap implements Listener {
    private static final int OSPF = 89;

    /** Several times any usual hello interval. */
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(2);

    private static final Duration SETTLING = Duration.ofSeconds(2);
    private static final String CAVEAT = "a tap cannot ask for what it missed, so its view may be incomplete";

    private final Source.Protocol protocol;
    private final Duration warmUp;
    private boolean nothingToLose;
    private final IgpOptions options;
    private final Feed feed;
    private final SourceStatus status;
    private LiveFrames frames = new LiveFrames(Set.of(OSPF), this::accept);
    private @Nullable Heard heard;

    /** What has come since the last gap. */
    private final class Heard {
        final Closure closure = new Closure(feed, status);
        final IsisDatabase isis = new IsisDatabase(options, closure);
        final OspfDatabase ospf = new OspfDatabase(options, closure);
        final Instant first;
        Instant last;
        Instant changed;
        boolean inUse;

        Heard(Instant now) {
            first = now;
            last = now;
            changed = now;
        }
    }

    /**
     * Its view is used after {@code warmUp}. With {@code nothingToLose} its first view is used sooner: once every router that it has heard of has
     * been heard from.
     */
    public Tap(
            Source.Protocol protocol,
            Duration warmUp,
            boolean nothingToLose,
            IgpOptions options,
            Feed feed,
            SourceStatus status) {
        this.protocol = protocol;
        this.warmUp = warmUp;
        this.nothingToLose = nothingToLose;
        this.options = options;
        this.feed = feed;
        this.status = status;
    }

    /** Long enough for every router to refresh all it has, at the usual timers. */
    public static Duration usualWarmUp(Source.Protocol protocol) {
        return Duration.ofMinutes(protocol == Source.Protocol.ISIS ? 20 : 60);
    }

    @Override
    public void up(Port port, Transmitter transmitter, Instant now) {
        frames = new LiveFrames(Set.of(OSPF), this::accept);
        status.enter(Source.State.CONNECTING, "nothing has come from a router with a neighbour on " + port.name());
    }

    @Override
    public void down(Instant now) {
        if (heard != null) {
            status.count(SourceStatus.Counter.LOSSES);
            feed.lost(Duration.between(heard.last, now));
            heard = null;
        }
    }

    @Override
    public void receive(byte[] from, byte[] to, byte[] frame, Instant now) {
        frames.accept(frame, now);
    }

    @Override
    public void tick(Instant now) {
        Heard current = heard;
        if (current == null) {
            return;
        }
        if (now.isAfter(current.last.plus(LONGEST_SILENCE))) {
            String reason =
                    "nothing has come from a router with a neighbour for " + LONGEST_SILENCE.toMinutes() + " minutes";
            down(now);
            status.error(reason);
            status.enter(Source.State.CONNECTING, reason);
            return;
        }
        current.isis.forgetDead(now);
        current.isis.flush();
        current.ospf.flush();
        if (current.closure.takeChanged()) {
            current.changed = now;
            feed.commit();
        }
        if (!current.inUse) {
            considerUse(current, now);
        }
    }

    @Override
    public void stop(Instant now) {
        heard = null;
    }

    private void considerUse(Heard current, Instant now) {
        Duration left = warmUp.minus(Duration.between(current.first, now));
        boolean settled = now.isAfter(current.changed.plus(SETTLING));
        current.inUse = !current.closure.isEmpty()
                && (left.isNegative() || (settled && nothingToLose && current.closure.isClosed()));
        if (current.inUse) {
            nothingToLose = false;
            feed.synchronised();
            status.enter(Source.State.LISTENING, CAVEAT);
        } else {
            String wait =
                    left.isNegative() ? "the first" : "up to " + (left.toMinutes() + 1) + " min more for each router's";
            status.enter(Source.State.SYNCHRONISING, "it waits for " + wait + " advertisements; " + CAVEAT);
        }
    }

    private void accept(Packet packet) {
        if (packet instanceof Packet.Osi osi && protocol == Source.Protocol.ISIS) {
            status.count(SourceStatus.Counter.RECEIVED);
            if (!Hellos.isLonelyIsis(osi.pdu())) {
                hear(packet.time()).isis.receive(osi.pdu(), osi.time());
            }
        } else if (packet instanceof Packet.Ip ip
                && protocol == (ip.source().ipv6() ? Source.Protocol.OSPFV3 : Source.Protocol.OSPFV2)) {
            status.count(SourceStatus.Counter.RECEIVED);
            if (!Hellos.isLonelyOspf(ip.payload())) {
                hear(packet.time()).ospf.receive(ip.payload(), ip.time());
            }
        }
    }

    private Heard hear(Instant now) {
        heard = heard == null ? new Heard(now) : heard;
        heard.last = now;
        return heard;
    }
}
