package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.ospf.LsaHeader;
import dev.waymark.topology.address.IpAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A router on the link, and the state machine of RFC 2328 section 10.3. */
final class Neighbour {
    /** Each time that an adjacency comes and goes the router floods an LSA, so it must not do so at the speed of the link. */
    private static final Duration LEAST_RESTART_INTERVAL = Duration.ofSeconds(5);

    final long id;
    final IpAddress address;
    final Replays replays;
    final OlderCopies olderCopies = new OlderCopies();

    private final Circuit circuit;
    private Hello hello;
    private Instant helloAt;
    private Instant heardAt;
    private int hellosWithoutUs;
    private boolean twoWay;
    private boolean offeredExchange;
    private boolean pointToPoint;
    private @Nullable Exchange exchange;
    private Instant nextRestart = Instant.MIN;
    private @Nullable Grace grace;

    Neighbour(Circuit circuit, long id, IpAddress address, Hello hello, Instant now) {
        this.circuit = circuit;
        this.id = id;
        this.address = address;
        this.hello = hello;
        replays = new Replays(circuit.settings());
        helloAt = now;
        heardAt = now;
    }

    static String name(long id, IpAddress address) {
        return "router " + IpAddress.v4((int) id) + " at " + address;
    }

    /** How hellos name a router as DR, which also tells neighbours apart (RFC 2328 section 10.5). */
    static long key(OspfSettings settings, long id, IpAddress address) {
        return settings.broadcast() && !settings.v3() ? address.high() >>> 32 : id;
    }

    long key() {
        return key(circuit.settings(), id, address);
    }

    NeighbourState state() {
        return exchange != null ? exchange.state() : twoWay ? NeighbourState.TWO_WAY : NeighbourState.INIT;
    }

    @Nullable
    Exchange exchange() {
        return exchange;
    }

    @Nullable
    Grace grace() {
        return grace;
    }

    Instant heardAt() {
        return heardAt;
    }

    int priority() {
        return hello.priority();
    }

    boolean isDesignated() {
        return hello.designated() == key();
    }

    boolean isBackup() {
        return hello.backup() == key() && !isDesignated();
    }

    /** Whether it is Full, or to be taken as such. */
    boolean isAdjacent() {
        return grace != null || state() == NeighbourState.FULL;
    }

    /** Whether news comes through it. */
    boolean isCurrent() {
        return grace == null && state() == NeighbourState.FULL;
    }

    /** Its first hellos may have crossed the listener's. */
    boolean isDeaf() {
        return hellosWithoutUs > 2;
    }

    /** Whether it wants an adjacency on a link that has no DR. */
    boolean seemsPointToPoint() {
        return pointToPoint;
    }

    void heard(Instant now) {
        heardAt = now;
    }

    void receive(Hello next, Instant now) {
        helloAt = now;
        // A restarting router has forgotten its neighbours and its role, and learns them from their hellos (RFC 3623
        // section 2).
        if (grace == null) {
            hello = next;
            twoWay = next.neighbours().contains(circuit.settings().id());
            hellosWithoutUs = twoWay ? 0 : hellosWithoutUs + 1;
            pointToPoint = offeredExchange && next.designated() == 0;
            offeredExchange = pointToPoint;
            decideOnAdjacency(now);
        }
    }

    void receive(Description description, Predicate<LsaHeader> wanted, Instant now) throws Rejection {
        if (exchange == null) {
            twoWay = true;
            decideOnAdjacency(now);
        }
        if (exchange == null) {
            offeredExchange = true;
        } else if (!exchange.receive(description, wanted, now)) {
            restart("its database description was out of sequence", now);
        }
    }

    /** RFC 2328 section 10.4. With priority 0 the listener needs no election: a router's own claim says whether it wants an adjacency. */
    private void decideOnAdjacency(Instant now) {
        if (!twoWay || (circuit.settings().broadcast() && !isDesignated() && !isBackup())) {
            exchange = null;
        } else if (exchange == null) {
            exchange = new Exchange(circuit, id, address, now);
        }
    }

    /** Goes back to ExStart. */
    void restart(String cause, Instant now) {
        Instant opensAt = now.isBefore(nextRestart) ? nextRestart : now;
        if (grace == null) {
            circuit.status().error("the exchange with " + this + " starts again: " + cause);
        } else if (state() == NeighbourState.FULL) {
            // It gives up its restart if an adjacency forms before it has its old LSAs back (RFC 3623 section 2.2), so
            // real routers go first.
            opensAt = now.plus(circuit.settings().helloInterval().multipliedBy(2));
        }
        exchange = new Exchange(circuit, id, address, opensAt);
        nextRestart = opensAt.plus(LEAST_RESTART_INTERVAL);
    }

    void beginGrace(Grace asked) {
        if (isAdjacent()) {
            grace = asked;
        }
    }

    /** The router is Full, and so ends its restart, before the listener has loaded its LSAs. */
    void endGrace(Instant now) {
        grace = grace == null
                ? null
                : grace.finished(now.plus(circuit.settings().deadInterval()));
    }

    void refuseGrace() {
        grace = null;
    }

    /** Runs the timers, and tells whether it is down. */
    boolean expire(Instant now) {
        if (grace != null && (!now.isBefore(grace.until()) || (grace.over() && state() == NeighbourState.FULL))) {
            grace = null;
        }
        olderCopies.expire(now);
        if (now.isBefore(helloAt.plus(circuit.settings().deadInterval()))) {
            return false;
        }
        replays.forget();
        return grace == null;
    }

    @Override
    public String toString() {
        return name(id, address);
    }
}
