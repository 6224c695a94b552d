package dev.waymark.igp.isis.listener;

import com.google.common.primitives.Bytes;
import dev.waymark.igp.isis.TlvType;
import dev.waymark.topology.SystemId;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A router's hello (ISO 10589 sections 9.5 to 9.7).
 *
 * @param levels those that the router runs on this link
 * @param paddedLength 0 if it is not padded
 * @param restarting whether the router says that it is starting or restarting, and so may lack LSPs (RFC 8706)
 * @param lan null in a point-to-point hello
 */
record Hello(
        SystemId source,
        Set<Integer> levels,
        int holdSeconds,
        int paddedLength,
        List<AreaAddress> areas,
        List<Family> families,
        List<IpAddress> ipv4Addresses,
        List<Integer> topologies,
        boolean restarting,
        @Nullable Lan lan,
        @Nullable Handshake handshake) {
    private static final int RESTART_REQUEST = 0x01;
    private static final int SUPPRESS_ADJACENCY = 0x04;

    /** {@code heard} has the MAC addresses whose hellos the router accepts. */
    record Lan(int level, int priority, long id, Set<Long> heard) {}

    /** The three-way TLV of RFC 5303 section 3.1. Its sender may stop after any field. */
    record Handshake(
            Neighbour.State state,
            @Nullable Long circuit,
            @Nullable SystemId peer,
            @Nullable Long peerCircuit) {
        private static final List<Neighbour.State> STATES =
                List.of(Neighbour.State.UP, Neighbour.State.INITIALIZING, Neighbour.State.DOWN);

        static Handshake read(Slice in) throws MalformedException {
            int state = in.u8();
            if (state >= STATES.size()) {
                throw new MalformedException("its three-way state is " + state);
            }
            return new Handshake(
                    STATES.get(state),
                    in.remaining() >= 4 ? in.u32() : null,
                    in.remaining() >= 6 ? new SystemId(in.number(6)) : null,
                    in.remaining() >= 4 ? in.u32() : null);
        }

        byte[] encoded() {
            return Bytes.concat(
                    PduWriter.octets(1, STATES.indexOf(state)),
                    circuit == null ? new byte[0] : PduWriter.octets(4, circuit),
                    peer == null ? new byte[0] : PduWriter.octets(6, peer.value()),
                    peerCircuit == null ? new byte[0] : PduWriter.octets(4, peerCircuit));
        }
    }

    static Hello read(Pdu pdu) throws MalformedException {
        Slice header = pdu.from(Pdu.COMMON_HEADER);
        Set<Integer> levels = levels(header.u8());
        SystemId source = new SystemId(header.number(6));
        int holdSeconds = header.u16();
        header.skip(2);
        Lan lan = null;
        if (pdu.type() == PduType.LAN_HELLO) {
            lan = new Lan(
                    pdu.level(),
                    header.u8() & 0x7f,
                    header.number(7),
                    Set.copyOf(pdu.items(TlvType.LAN_NEIGHBOURS, in -> in.number(6))));
            if (!levels.contains(lan.level)) {
                throw new MalformedException(
                        "it is a level-" + lan.level + " hello from a circuit of " + Words.levels(levels));
            }
        }
        List<AreaAddress> areas = pdu.items(TlvType.AREA_ADDRESSES, AreaAddress::read);
        if (areas.isEmpty()) {
            throw new MalformedException("it is a hello with no area address");
        }
        List<Integer> nlpids = pdu.items(TlvType.PROTOCOLS_SUPPORTED, Slice::u8);
        List<Slice> restart = pdu.values(TlvType.RESTART);
        List<Slice> threeWay = pdu.values(TlvType.THREE_WAY);
        return new Hello(
                source,
                levels,
                holdSeconds,
                pdu.has(TlvType.PADDING) ? pdu.length() : 0,
                areas,
                Stream.of(Family.values())
                        .filter(family -> nlpids.contains(family.nlpid))
                        .toList(),
                pdu.items(TlvType.IP_INTERFACE_ADDRESS, Slice::ipv4),
                pdu.items(TlvType.MULTI_TOPOLOGY, in -> in.u16() & 0x0fff),
                !restart.isEmpty() && (restart.get(0).u8() & (RESTART_REQUEST | SUPPRESS_ADJACENCY)) != 0,
                lan,
                lan != null || threeWay.isEmpty() ? null : Handshake.read(threeWay.get(0)));
    }

    private static Set<Integer> levels(int circuitType) throws MalformedException {
        return switch (circuitType & 3) {
            case 1 -> Set.of(1);
            case 2 -> Set.of(2);
            case 3 -> Set.of(1, 2);
            default -> throw new MalformedException("its circuit type is 0");
        };
    }

    /** Whether it is a hello of this level. One on a point-to-point link speaks for both. */
    boolean speaksFor(int level) {
        return lan == null || lan.level == level;
    }
}
