package dev.waymark.igp.ospf.listener;

import com.google.common.collect.Comparators;
import dev.waymark.api.v1.Source;
import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.link.Listener;
import dev.waymark.igp.link.Port;
import dev.waymark.igp.link.Transmitter;
import dev.waymark.igp.ospf.Packet;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.source.Feed;
import dev.waymark.wire.source.SourceStatus;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A passive OSPF neighbour on one interface. It originates no LSA, so every router's two-way check keeps it out of the shortest paths.
 * It describes and floods nothing that it has learnt, and with priority 0 it is never DR.
 */
public final class OspfListener implements Listener {
    private static final Duration LONG_ABSENCE = Duration.ofMinutes(10);
    private static final int LINK_LOCAL_LENGTH = 64;

    private record Link(Circuit circuit, Diagnosis diagnosis) {}

    private final OspfSettings settings;
    private final IgpOptions options;
    private final Feed feed;
    private final SourceStatus status;
    private final Seal seal;
    private final OwnLsas own;
    private @Nullable Link link;
    private @Nullable Attachment attachment;
    private Instant awayUntil = Instant.MIN;
    private String whyAway = "";

    public OspfListener(OspfSettings settings, IgpOptions options, Feed feed, SourceStatus status) {
        this.settings = settings;
        this.options = options;
        this.feed = feed;
        this.status = status;
        seal = settings.v3() ? new V3Seal(settings) : new V2Seal(settings);
        own = new OwnLsas(settings);
    }

    @Override
    public void up(Port port, Transmitter transmitter, Instant now) {
        down(now);
        Optional<Port.Address> address =
                settings.v3() ? port.linkLocal().map(each -> new Port.Address(each, LINK_LOCAL_LENGTH)) : port.ipv4();
        if (address.isEmpty()) {
            status.enter(
                    Source.State.DOWN,
                    port.name() + " has no " + (settings.v3() ? "link-local IPv6" : "IPv4") + " address");
            return;
        }
        Circuit circuit = new Circuit(settings, port, address.get(), seal, transmitter, status);
        link = new Link(circuit, new Diagnosis(circuit));
        tick(now);
    }

    @Override
    public void down(Instant now) {
        detach(now);
        link = null;
    }

    @Override
    public void stop(Instant now) {
        if (attachment != null) {
            attachment.takeLeave(now);
        }
        down(now);
    }

    @Override
    public void receive(byte[] from, byte[] to, byte[] packet, Instant now) {
        IpAddress source = IpAddress.of(from);
        IpAddress destination = IpAddress.of(to);
        if (link == null || !link.circuit.isForListener(source, destination)) {
            return;
        }
        status.count(Counter.RECEIVED);
        try {
            receive(link, Packet.read(Slice.of(packet)), packet, source, destination, now);
        } catch (MalformedException e) {
            status.count(Counter.MALFORMED);
            status.error("a packet from " + source + " is malformed: " + e.getMessage());
        }
    }

    private void receive(Link on, Packet packet, byte[] octets, IpAddress from, IpAddress to, Instant now)
            throws MalformedException {
        try {
            long sequence = on.circuit.admit(packet, octets, from, to);
            if (packet.sender() == settings.id()) {
                yieldToNamesake(from, now);
            } else if (attachment != null) {
                attachment.receive(packet, from, sequence, now);
                on.diagnosis.accepted(from, packet.type());
            }
        } catch (Rejection e) {
            status.count(e.counter());
            on.diagnosis.refused(
                    from, packet.type(), Neighbour.name(packet.sender(), from) + " " + e.getMessage(), now);
        }
    }

    /** Where neighbours are known by their ID, a parting hello would be taken for the namesake's. */
    private void yieldToNamesake(IpAddress namesake, Instant now) {
        if (attachment != null && settings.broadcast() && !settings.v3()) {
            attachment.takeLeave(now);
        }
        status.count(Counter.REJECTED);
        stayAway(settings.deadInterval(), "the router at " + namesake + " has it too", now);
    }

    @Override
    public void tick(Instant now) {
        if (link == null) {
            return;
        }
        if (now.isBefore(awayUntil)) {
            status.enter(Source.State.DOWN, whyAway);
            return;
        }
        if (attachment == null) {
            attachment = new Attachment(link.circuit, own, time -> new View(settings, options, feed, time), now);
        }
        attachment.tick(link.diagnosis, now);
        if (own.isOwned()) {
            attachment.takeLeave(now);
            stayAway(LONG_ABSENCE, "a router that may be alive originates LSAs with it", now);
        }
    }

    private void stayAway(Duration absence, String evidence, Instant now) {
        detach(now);
        awayUntil = Comparators.max(awayUntil, now.plus(absence));
        whyAway =
                "duplicate router ID " + settings.routerId() + ": " + evidence + ", so the listener stays off the link";
        status.error(whyAway);
        status.enter(Source.State.DOWN, whyAway);
    }

    private void detach(Instant now) {
        if (attachment != null) {
            attachment.close(now);
            attachment = null;
        }
        status.neighbours(List.of());
    }
}
