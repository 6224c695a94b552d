package dev.waymark.bgp.capture;

import dev.waymark.bgp.message.Framer;
import dev.waymark.bgp.message.Message;
import dev.waymark.bgp.message.MessageType;
import dev.waymark.bgp.message.SessionError;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.capture.Packet;
import java.time.Instant;

/**
 * A TCP segment (RFC 9293 section 3.1). The checksum is not checked, since a sender's network card fills it in after the capture.
 *
 * @param sequence the number of its first octet of data, which in a SYN is one more than the header says
 */
record Segment(Flow flow, Instant time, int sequence, boolean syn, boolean fin, boolean reset, Slice data) {
    private static final int FIN = 1;
    private static final int SYN = 2;
    private static final int RESET = 4;
    private static final int HALF_MARKER = 8;

    static Segment read(Packet.Ip packet) throws MalformedException {
        Slice in = packet.payload().copy();
        Slice header = in.take((in.peek(12) >> 4) * 4);
        Flow flow = new Flow(packet.source(), header.u16(), packet.destination(), header.u16());
        int sequence = (int) header.u32();
        header.skip(5);
        int flags = header.u8();
        header.skip(6);
        boolean syn = (flags & SYN) != 0;

        return new Segment(
                flow, packet.time(), syn ? sequence + 1 : sequence, syn, (flags & FIN) != 0, (flags & RESET) != 0, in);
    }

    /**
     * Whether it starts with a BGP header, or has one right after an UPDATE. BMP and MRT carry BGP messages too, but with headers of their
     * own between them.
     */
    boolean looksLikeBgp() throws MalformedException {
        if (!mayHoldMarker()) {
            return false;
        }
        Framer framer = new Framer();
        framer.add(data.toArray());
        int expectedAt = framer.pending();
        try {
            while (framer.seek()) {
                if (framer.pending() == expectedAt) {
                    return true;
                }
                Message message = framer.next();
                if (message == null) {
                    return false;
                }
                expectedAt = message.type() == MessageType.UPDATE ? framer.pending() : -1;
            }
            return false;
        } catch (SessionError e) {
            throw new IllegalStateException("seek() stops only at a valid header", e);
        }
    }

    /** Rules out most other traffic without a copy of it. */
    private boolean mayHoldMarker() throws MalformedException {
        for (int i = HALF_MARKER; i < data.remaining(); i += HALF_MARKER) {
            if (data.peek(i) == 0xff && data.peek(i - HALF_MARKER) == 0xff) {
                return true;
            }
        }
        return false;
    }
}
