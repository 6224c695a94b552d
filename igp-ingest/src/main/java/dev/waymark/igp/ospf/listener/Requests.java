package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.ospf.LsaHeader;
import dev.waymark.igp.ospf.LsaId;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** A neighbour's link state request list. One packet of it is outstanding at a time (RFC 2328 section 10.9). */
final class Requests {
    private static final int ENTRY_OCTETS = 12;

    private final Circuit circuit;
    private final IpAddress to;
    private final Map<LsaId, LsaHeader> wanted = new LinkedHashMap<>();
    private final Set<LsaId> asked = new LinkedHashSet<>();
    private Instant askAgainAt = Instant.MIN;

    Requests(Circuit circuit, IpAddress to) {
        this.circuit = circuit;
        this.to = to;
    }

    int size() {
        return wanted.size();
    }

    boolean contains(LsaId id) {
        return wanted.containsKey(id);
    }

    void add(LsaHeader header) {
        wanted.put(header.id(), header);
    }

    /** Notes an instance that has come from any neighbour, and tells whether it answers a request. */
    boolean answer(LsaHeader header) {
        LsaHeader request = wanted.get(header.id());
        if (request == null || request.isNewerThan(header)) {
            return false;
        }
        wanted.remove(header.id());
        asked.remove(header.id());
        return true;
    }

    void send(int mtu, Instant now) {
        if (wanted.isEmpty() || (!asked.isEmpty() && now.isBefore(askAgainAt))) {
            return;
        }
        if (asked.isEmpty()) {
            wanted.keySet().stream().limit(circuit.room(mtu) / ENTRY_OCTETS).forEach(asked::add);
        } else {
            circuit.status().count(Counter.RETRANSMITTED);
        }
        ByteBuffer out = ByteBuffer.allocate(asked.size() * ENTRY_OCTETS);
        asked.forEach(id -> out.putInt(id.type()).putInt((int) id.id()).putInt((int) id.router()));
        circuit.send(PacketType.REQUEST, to, out.array(), now);
        askAgainAt = now.plus(Circuit.RETRANSMIT_INTERVAL);
    }
}
