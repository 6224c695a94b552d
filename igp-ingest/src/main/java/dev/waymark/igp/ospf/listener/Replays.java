package dev.waymark.igp.ospf.listener;

import java.util.EnumMap;
import java.util.Map;

/** The least cryptographic sequence numbers that a neighbour may still use. */
final class Replays {
    private final OspfSettings settings;
    private final Map<PacketType, Long> least = new EnumMap<>(PacketType.class);

    Replays(OspfSettings settings) {
        this.settings = settings;
    }

    /** OSPFv2 has one number, which may repeat (RFC 2328 appendix D.5.3). In OSPFv3 it must rise for each type (RFC 7166 section 4.6). */
    void admit(PacketType type, long sequence) throws Rejection {
        if (settings.keys().isEmpty()) {
            return;
        }
        PacketType series = settings.v3() ? type : PacketType.HELLO;
        if (Long.compareUnsigned(sequence, least.getOrDefault(series, 0L)) < 0) {
            throw Rejection.unauthentic(
                    "sent an old cryptographic sequence number: it has restarted, or the packet is a replay");
        }
        least.put(series, settings.v3() ? sequence + 1 : sequence);
    }

    void forget() {
        least.clear();
    }
}
