package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.ospf.Packet;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The routers on the link, and the hello protocol that finds them (RFC 2328 sections 9.5 and 10.5). */
final class Neighbours {
    /** So many fit one hello in IPv6's least MTU. */
    static final int MOST = 256;

    /** One in a graceful restart keeps its role only until another claims it. */
    private static final Comparator<Neighbour> RANK = Comparator.comparing((Neighbour each) -> each.grace() == null)
            .thenComparingInt(Neighbour::priority)
            .thenComparingLong(each -> each.id);

    private final Circuit circuit;
    private final OspfSettings settings;
    private final Map<Long, Neighbour> byKey = new LinkedHashMap<>();
    private Instant silentUntil;
    private Instant nextHello = Instant.MIN;
    private boolean spoken;

    /** On a LAN, one hello with another router's ID can break that router's adjacencies. So the listener first hears everyone out. */
    Neighbours(Circuit circuit, Instant now) {
        this.circuit = circuit;
        settings = circuit.settings();
        silentUntil = settings.broadcast() ? now.plus(settings.helloInterval()).plusSeconds(1) : now;
    }

    Collection<Neighbour> all() {
        return byKey.values();
    }

    boolean any(Predicate<Neighbour> test) {
        return all().stream().anyMatch(test);
    }

    List<Exchange> exchanges() {
        return all().stream().map(Neighbour::exchange).filter(Objects::nonNull).toList();
    }

    boolean hasSpoken() {
        return spoken;
    }

    @Nullable
    Neighbour find(Packet packet, IpAddress from) {
        Neighbour known = byKey.get(Neighbour.key(settings, packet.sender(), from));
        return known != null && known.id == packet.sender() && known.address.equals(from) ? known : null;
    }

    void receiveHello(Packet packet, IpAddress from, long sequence, Instant now) throws MalformedException, Rejection {
        Hello hello = Hello.read(settings.v3(), packet.body());
        hello.requireAgreement(settings);
        circuit.requireSameSubnet(hello, from);
        Neighbour neighbour = find(packet, from);
        if (neighbour == null) {
            neighbour = new Neighbour(circuit, packet.sender(), from, hello, now);
            add(neighbour);
        }
        neighbour.replays.admit(PacketType.HELLO, sequence);
        neighbour.heard(now);
        neighbour.receive(hello, now);
        if (neighbour.isDesignated() && !hello.neighbours().contains(settings.id())) {
            silentUntil = now;
        }
    }

    /** A router that changes its ID or address is a new neighbour once the old one is down, so that a replay cannot displace it. */
    private void add(Neighbour neighbour) throws Rejection {
        Neighbour rival = settings.broadcast()
                ? byKey.get(neighbour.key())
                : all().stream().findFirst().orElse(null);
        if (rival != null) {
            throw Rejection.because(
                    settings.broadcast()
                            ? "has the ID or address of " + rival
                            : "is a second router beside " + rival
                                    + ", and the listener has the network type point-to-point");
        }
        if (byKey.size() == MOST) {
            throw Rejection.because("is past the limit of " + MOST + " neighbours");
        }
        byKey.put(neighbour.key(), neighbour);
        nextHello = Instant.MIN;
    }

    void expire(Instant now) {
        for (Neighbour neighbour : List.copyOf(all())) {
            if (neighbour.expire(now)) {
                byKey.remove(neighbour.key());
                if (neighbour.state().floods()) {
                    circuit.status()
                            .error(neighbour + " is down: no acceptable hello for "
                                    + settings.deadInterval().toSeconds() + " s");
                }
            }
        }
    }

    /** Hellos go only to a link with a router whose settings agree. */
    void greet(Instant now) {
        if (!byKey.isEmpty() && !now.isBefore(silentUntil) && !now.isBefore(nextHello)) {
            sendHello(now);
            spoken = true;
            nextHello = now.plus(settings.helloInterval());
        }
    }

    /** A hello that lists nobody ends the adjacencies at once. */
    void takeLeave(Instant now) {
        byKey.clear();
        if (spoken) {
            sendHello(now);
        }
    }

    private void sendHello(Instant now) {
        Hello hello = new Hello(
                circuit.linkField(),
                0,
                Options.inHello(settings),
                (int) settings.helloInterval().toSeconds(),
                settings.deadInterval().toSeconds(),
                best(Neighbour::isDesignated),
                best(Neighbour::isBackup),
                all().stream().map(each -> each.id).toList());
        circuit.send(PacketType.HELLO, circuit.allRouters(), hello.write(settings.v3()), now);
    }

    private long best(Predicate<Neighbour> claims) {
        return all().stream()
                .filter(each -> each.exchange() != null && claims.test(each))
                .max(RANK)
                .map(Neighbour::key)
                .orElse(0L);
    }
}
