package dev.waymark.igp.isis;

import dev.waymark.topology.Area;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.wire.IsisRoutes;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The topologies that a router takes part in (RFC 5120), and the address families that it routes (RFC 1195, RFC 5308). */
final class Topologies {
    private static final int MOST = 16;
    private static final int ID_MASK = 0x0fff;
    private static final int OVERLOAD = 0x8000;
    private static final int ATTACHED = 0x4000;

    private static final int NLPID_IPV4 = 0xcc;
    private static final int NLPID_IPV6 = 0x8e;

    private final NodeTlvs tlvs;
    private final SortedMap<Integer, Integer> flags = new TreeMap<>();
    private final BitSet protocols = new BitSet();

    /** Reads a TLV that exists for the standard topology and, after a topology's ID, for the others. */
    @FunctionalInterface
    interface Reader {
        void read(Area area, Slice value) throws MalformedException;
    }

    Topologies(NodeTlvs tlvs) {
        this.tlvs = tlvs;
        tlvs.each(TlvType.MULTI_TOPOLOGY, this::readMembership);
        if (flags.isEmpty()) {
            flags.put(0, 0);
        }
        tlvs.each(TlvType.PROTOCOLS_SUPPORTED, value -> {
            while (value.hasMore()) {
                protocols.set(value.u8());
            }
        });
    }

    private void readMembership(Slice value) throws MalformedException {
        while (value.hasMore() && tlvs.current().equals(tlvs.fragmentZero())) {
            int entry = value.u16();
            if (flags.size() == MOST) {
                tlvs.tooMany(MOST, "topologies");
                return;
            }
            flags.putIfAbsent(entry & ID_MASK, entry);
        }
    }

    List<Area> areas() {
        List<Area> areas = new ArrayList<>();
        flags.keySet().forEach(id -> areas.add(area(id)));
        return areas;
    }

    /** Visits the TLVs of a type that belongs to the standard topology. */
    void each(int type, Reader reader) {
        tlvs.each(type, value -> readIn(0, value, reader));
    }

    /** Visits both forms of a TLV. The second must not name the standard topology (RFC 5120 section 7). */
    void each(int standardType, int multiTopologyType, Reader reader) {
        each(standardType, reader);
        eachWithId(multiTopologyType, (area, value) -> {
            if (area.topology() == 0) {
                tlvs.ignore("a multi-topology TLV names topology 0");
            } else {
                reader.read(area, value);
            }
        });
    }

    /** Visits the TLVs of a type that starts with a topology's ID. */
    void eachWithId(int type, Reader reader) {
        tlvs.each(type, value -> readIn(value.u16() & ID_MASK, value, reader));
    }

    private void readIn(int id, Slice value, Reader reader) throws MalformedException {
        if (flags.containsKey(id)) {
            reader.read(area(id), value);
        } else if (value.hasMore()) {
            tlvs.ignore("the router does not list topology " + id + " in TLV 229");
        }
    }

    boolean overload(Area area) {
        return area.topology() == 0 ? tlvs.fragmentZero().overload() : has(area, OVERLOAD);
    }

    /** A router that lists no protocols is taken to route IPv4. */
    private boolean routes(boolean ipv6) {
        return ipv6 ? protocols.get(NLPID_IPV6) : protocols.get(NLPID_IPV4) || protocols.isEmpty();
    }

    /** The default routes that the attached bit stands for. An overloaded router is no way out (ISO 10589 section 7.2.9.1). */
    List<ReachablePrefix> defaultRoutes(Area area) {
        boolean attached = area.topology() == 0 ? tlvs.fragmentZero().attached() : has(area, ATTACHED);
        if (area.id() != 1 || !attached || overload(area)) {
            return List.of();
        }
        return IsisRoutes.defaults(area, flags.keySet(), this::routes);
    }

    private boolean has(Area area, int flag) {
        return (flags.getOrDefault(area.topology(), 0) & flag) != 0;
    }

    private Area area(int id) {
        return Area.isis(tlvs.fragmentZero().level()).inTopology(id);
    }
}
