package dev.waymark.igp.isis.listener;

import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.isis.LevelDatabase;
import dev.waymark.igp.link.Listener;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.igp.link.Port;
import dev.waymark.igp.link.Transmitter;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.source.Feed;
import dev.waymark.wire.source.SourceStatus;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A passive IS-IS neighbour on one interface. It learns each level's database, and is never transit or DIS. */
public final class IsisListener implements Listener {
    /** How long it stays away when its system ID is another's. The LSPs of a router that has gone last 20 minutes by default. */
    private static final Duration EXILE = Duration.ofMinutes(30);

    private final IsisSettings settings;
    private final SourceStatus status;
    private final Map<Integer, View> views = new TreeMap<>();
    private @Nullable Circuit circuit;
    private @Nullable Session session;
    private @Nullable Report reported;
    private Instant exiledUntil = Instant.MIN;
    private String exileReason = "";

    /** Levels synchronise and fail on their own, so each has a feed. They are asked for here, once. */
    public IsisListener(IsisSettings settings, IgpOptions options, IntFunction<Feed> feedOfLevel, SourceStatus status) {
        this.settings = settings;
        this.status = status;
        LevelDatabase below = null;
        for (int level : new TreeSet<>(settings.levels())) {
            Feed feed = feedOfLevel.apply(level);
            below = new LevelDatabase(level, below, options, feed);
            views.put(level, new View(below, feed));
        }
    }

    @Override
    public void up(Port port, Transmitter transmitter, Instant now) {
        circuit = new Circuit(settings, port, transmitter, status);
        tick(now);
    }

    @Override
    public void down(Instant now) {
        if (session != null) {
            session.cut(now);
        }
        detach();
    }

    @Override
    public void stop(Instant now) {
        if (session != null) {
            session.leave(now);
        }
        detach();
    }

    private void detach() {
        session = null;
        circuit = null;
        reported = null;
        status.neighbours(List.of());
    }

    @Override
    public void receive(byte[] from, byte[] to, byte[] packet, Instant now) {
        status.count(SourceStatus.Counter.RECEIVED);
        Session current = session;
        if (current == null) {
            return;
        }
        long mac = new BigInteger(1, from).longValue() & 0xffff_ffff_ffffL;
        try {
            Pdu pdu = Pdu.read(packet);
            if (pdu != null) {
                current.receive(mac, pdu, now);
            }
        } catch (MalformedException e) {
            status.count(SourceStatus.Counter.MALFORMED);
            status.error("a PDU from " + Words.mac(mac) + " is malformed: " + e.getMessage());
        }
        current.conflict().ifPresent(evidence -> {
            current.leave(now);
            session = null;
            exiledUntil = now.plus(EXILE);
            exileReason = "duplicate system ID " + settings.systemId() + ": " + evidence
                    + "; give the listener an ID of its own, or it tries again after " + EXILE.toMinutes() + " minutes";
            status.error(exileReason);
        });
    }

    @Override
    public void tick(Instant now) {
        if (circuit == null) {
            return;
        }
        String obstacle = obstacle(circuit.port, now);
        if (obstacle != null) {
            report(new Report(Condition.away(obstacle), List.of()));
            return;
        }
        if (session == null) {
            session = new Session(circuit, views);
        }
        session.tick(now);
        report(session.report(now));
    }

    private @Nullable String obstacle(Port port, Instant now) {
        if (now.isBefore(exiledUntil)) {
            return exileReason;
        }
        if (port.mtu() < Circuit.LEAST_MTU) {
            return "the MTU of " + port.name() + " is " + port.mtu() + ", and the listener needs " + Circuit.LEAST_MTU;
        }
        if (port.mac() == 0 && settings.network() == NetworkType.BROADCAST) {
            return port.name() + " has no MAC address, so its network type must be point-to-point";
        }
        return null;
    }

    private void report(Report report) {
        if (!report.equals(reported)) {
            reported = report;
            report.writeTo(status);
        }
    }
}
