package dev.waymark.bgp.linkstate;

import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Tlv;
import org.jspecify.annotations.Nullable;

/**
 * The value of a Local or Remote Node Descriptors TLV (RFC 9552 section 5.2.1.4, RFC 9086 section 4.1).
 *
 * @param memberAs its AS within a confederation
 * @param router the router itself, or a LAN's DIS or DR
 */
record NodeDescriptor(
        long as, long memberAs, long producer, @Nullable Integer area, Vertex vertex, Vertex.Router router) {
    /** Null where it names no router or LAN. */
    static @Nullable NodeDescriptor read(Protocol protocol, Slice value) throws MalformedException {
        long as = Domain.NO_AS;
        long memberAs = Domain.NO_AS;
        long producer = 0;
        Integer area = null;
        Slice id = null;
        for (int previous = -1; value.hasMore(); ) {
            Tlv sub = Tlv.readBgpLs(value);
            if (sub.type() <= previous) {
                throw new MalformedException("a node descriptor has sub-TLV " + sub.type() + " after " + previous);
            }
            previous = sub.type();
            switch (sub.type()) {
                case TlvType.AUTONOMOUS_SYSTEM -> as = sub.value().exactly(4).u32();
                case TlvType.MEMBER_AS -> memberAs = sub.value().exactly(4).u32();
                case TlvType.BGP_LS_IDENTIFIER ->
                    producer = sub.value().exactly(4).u32();
                case TlvType.OSPF_AREA -> area = (int) sub.value().exactly(4).u32();
                case TlvType.IGP_ROUTER_ID -> id = protocol == Protocol.BGP ? id : sub.value();
                case TlvType.BGP_ROUTER_ID ->
                    id = protocol == Protocol.BGP ? sub.value().exactly(4) : id;
                default -> {}
            }
        }
        if (id == null) {
            return null;
        }
        Vertex.Router router = new Vertex.Router(id.number(protocol.idLength()));
        return new NodeDescriptor(
                as, memberAs, producer, area, id.hasMore() ? pseudonode(protocol, router, id) : router, router);
    }

    private static Vertex pseudonode(Protocol protocol, Vertex.Router designated, Slice rest)
            throws MalformedException {
        if (protocol.isIsis()) {
            int number = rest.exactly(1).u8();
            return number == 0 ? designated : new Vertex.Lan(designated.id() << 8 | number);
        }
        long ofInterface = rest.exactly(4).u32();
        return new Vertex.Lan(protocol == Protocol.OSPFV2 ? ofInterface : designated.id() << 32 | ofInterface);
    }

    String name(Protocol protocol) {
        return (vertex instanceof Vertex.Lan ? "the LAN of " : "") + protocol.name(router);
    }
}
