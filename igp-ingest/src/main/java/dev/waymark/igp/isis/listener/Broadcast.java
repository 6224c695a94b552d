package dev.waymark.igp.isis.listener;

import dev.waymark.wire.source.SourceStatus;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The adjacencies of a LAN, each level by itself (ISO 10589 section 8.4).
 *
 * <p>A router elects the DIS among itself and the neighbours whose hellos list it. The listener lists only routers that outrank it. So
 * whichever routers come and go, and in whatever order their timers fire, none can elect it.
 */
final class Broadcast implements Adjacencies {
    static final int MOST_NEIGHBOURS = 128;
    private static final int PRIORITY = 0;

    private final Circuit circuit;
    private final List<Side> sides;

    private final class Side {
        final Greeter greeter = new Greeter(circuit);
        final NavigableMap<Long, Neighbour> neighbours = new TreeMap<>();
        int generation;

        /** Makes a change, after which the level starts afresh if it has lost its last adjacency or neighbour. */
        void change(Runnable change) {
            boolean wasUp = isUp();
            change.run();
            if (neighbours.isEmpty() || (wasUp && !isUp())) {
                generation++;
            }
        }

        boolean isUp() {
            return neighbours.values().stream().anyMatch(Neighbour::isUp);
        }

        List<Neighbour> listed() {
            return neighbours.values().stream()
                    .filter(each -> each.state() != Neighbour.State.OUTRANKED)
                    .toList();
        }
    }

    Broadcast(Circuit circuit) {
        this.circuit = circuit;
        sides = List.of(new Side(), new Side());
    }

    private Side side(int level) {
        return sides.get(level - 1);
    }

    @Override
    public void hear(long mac, Hello hello, Set<Integer> levels, Instant now) {
        Hello.Lan lan = Objects.requireNonNull(hello.lan());
        Side side = side(lan.level());
        Neighbour known = side.neighbours.get(mac);
        if (known != null && (levels.isEmpty() || !known.id().equals(hello.source()))) {
            side.change(() -> side.neighbours.remove(mac));
        }
        if (levels.isEmpty()) {
            return;
        }
        if (known == null && side.neighbours.size() == MOST_NEIGHBOURS) {
            circuit.refuse(
                    SourceStatus.Counter.REJECTED,
                    hello.source() + " is ignored: the LAN has more than " + MOST_NEIGHBOURS + " routers");
            return;
        }
        Neighbour.State state = rank(lan.priority(), mac) <= rank(PRIORITY, circuit.port.mac())
                ? Neighbour.State.OUTRANKED
                : lan.heard().contains(circuit.port.mac()) ? Neighbour.State.UP : Neighbour.State.INITIALIZING;
        side.change(() -> side.neighbours.put(mac, new Neighbour(mac, hello, state, now)));
    }

    /** Section 8.4.5: the highest priority wins, and then the highest MAC address. */
    private static long rank(int priority, long mac) {
        return (long) priority << 48 | mac;
    }

    private static Hello.Lan lanOf(Neighbour neighbour) {
        return Objects.requireNonNull(neighbour.hello().lan());
    }

    @Override
    public void tick(Instant now) {
        for (int level = 1; level <= 2; level++) {
            Side side = side(level);
            side.change(() -> side.neighbours.values().removeIf(neighbour -> neighbour.hasExpired(now)));
            List<Neighbour> listed = side.listed();
            if (listed.isEmpty()) {
                side.greeter.part();
            } else {
                side.greeter.greet(greeting(level, listed), now);
            }
        }
    }

    private Greeter.Greeting greeting(int level, List<Neighbour> listed) {
        Neighbour dis = Collections.max(
                listed,
                Comparator.comparing(Neighbour::isUp)
                        .thenComparingLong(each -> rank(lanOf(each).priority(), each.mac())));
        long lanId =
                lanOf(dis).id() >>> 8 == circuit.self().value() ? 0 : lanOf(dis).id();
        Set<Long> macs = listed.stream().map(Neighbour::mac).collect(Collectors.toSet());
        return new Greeter.Greeting(
                circuit.settings.levels(),
                Profile.facing(listed, circuit),
                new Hello.Lan(level, PRIORITY, lanId, macs),
                null);
    }

    @Override
    public void leave(int level, Instant now) {
        Side side = side(level);
        side.change(side.neighbours::clear);
        side.greeter.part();
    }

    @Override
    public List<Neighbour> at(int level) {
        return List.copyOf(side(level).neighbours.values());
    }

    @Override
    public int generation(int level) {
        return side(level).generation;
    }

    @Override
    public Optional<Condition> hazard(int level, Instant now) {
        Side side = side(level);
        if (side.neighbours.isEmpty() || !side.listed().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                Condition.away("the listener would be elected DIS: every router has priority 0, and its MAC address "
                        + Words.mac(circuit.port.mac()) + " beats their highest, "
                        + Words.mac(side.neighbours.lastKey())
                        + "; raise a router's priority, or give " + circuit.port.name() + " a lower MAC address"));
    }
}
