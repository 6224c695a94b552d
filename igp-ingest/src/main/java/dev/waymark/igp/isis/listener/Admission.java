package dev.waymark.igp.isis.listener;

import dev.waymark.igp.isis.TlvType;
import dev.waymark.igp.link.Port;
import dev.waymark.topology.SystemId;
import dev.waymark.wire.source.SourceStatus;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Decides at which levels a hello's sender can be a neighbour, and remembers why the last one could not. */
final class Admission {
    private static final int LONGEST_MEMORY_SECONDS = 120;

    private final Circuit circuit;
    private final Map<Integer, Refusal> refusals = new HashMap<>();
    private Instant strayPduHeard = Instant.MIN;

    private record Refusal(long mac, Condition condition, Instant until) {}

    Admission(Circuit circuit) {
        this.circuit = circuit;
    }

    /** The levels at which its sender is acceptable; null if the hello is not to be acted on at all. */
    @Nullable
    Set<Integer> judge(long mac, Pdu pdu, Hello hello, Instant now) {
        Set<Integer> wanted = circuit.settings.levels();
        if (circuit.isLan() != (hello.lan() != null)) {
            String types = circuit.isLan()
                    ? "point-to-point, and the listener's is broadcast"
                    : "broadcast, and the listener's is point-to-point";
            refuseAll(
                    SourceStatus.Counter.REJECTED,
                    mac,
                    hello,
                    "the network type of " + hello.source() + " is " + types,
                    now);
            return null;
        }
        if (wanted.stream().noneMatch(hello::speaksFor)) {
            if (Collections.disjoint(wanted, hello.levels())) {
                refuseAll(SourceStatus.Counter.REJECTED, mac, hello, levelMismatch(hello), now);
            }
            return null;
        }
        // A router that signs its hellos would only log the listener's unsigned ones.
        Authentication keys = circuit.helloKeys;
        String failure = keys.isOff() && pdu.has(TlvType.AUTHENTICATION) ? keys.mismatch(pdu) : keys.problem(pdu);
        if (failure != null) {
            refuseAll(SourceStatus.Counter.AUTHENTICATION_FAILED, mac, hello, hello.source() + " " + failure, now);
            return null;
        }
        Set<Integer> accepted = new TreeSet<>();
        Condition refusal = null;
        for (int level : wanted) {
            if (hello.speaksFor(level) || !hello.levels().contains(level)) {
                Condition mismatch = mismatch(hello, level);
                if (mismatch == null) {
                    accepted.add(level);
                    refusals.computeIfPresent(level, (key, old) -> old.mac == mac ? null : old);
                } else {
                    remember(level, mac, hello, mismatch, now);
                    refusal = refusal == null || hello.levels().contains(level) ? mismatch : refusal;
                }
            }
        }
        if (accepted.isEmpty() && refusal != null) {
            circuit.refuse(SourceStatus.Counter.REJECTED, refusal.reason());
        }
        return accepted;
    }

    private @Nullable Condition mismatch(Hello hello, int level) {
        Port port = circuit.port;
        SystemId peer = hello.handshake() == null ? null : hello.handshake().peer();
        if (peer != null && !peer.equals(circuit.self())) {
            return Condition.away(hello.source() + " has an adjacency with " + peer
                    + " on this point-to-point link, which the listener's hellos would end; give it a link of its own");
        }
        if (!hello.levels().contains(level)) {
            return Condition.connecting(levelMismatch(hello));
        }
        if (level == 1 && Collections.disjoint(hello.areas(), circuit.areas)) {
            return Condition.connecting(hello.source() + " is in area "
                    + Words.list(hello.areas().stream().limit(AreaAddress.MOST).toList()) + ", and the listener in "
                    + Words.list(circuit.areas));
        }
        if (Collections.disjoint(hello.families(), Family.of(port))) {
            return Condition.connecting(
                    "there is no common address family: " + hello.source() + " routes " + Words.list(hello.families())
                            + ", and " + port.name() + " has addresses for " + Words.list(Family.of(port)));
        }
        // A tunnel carries PDUs with no LLC header.
        int mtu = hello.paddedLength() + (port.mac() == 0 ? 0 : Circuit.LLC_HEADER);
        if (mtu > port.mtu()) {
            return Condition.connecting(hello.source() + " pads its hellos to an MTU of " + mtu + ", and the MTU of "
                    + port.name() + " is " + port.mtu());
        }
        return null;
    }

    private String levelMismatch(Hello hello) {
        return hello.source() + " runs " + Words.levels(hello.levels()) + " on this link, and the listener "
                + Words.levels(circuit.settings.levels());
    }

    private void refuseAll(SourceStatus.Counter counter, long mac, Hello hello, String reason, Instant now) {
        circuit.refuse(counter, reason);
        circuit.settings.levels().forEach(level -> remember(level, mac, hello, Condition.connecting(reason), now));
    }

    private void remember(int level, long mac, Hello hello, Condition condition, Instant now) {
        refusals.put(
                level,
                new Refusal(mac, condition, now.plusSeconds(Math.min(hello.holdSeconds(), LONGEST_MEMORY_SECONDS))));
    }

    /** Notes an LSP or SNP from a router that is no neighbour. */
    void stray(Instant now) {
        strayPduHeard = now;
    }

    /** Why a level has no adjacency that is up. */
    Condition explain(int level, List<Neighbour> neighbours, Instant now) {
        for (Neighbour neighbour : neighbours) {
            if (neighbour.state() != Neighbour.State.OUTRANKED) {
                return Condition.connecting(
                        neighbour.id() + " does not hear the listener" + likelyCause(neighbour.hello()));
            }
        }
        Refusal refusal = refusals.get(level);
        if (refusal != null && now.isBefore(refusal.until)) {
            return refusal.condition;
        }
        String silence = "no hello is heard on " + circuit.port.name();
        String mtu = "the router's MTU is not above " + circuit.port.mtu();
        return Condition.connecting(
                now.isBefore(strayPduHeard.plusSeconds(LONGEST_MEMORY_SECONDS))
                        ? silence + ", though other IS-IS PDUs are: check that " + mtu
                        : silence + ": check that the router runs IS-IS there and is not passive, and that " + mtu);
    }

    /** Some routers insist on a common subnet, or on all their address families, and others do not. */
    private String likelyCause(Hello hello) {
        Port port = circuit.port;
        Port.Address own = port.ipv4().orElse(null);
        if (own != null
                && !hello.ipv4Addresses().isEmpty()
                && hello.ipv4Addresses().stream().noneMatch(own.subnet()::contains)) {
            return ": its address " + hello.ipv4Addresses().get(0) + " is not in the listener's subnet " + own.subnet();
        }
        if (!Family.of(port).containsAll(hello.families())) {
            return ": it routes " + Words.list(hello.families()) + ", and " + port.name() + " has addresses for "
                    + Words.list(Family.of(port));
        }
        return " yet: if that lasts, check the router's log, and that the link works both ways";
    }
}
