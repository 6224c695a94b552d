package dev.waymark.igp.isis;

import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** The entries of the TLVs that list a node's neighbours. */
final class Neighbours {
    private static final int NARROW_METRIC = 0x3f;

    /** One neighbour. A narrow entry has no sub-TLVs. */
    record Entry(NodeId id, long metric, Slice subTlvs) {}

    private Neighbours() {}

    /** TLV 2 (ISO 10589 section 9.8). */
    static void narrow(Slice value, Consumer<Entry> each) throws MalformedException {
        value.skip(1);
        while (value.hasMore()) {
            int metric = value.u8() & NARROW_METRIC;
            value.skip(3);
            each.accept(new Entry(NodeId.read(value), metric, value.take(0)));
        }
    }

    /** TLVs 22, 23, 222 and 223 (RFC 5305 section 3). */
    static void wide(Slice value, Consumer<Entry> each) throws MalformedException {
        while (value.hasMore()) {
            each.accept(new Entry(NodeId.read(value), value.u24(), value.take(value.u8())));
        }
    }

    /** The routers on a LAN. */
    static Set<Vertex.Router> ofPseudonode(NodeTlvs tlvs) {
        Set<Vertex.Router> routers = new HashSet<>();
        Consumer<Entry> add = entry -> {
            if (entry.id.isLan()) {
                tlvs.ignore("a pseudonode lists another, " + entry.id + ", as its neighbour");
            } else {
                routers.add(entry.id.router());
            }
        };
        tlvs.each(TlvType.EXTENDED_IS_REACH, value -> wide(value, add));
        tlvs.each(TlvType.IS_NEIGHBOURS, value -> narrow(value, add));
        return routers;
    }

    static Set<NodeId> inAnyTopology(NodeTlvs tlvs) {
        Set<NodeId> nodes = new HashSet<>();
        Consumer<Entry> add = entry -> nodes.add(entry.id);
        tlvs.each(TlvType.IS_NEIGHBOURS, value -> narrow(value, add));
        tlvs.each(TlvType.EXTENDED_IS_REACH, value -> wide(value, add));
        tlvs.each(TlvType.MT_IS_REACH, value -> {
            value.skip(2);
            wide(value, add);
        });
        return nodes;
    }
}
