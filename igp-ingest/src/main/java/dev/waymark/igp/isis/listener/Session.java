package dev.waymark.igp.isis.listener;

import com.google.common.collect.Comparators;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.waymark.topology.SystemId;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.source.SourceStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that lasts while the interface is up and the system ID is the listener's to use. */
final class Session {
    /** Each new adjacency has the neighbour flood its LSP, so it is not tried for ever. */
    private static final int MOST_RESTARTS = 3;

    private final Circuit circuit;
    private final Admission admission;
    private final Adjacencies adjacencies;
    private final SortedMap<Integer, Slot> slots = new TreeMap<>();
    private final @Nullable AttachedBit attachedBit;
    private @Nullable String conflict;

    /** A level, which starts afresh with each generation of its adjacencies. */
    private final class Slot {
        final int number;
        final View view;

        @Nullable
        Level level;

        int generation;
        Set<SystemId> up = Set.of();
        Instant lastHeard = Instant.EPOCH;
        int restarts;

        Slot(int number, View view) {
            this.number = number;
            this.view = view;
        }

        void follow(Instant now) {
            List<Neighbour> neighbours = adjacencies.at(number);
            boolean continuous = generation == adjacencies.generation(number);
            Set<SystemId> before = up;
            up = neighbours.stream().filter(Neighbour::isUp).map(Neighbour::id).collect(Collectors.toSet());
            for (SystemId gone : continuous ? Sets.difference(before, up) : before) {
                circuit.refuse(
                        SourceStatus.Counter.LOSSES, "the level-" + number + " adjacency with " + gone + " went down");
            }
            if (!continuous) {
                end(now);
                generation = adjacencies.generation(number);
            }
            if (level == null && !neighbours.isEmpty()) {
                level = new Level(number, circuit, view, now);
            }
            neighbours.stream()
                    .filter(Neighbour::isUp)
                    .forEach(each -> lastHeard = Comparators.max(lastHeard, each.heard()));
        }

        void end(Instant now) {
            if (level != null) {
                view.lose(Duration.between(lastHeard, now));
                level = null;
            }
        }
    }

    Session(Circuit circuit, Map<Integer, View> views) {
        this.circuit = circuit;
        admission = new Admission(circuit);
        adjacencies = circuit.isLan() ? new Broadcast(circuit) : new PointToPoint(circuit);
        views.forEach((number, view) -> slots.put(number, new Slot(number, view)));
        View level1 = views.get(1);
        View level2 = views.get(2);
        attachedBit = level1 == null || level2 == null ? null : new AttachedBit(circuit.self(), level1, level2);
    }

    void receive(long mac, Pdu pdu, Instant now) throws MalformedException {
        if (pdu.type().isHello()) {
            hear(mac, pdu, now);
            return;
        }
        Slot slot = slots.get(pdu.level());
        if (slot == null) {
            return;
        }
        // A router floods as soon as its own side is up, which is before its hello says so.
        Neighbour from = adjacencies.at(slot.number).stream()
                .filter(neighbour -> neighbour.mac() == mac && neighbour.state() != Neighbour.State.DOWN)
                .findFirst()
                .orElse(null);
        Level level = slot.level;
        if (from == null || level == null) {
            admission.stray(now);
        } else if (pdu.type() == PduType.LSP) {
            level.receiveLsp(from, pdu, now);
            level.own.conflict().ifPresent(evidence -> conflict = evidence);
        } else {
            level.receiveSnp(from, pdu, now);
        }
    }

    private void hear(long mac, Pdu pdu, Instant now) throws MalformedException {
        Hello hello = Hello.read(pdu);
        Set<Integer> levels = admission.judge(mac, pdu, hello, now);
        if (levels == null) {
            return;
        }
        if (hello.source().equals(circuit.self())) {
            conflict = "it is in the hellos from " + Words.mac(mac);
            return;
        }
        if (!levels.isEmpty()) {
            circuit.adoptMaximumAreas(pdu);
        }
        adjacencies.hear(mac, hello, Set.copyOf(Sets.filter(levels, level -> !keepsOff(level))), now);
        slots.values().forEach(slot -> slot.follow(now));
    }

    private boolean keepsOff(int level) {
        return level == 2 && attachedBit != null && attachedBit.keepsOffLevel2();
    }

    /** What shows that another system has the listener's ID, if anything does. */
    Optional<String> conflict() {
        return Optional.ofNullable(conflict);
    }

    void tick(Instant now) {
        adjacencies.tick(now);
        for (Slot slot : slots.values()) {
            slot.follow(now);
            Level level = slot.level;
            if (level == null) {
                continue;
            }
            level.tick(adjacencies.at(slot.number), now);
            if (slot.view.isInUse()) {
                slot.restarts = 0;
            } else if (!circuit.isLan() && slot.restarts < MOST_RESTARTS && level.isStalled(now)) {
                slot.restarts++;
                adjacencies.leave(slot.number, now);
            }
        }
        if (attachedBit != null) {
            attachedBit.tick(adjacencies.at(2), now);
            if (keepsOff(2) && !adjacencies.at(2).isEmpty()) {
                purge(Objects.requireNonNull(slots.get(2)));
                adjacencies.leave(2, now);
            }
        }
        slots.values().forEach(slot -> slot.follow(now));
    }

    /** Takes back the listener's LSPs, unless their ID is another's, and ends the adjacencies. */
    void leave(Instant now) {
        if (conflict == null) {
            slots.values().forEach(this::purge);
        }
        slots.keySet().forEach(level -> adjacencies.leave(level, now));
        slots.values().forEach(slot -> slot.end(now));
    }

    private void purge(Slot slot) {
        if (slot.level != null) {
            slot.level.own.purge();
        }
    }

    /** Ends the session when nothing can be sent. */
    void cut(Instant now) {
        for (Slot slot : slots.values()) {
            circuit.status.count(SourceStatus.Counter.LOSSES, slot.up.size());
            slot.end(now);
        }
    }

    Report report(Instant now) {
        return Report.of(Maps.transformValues(slots, slot -> condition(slot, now)), adjacencies::at);
    }

    private Condition condition(Slot slot, Instant now) {
        if (attachedBit != null && keepsOff(slot.number)) {
            return attachedBit.condition();
        }
        if (slot.level != null && !slot.up.isEmpty()) {
            return slot.level.condition();
        }
        return adjacencies
                .hazard(slot.number, now)
                .orElseGet(() -> admission.explain(slot.number, adjacencies.at(slot.number), now));
    }
}
