package dev.waymark.igp.isis.listener;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The one adjacency of a point-to-point link, for both levels (ISO 10589 section 8.2, RFC 5303). */
final class PointToPoint implements Adjacencies {
    /** Longer than a parting hello's hold time, so that a router without the three-way handshake starts afresh too. */
    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final Circuit circuit;
    private final Greeter greeter;
    private @Nullable Neighbour neighbour;
    private Set<Integer> levels = Set.of();
    private int generation;
    private Instant pausedUntil = Instant.MIN;
    private @Nullable Neighbour lastSpeaker;
    private @Nullable Neighbour rival;

    PointToPoint(Circuit circuit) {
        this.circuit = circuit;
        greeter = new Greeter(circuit);
    }

    @Override
    public void hear(long mac, Hello hello, Set<Integer> accepted, Instant now) {
        if (lastSpeaker != null && lastSpeaker.mac() != mac && !lastSpeaker.id().equals(hello.source())) {
            rival = lastSpeaker;
        }
        lastSpeaker = new Neighbour(mac, hello, Neighbour.State.DOWN, now);
        if (accepted.isEmpty() || isShared(now) || now.isBefore(pausedUntil)) {
            // No parting hello: it would end the adjacency that the router may have with another.
            drop();
            return;
        }
        if (neighbour != null && !levels.equals(accepted)) {
            // FRR miscounts an adjacency whose levels change while it is up, and floods no more on that link.
            part(now);
            return;
        }
        Hello.Handshake theirs = hello.handshake();
        if (neighbour != null && !continues(neighbour, hello)) {
            generation++;
            neighbour = null;
        }
        levels = accepted;
        neighbour = new Neighbour(
                mac, hello, next(neighbour == null ? Neighbour.State.DOWN : neighbour.state(), theirs), now);
    }

    private boolean continues(Neighbour known, Hello hello) {
        Hello.Handshake before = known.hello().handshake();
        Hello.Handshake after = hello.handshake();
        if (before == null || after == null) {
            return known.id().equals(hello.source()) && before == null && after == null;
        }
        return known.id().equals(hello.source())
                && Objects.equals(before.circuit(), after.circuit())
                && after.state() != Neighbour.State.DOWN
                && !isForAnotherCircuit(after);
    }

    /** The table of RFC 5303 section 3.2. */
    private Neighbour.State next(Neighbour.State ours, Hello.@Nullable Handshake theirs) {
        if (theirs == null) {
            return Neighbour.State.UP;
        }
        if (isForAnotherCircuit(theirs) || (ours == Neighbour.State.DOWN && theirs.state() == Neighbour.State.UP)) {
            return Neighbour.State.DOWN;
        }
        return theirs.state() == Neighbour.State.DOWN ? Neighbour.State.INITIALIZING : Neighbour.State.UP;
    }

    /** As when the interface was made anew. Saying Down ends the router's old adjacency sooner than its hold timer would. */
    private boolean isForAnotherCircuit(Hello.Handshake theirs) {
        return theirs.peerCircuit() != null && theirs.peerCircuit() != circuitId();
    }

    private long circuitId() {
        return Integer.toUnsignedLong(circuit.port.index());
    }

    private boolean isShared(Instant now) {
        return rival != null && !rival.hasExpired(now);
    }

    @Override
    public void tick(Instant now) {
        if (neighbour != null && neighbour.hasExpired(now)) {
            greeter.part();
            drop();
        }
        if (neighbour != null) {
            Hello.Handshake theirs = neighbour.hello().handshake();
            Hello.Handshake ours =
                    theirs == null || theirs.circuit() == null || neighbour.state() == Neighbour.State.DOWN
                            ? new Hello.Handshake(neighbour.state(), circuitId(), null, null)
                            : new Hello.Handshake(neighbour.state(), circuitId(), neighbour.id(), theirs.circuit());
            greeter.greet(new Greeter.Greeting(levels, Profile.facing(List.of(neighbour), circuit), null, ours), now);
        }
    }

    @Override
    public void leave(int level, Instant now) {
        if (!at(level).isEmpty()) {
            part(now);
        }
    }

    private void part(Instant now) {
        greeter.part();
        drop();
        pausedUntil = now.plus(PAUSE);
    }

    private void drop() {
        greeter.fallSilent();
        neighbour = null;
        generation++;
    }

    @Override
    public List<Neighbour> at(int level) {
        return neighbour != null && levels.contains(level) ? List.of(neighbour) : List.of();
    }

    @Override
    public int generation(int level) {
        return generation;
    }

    @Override
    public Optional<Condition> hazard(int level, Instant now) {
        if (rival == null || lastSpeaker == null || !isShared(now)) {
            return Optional.empty();
        }
        return Optional.of(Condition.away("the link is not point-to-point: both "
                + Words.list(new TreeSet<>(List.of(rival.id(), lastSpeaker.id())))
                + " send hellos on it, and the listener's would end their adjacency; give it a link of its own"));
    }
}
