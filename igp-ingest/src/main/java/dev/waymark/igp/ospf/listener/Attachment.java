package dev.waymark.igp.ospf.listener;

import dev.waymark.api.WaymarkException;
import dev.waymark.igp.ospf.AreaDatabase;
import dev.waymark.igp.ospf.LsaHeader;
import dev.waymark.igp.ospf.Packet;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.time.Instant;
import java.util.function.Function;

/** The listener's presence on the link: hands each packet to the part that it is for, and keeps the parts in step. */
final class Attachment {
    private final Circuit circuit;
    private final OwnLsas own;
    private final Function<Instant, View> emptyView;
    private final Neighbours neighbours;
    private final Flooding flooding;
    private View view;

    Attachment(Circuit circuit, OwnLsas own, Function<Instant, View> emptyView, Instant now) {
        this.circuit = circuit;
        this.own = own;
        this.emptyView = emptyView;
        neighbours = new Neighbours(circuit, now);
        flooding = new Flooding(circuit, neighbours, own);
        view = emptyView.apply(now);
    }

    /** Takes a packet whose header and seal are in order. */
    void receive(Packet packet, IpAddress from, long sequence, Instant now) throws MalformedException, Rejection {
        PacketType type = PacketType.of(packet.type());
        Neighbour sender = neighbours.find(packet, from);
        try {
            if (type == PacketType.HELLO) {
                neighbours.receiveHello(packet, from, sequence, now);
            } else if (sender != null && neighbours.hasSpoken()) {
                sender.replays.admit(type, sequence);
                sender.heard(now);
                receive(type, sender, packet.body(), now);
            }
        } finally {
            proceed(now);
        }
    }

    private void receive(PacketType type, Neighbour sender, Slice body, Instant now)
            throws MalformedException, Rejection {
        boolean v3 = circuit.settings().v3();
        Exchange exchange = sender.exchange();
        if (type == PacketType.DESCRIPTION) {
            receive(sender, Description.read(v3, body), now);
        } else if (exchange != null && exchange.state().floods()) {
            if (type == PacketType.UPDATE) {
                flooding.receive(sender, exchange, body, view, now);
            } else if (type == PacketType.ACKNOWLEDGEMENT) {
                Description.headers(v3, body).forEach(header -> own.acknowledged(exchange, header));
            } else if (body.hasMore()) {
                sender.restart("it requested an LSA that the listener never described", now);
            }
        }
    }

    private void receive(Neighbour sender, Description description, Instant now) throws Rejection {
        if (!neighbours.any(each -> each.state().floods())) {
            // Only a graceful restart leaves a database without a neighbour that floods, and flushes in that time were
            // missed.
            view.database().doubt(now);
        }
        sender.receive(description, header -> isWanted(header, now), now);
        if (neighbours.exchanges().stream()
                        .mapToLong(each -> each.requests().size())
                        .sum()
                > 2L * AreaDatabase.MOST_LSAS) {
            throw WaymarkException.tooLarge(
                    sender + " describes more than the limit of " + AreaDatabase.MOST_LSAS + " LSAs");
        }
    }

    private boolean isWanted(LsaHeader header, Instant now) {
        boolean wanted = view.lacks(header, now);
        if (wanted) {
            own.notice(header);
        }
        return wanted;
    }

    void tick(Diagnosis diagnosis, Instant now) {
        neighbours.expire(now);
        own.review(circuit, neighbours, view, now);
        proceed(now);
        flooding.tick(now);
        if (!own.isOwned()) {
            view.publish(neighbours, now);
            diagnosis.report(neighbours, view, own, now);
        }
    }

    private void proceed(Instant now) {
        if (!own.isClear()) {
            for (Neighbour neighbour : neighbours.all()) {
                if (neighbour.isAdjacent() || neighbour.state() == NeighbourState.LOADING) {
                    neighbour.refuseGrace();
                    neighbour.restart("an LSA bears the listener's router ID", now);
                }
            }
        }
        if (own.isOwned()) {
            return;
        }
        if (!view.follow(neighbours, now)) {
            startAfresh(now);
        }
        neighbours.greet(now);
        if (neighbours.hasSpoken()) {
            neighbours.exchanges().forEach(exchange -> exchange.proceed(own.isClear(), now));
            view.follow(neighbours, now);
        }
    }

    private void startAfresh(Instant now) {
        close(now);
        view = emptyView.apply(now);
        for (Neighbour neighbour : neighbours.all()) {
            if (neighbour.state().floods()) {
                neighbour.restart("the last adjacency was lost", now);
            }
        }
    }

    void takeLeave(Instant now) {
        neighbours.takeLeave(now);
    }

    void close(Instant now) {
        view.close(circuit.status(), now);
        own.reset();
    }
}
