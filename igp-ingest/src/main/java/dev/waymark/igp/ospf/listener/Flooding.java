package dev.waymark.igp.ospf.listener;

import com.google.common.collect.Lists;
import dev.waymark.igp.ospf.Lsa;
import dev.waymark.igp.ospf.LsaHeader;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The receiving half of RFC 2328 section 13. Nothing is passed on, so there is no reason to hold back an LSA that changes quickly. */
final class Flooding {
    private static final Duration ACKNOWLEDGEMENT_DELAY = Duration.ofMillis(250);

    private final Circuit circuit;
    private final Neighbours neighbours;
    private final OwnLsas own;
    private final List<LsaHeader> delayed = new ArrayList<>();
    private Instant acknowledgeAt = Instant.MAX;

    Flooding(Circuit circuit, Neighbours neighbours, OwnLsas own) {
        this.circuit = circuit;
        this.neighbours = neighbours;
        this.own = own;
    }

    void receive(Neighbour sender, Exchange exchange, Slice update, View view, Instant now) throws MalformedException {
        List<LsaHeader> direct = new ArrayList<>();
        try {
            for (long count = update.u32(); count > 0 && sender.state().floods(); count--) {
                Lsa lsa = view.database().read(update);
                if (!lsa.intact()) {
                    circuit.status().count(Counter.MALFORMED);
                    circuit.status().error(sender + " sent the " + lsa + " with a wrong checksum");
                } else if (receive(sender, exchange, lsa, view, now)) {
                    direct.add(lsa.header());
                }
            }
        } finally {
            acknowledge(direct, exchange.to(), now);
        }
    }

    /** Tells whether to acknowledge it directly (section 13.5). That includes what has no place here, which would else come for ever. */
    private boolean receive(Neighbour sender, Exchange exchange, Lsa lsa, View view, Instant now) {
        LsaHeader header = lsa.header();
        if (!view.admits(header.id())) {
            return true;
        }
        own.acknowledged(exchange, header);
        LsaHeader held = view.database().find(header.id(), now);
        if (held == null || header.isNewerThan(held)) {
            install(lsa, view, now);
            return false;
        }
        exchange.answer(header, now);
        if (exchange.requests().contains(header.id())) {
            sender.restart("it sent an older LSA than it had described", now);
            return false;
        }
        if (header.isFlushed()) {
            followGrace(lsa, view, now);
        }
        if (!held.isNewerThan(header)) {
            return true;
        }
        if (sender.olderCopies.isInsistedOn(header, now)) {
            install(lsa, view, now);
        }
        return false;
    }

    private void install(Lsa lsa, View view, Instant now) {
        LsaHeader header = lsa.header();
        view.database().install(lsa, now);
        circuit.status().count(Counter.UPDATES);
        own.notice(header);
        for (Neighbour neighbour : neighbours.all()) {
            neighbour.olderCopies.forget(header.id());
            Exchange exchange = neighbour.exchange();
            if (exchange != null) {
                exchange.answer(header, now);
            }
        }
        followGrace(lsa, view, now);
        if (delayed.isEmpty()) {
            acknowledgeAt = now.plus(ACKNOWLEDGEMENT_DELAY);
        }
        delayed.add(header);
        if (delayed.size() >= headersInPacket()) {
            acknowledgeDelayed(now);
        }
    }

    /** The listener does not give a router its grace LSA back, so the router may flush it at any sequence number, or not at all. */
    private void followGrace(Lsa lsa, View view, Instant now) {
        LsaHeader header = lsa.header();
        for (Neighbour neighbour : neighbours.all()) {
            if (neighbour.id != header.id().router()) {
                continue;
            }
            Grace grace = neighbour.grace();
            if (Grace.isGraceLsa(circuit.settings().v3(), header.id())) {
                if (header.isFlushed()) {
                    neighbour.endGrace(now);
                } else {
                    beginGrace(neighbour, lsa, now);
                }
            } else if (grace != null && view.database().isRouterLsa(header.id()) && grace.isEndedBy(header, now)) {
                neighbour.endGrace(now);
            }
        }
    }

    private void beginGrace(Neighbour neighbour, Lsa lsa, Instant now) {
        try {
            neighbour.beginGrace(Grace.read(lsa, now));
        } catch (MalformedException e) {
            circuit.status().count(Counter.MALFORMED);
            circuit.status().error(neighbour + " sent a grace LSA without a grace period");
        }
    }

    void tick(Instant now) {
        if (!now.isBefore(acknowledgeAt)) {
            acknowledgeDelayed(now);
        }
    }

    private void acknowledgeDelayed(Instant now) {
        acknowledge(delayed, circuit.adjacentRouters(), now);
        delayed.clear();
        acknowledgeAt = Instant.MAX;
    }

    private int headersInPacket() {
        int mtu = circuit.mtu();
        for (Neighbour neighbour : neighbours.all()) {
            Exchange exchange = neighbour.exchange();
            mtu = exchange == null ? mtu : Math.min(mtu, exchange.mtu());
        }
        return circuit.room(mtu) / LsaHeader.OCTETS;
    }

    private void acknowledge(List<LsaHeader> headers, IpAddress to, Instant now) {
        for (List<LsaHeader> part : Lists.partition(headers, headersInPacket())) {
            ByteBuffer out = ByteBuffer.allocate(part.size() * LsaHeader.OCTETS);
            part.forEach(header -> header.write(out));
            circuit.send(PacketType.ACKNOWLEDGEMENT, to, out.array(), now);
        }
    }
}
