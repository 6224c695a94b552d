package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.ospf.LsaHeader;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.time.Instant;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at an adjacency, from ExStart on (RFC 2328 sections 10.6 and 10.8). The listener describes nothing, but claims to have more
 * until it has seen all of the neighbour's descriptions. So it is the listener that decides when the neighbour becomes Full, and with
 * that, when the neighbour advertises a link to it.
 */
final class Exchange {
    private final Circuit circuit;
    private final IpAddress to;
    private final boolean master;
    private final Instant opensAt;
    private final Requests requests;

    private int sequence;
    private int mtu;
    private int sentFlags = Description.OPENING;
    private @Nullable Description received;

    private boolean ourTurn = true;
    private boolean done;
    private Instant resendAt = Instant.MAX;
    private Instant progressAt;

    Exchange(Circuit circuit, long neighbour, IpAddress address, Instant opensAt) {
        this.circuit = circuit;
        this.opensAt = opensAt;
        to = circuit.toward(address);
        master = circuit.settings().id() > neighbour;
        requests = new Requests(circuit, to);
        sequence = (int) opensAt.toEpochMilli();
        mtu = circuit.mtu();
        progressAt = opensAt;
    }

    NeighbourState state() {
        if (received == null) {
            return NeighbourState.EXSTART;
        }
        return !done ? NeighbourState.EXCHANGE : requests.size() > 0 ? NeighbourState.LOADING : NeighbourState.FULL;
    }

    Requests requests() {
        return requests;
    }

    IpAddress to() {
        return to;
    }

    int mtu() {
        return mtu;
    }

    Instant progressAt() {
        return progressAt;
    }

    /** Whether the listener has all that the neighbour has. */
    boolean isLoaded() {
        return isDescribed() && requests.size() == 0;
    }

    private boolean isDescribed() {
        return received != null && !received.has(Description.MORE);
    }

    boolean lacksOpaqueCapability() {
        return received != null && !circuit.settings().v3() && (received.options() & Options.V2_OPAQUE) == 0;
    }

    void answer(LsaHeader header, Instant now) {
        if (requests.answer(header)) {
            progressAt = now;
        }
    }

    /** Takes a description, and requests the LSAs that are wanted. False means that it is out of sequence, and this attempt is over. */
    boolean receive(Description description, Predicate<LsaHeader> wanted, Instant now) throws Rejection {
        agreeOnMtu(description.mtu());
        if (now.isBefore(opensAt)) {
            return true;
        }
        if (description.repeats(received)) {
            if (!master && !ourTurn) {
                resend(now);
            }
            return true;
        }
        if (!isNext(description)) {
            if (received == null && master && !ourTurn && description.has(Description.INITIAL)) {
                // It was not ready for the first opening, and is now.
                send(now);
            }
            return received == null;
        }
        description.headers().stream().filter(wanted).forEach(requests::add);
        received = description;
        progressAt = now;
        resendAt = Instant.MAX;
        done = master && (sentFlags & Description.MORE) == 0 && isDescribed();
        ourTurn = !done;
        sequence = master ? sequence + 1 : description.sequence();
        return true;
    }

    /** A router that is told to ignore the MTU may send 0. */
    private void agreeOnMtu(int theirs) throws Rejection {
        if (theirs != 0 && theirs != circuit.mtu() && !circuit.settings().ignoreMtu()) {
            throw Rejection.mismatch("the MTU", theirs, circuit.mtu());
        }
        mtu = theirs == 0 ? circuit.mtu() : theirs;
    }

    private boolean isNext(Description description) {
        if (!master && received == null) {
            return description.flags() == Description.OPENING
                    && description.headers().isEmpty();
        }
        return !done
                && !ourTurn
                && !description.has(Description.INITIAL)
                && description.has(Description.MASTER) != master
                && description.sequence() == (master ? sequence : sequence + 1);
    }

    /** Sends what is due. The last description waits until the exchange {@code mayEnd}. */
    void proceed(boolean mayEnd, Instant now) {
        if (now.isBefore(opensAt)) {
            return;
        }

        if (ourTurn && (mayEnd || !isDescribed())) {
            if (received != null) {
                sentFlags = (master ? Description.MASTER : 0) | (isDescribed() ? 0 : Description.MORE);
            }
            ourTurn = false;
            done = !master && isDescribed();
            send(now);
        } else if (!now.isBefore(resendAt)) {
            resend(now);
        }
        requests.send(mtu, now);
    }

    private void resend(Instant now) {
        circuit.status().count(Counter.RETRANSMITTED);
        send(now);
    }

    private void send(Instant now) {
        circuit.send(PacketType.DESCRIPTION, to, Description.empty(circuit.settings(), mtu, sentFlags, sequence), now);
        resendAt = master || received == null ? now.plus(Circuit.RETRANSMIT_INTERVAL) : Instant.MAX;
    }
}
