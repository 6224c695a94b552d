package dev.waymark.igp.isis.listener;

import dev.waymark.igp.isis.TlvType;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Sends one series of hellos: at the interval, at once when they have something new to say, and a last one on leaving. */
final class Greeter {
    private static final Duration LEAST_GAP = Duration.ofMillis(50);

    private static final int LOCAL_CIRCUIT_ID = 1;

    private final Circuit circuit;
    private final Random jitter;
    private @Nullable Greeting last;
    private Instant sent = Instant.MIN;
    private Instant due = Instant.MIN;

    /** One of {@code lan} and {@code handshake} is null. */
    record Greeting(
            Set<Integer> levels, Profile profile, Hello.@Nullable Lan lan, Hello.@Nullable Handshake handshake) {
        /** The same, but that it knows of no neighbour. */
        Greeting parting() {
            return new Greeting(
                    levels,
                    profile,
                    lan == null ? null : new Hello.Lan(lan.level(), lan.priority(), lan.id(), Set.of()),
                    handshake == null
                            ? null
                            : new Hello.Handshake(Neighbour.State.DOWN, handshake.circuit(), null, null));
        }
    }

    Greeter(Circuit circuit) {
        this.circuit = circuit;
        jitter = new Random(circuit.self().value());
    }

    void greet(Greeting greeting, Instant now) {
        if (now.isBefore(greeting.equals(last) ? due : sent.plus(LEAST_GAP))) {
            return;
        }
        send(greeting, circuit.settings.holdTime().toSeconds());
        last = greeting;
        sent = now;
        // ISO 10589 section 10.1 takes up to a quarter off each interval.
        long interval = circuit.settings.helloInterval().toMillis();
        due = now.plusMillis(interval - jitter.nextLong(interval / 4));
    }

    /** Ends the routers' adjacencies at once, if they may have any. */
    void part() {
        if (last != null) {
            // FRR keeps a point-to-point adjacency in use until the hold time is over. The first is for a router that
            // refuses one of 0.
            send(last.parting(), 1);
            send(last.parting(), 0);
        }
        fallSilent();
    }

    void fallSilent() {
        last = null;
    }

    private void send(Greeting greeting, long holdSeconds) {
        Hello.Lan lan = greeting.lan;
        int level = lan == null ? 1 : lan.level();
        int circuitType = greeting.levels.stream().mapToInt(Integer::intValue).sum();
        PduWriter out = circuit.writer(lan == null ? PduType.POINT_TO_POINT_HELLO : PduType.LAN_HELLO, level)
                .number(1, circuitType)
                .number(6, circuit.self().value())
                .number(2, holdSeconds)
                .length();
        if (lan == null) {
            out.number(1, LOCAL_CIRCUIT_ID);
        } else {
            out.number(1, lan.priority()).number(7, lan.id());
        }
        Profile profile = greeting.profile;
        profile.describe(out.authenticate())
                .list(TlvType.MULTI_TOPOLOGY, profile.topologies(), id -> PduWriter.octets(2, id));
        for (Family family : profile.families()) {
            out.tlv(
                    family.addressTlv,
                    family.addressOf(circuit.port).orElseThrow().octets());
        }
        if (lan != null) {
            out.list(TlvType.LAN_NEIGHBOURS, new TreeSet<>(lan.heard()), mac -> PduWriter.octets(6, mac));
        }
        if (greeting.handshake != null) {
            out.tlv(TlvType.THREE_WAY, greeting.handshake.encoded());
        }
        circuit.send(level, out.padTo(profile.paddedLength()).finish());
    }
}
