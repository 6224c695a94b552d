package dev.waymark.wire.capture;

import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows the frames of one file down through their link layers and tunnels, and remembers what it had to leave out. */
final class Dissector {
    private static final int MOST_TUNNELS = 8;
    private static final int MOST_LINK_TYPES_NAMED = 8;
    private static final int USUAL_HEADERS = 128;
    private static final int IPV4_IN_IP = 4;
    private static final int TCP = 6;
    private static final int IPV6_IN_IP = 41;
    private static final int GRE = 47;

    private final Set<Integer> protocols;
    private final Consumer<Packet> packets;
    private final Reassembler reassembler;
    private final Set<Integer> unknownLinkTypes = new TreeSet<>();
    private long frames;
    private long ofUnknownLinkType;
    private long nestedTooDeep;
    private long cutInHeaders;

    Dissector(Set<Integer> protocols, Consumer<Packet> packets) {
        this.protocols = protocols;
        this.packets = packets;
        // TCP sends again what was lost, and its reader sees for itself what stays missing.
        this.reassembler = new Reassembler(protocol -> protocol != TCP && protocols.contains(protocol));
    }

    long frames() {
        return frames;
    }

    void accept(Frame frame) {
        frames++;
        LinkLayers.Decoder linkLayer = LinkLayers.of(frame.linkType());
        if (linkLayer == null) {
            ofUnknownLinkType++;
            if (unknownLinkTypes.size() < MOST_LINK_TYPES_NAMED) {
                unknownLinkTypes.add(frame.linkType());
            }
            return;
        }
        boolean cutShort = frame.truncated() && frame.data().remaining() < USUAL_HEADERS;
        try {
            descend(linkLayer.decode(frame.data()), frame);
        } catch (MalformedException e) {
            // Headers that make no sense belong to other traffic, unless the snap length cut them.
            cutInHeaders += cutShort ? 1 : 0;
        }
    }

    /** One line for each kind of thing that could not be read. */
    List<String> finish() {
        List<String> gaps = new ArrayList<>();
        note(gaps, ofUnknownLinkType, "frames of an unknown link type " + unknownLinkTypes);
        note(gaps, nestedTooDeep, "frames inside more than " + MOST_TUNNELS + " tunnels");
        note(gaps, cutInHeaders, "frames whose headers the snap length cut");
        note(gaps, reassembler.finish(), "datagrams that lack a fragment");
        return gaps;
    }

    private static void note(List<String> gaps, long count, String what) {
        if (count > 0) {
            gaps.add(what + ": " + count);
        }
    }

    private void descend(@Nullable Payload outermost, Frame frame) throws MalformedException {
        Payload payload = outermost;
        for (int tunnels = 0; payload != null; tunnels++) {
            if (tunnels > MOST_TUNNELS) {
                nestedTooDeep++;
                return;
            }
            if (payload.kind() == Payload.Kind.OSI) {
                packets.accept(new Packet.Osi(frames, frame.time(), frame.truncated(), payload.data()));
                return;
            }
            Datagram datagram = whole(Datagram.read(payload.data()).pastExtensions(), frame);
            payload = datagram == null ? null : deliver(datagram, frame);
        }
    }

    private @Nullable Datagram whole(Datagram datagram, Frame frame) throws MalformedException {
        Datagram.Fragment fragment = datagram.fragment();
        if (fragment == null) {
            return datagram;
        }
        int protocol = datagram.protocol();
        if (!protocols.contains(protocol) && !isTunnel(protocol) && !Datagram.isExtension(protocol)) {
            return null;
        }
        Slice payload;
        if (datagram.truncated()) {
            payload = fragment.offset() == 0 ? datagram.payload() : null;
        } else {
            payload = reassembler.add(datagram, fragment, frame.time());
        }
        Datagram whole = payload == null ? null : datagram.whole(payload).pastExtensions();
        return whole == null || whole.fragment() != null ? null : whole;
    }

    private static boolean isTunnel(int protocol) {
        return protocol == GRE || protocol == IPV4_IN_IP || protocol == IPV6_IN_IP;
    }

    /** Hands on a wanted datagram, or returns what a tunnel carries. */
    private @Nullable Payload deliver(Datagram datagram, Frame frame) throws MalformedException {
        int protocol = datagram.protocol();
        if (isTunnel(protocol)) {
            return protocol == GRE
                    ? LinkLayers.gre(datagram.payload())
                    : new Payload(Payload.Kind.IP, datagram.payload());
        }
        if (protocols.contains(protocol)) {
            packets.accept(new Packet.Ip(
                    frames,
                    frame.time(),
                    datagram.truncated(),
                    protocol,
                    datagram.source(),
                    datagram.destination(),
                    datagram.payload()));
        }
        return null;
    }
}
