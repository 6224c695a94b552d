package dev.waymark.igp.isis;

import dev.waymark.topology.EndXSid;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.AdjSidBits;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.SidValue;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Srv6Fields;
import org.jspecify.annotations.Nullable;

/** Reads the SIDs among a link's sub-TLVs (RFC 8667 section 2.2, RFC 9352 section 8). */
final class AdjacencySids {
    static final int ADJ_SID = 31;

    private static final int LAN_ADJ_SID = 32;
    private static final int END_X_SID = 43;
    private static final int LAN_END_X_SID = 44;

    private final NodeTlvs tlvs;
    private final Locators locators;

    AdjacencySids(NodeTlvs tlvs, Locators locators) {
        this.tlvs = tlvs;
        this.locators = locators;
    }

    /** Null for a sub-TLV that is no SID, or one that is not to be used. */
    Adjacency.@Nullable Sid read(int type, Slice value, NodeId neighbour) throws MalformedException {
        if ((type == ADJ_SID || type == END_X_SID) && neighbour.isLan()) {
            tlvs.ignore("a SID towards LAN " + neighbour + " does not name one of its routers");
            return null;
        }
        return switch (type) {
            case ADJ_SID -> adjSid(value.u8(), value.u8(), neighbour.router(), value);
            case LAN_ADJ_SID ->
                adjSid(value.u8(), value.u8(), NodeId.readRouter(value).router(), value);
            case END_X_SID -> endX(neighbour.router(), value);
            case LAN_END_X_SID -> endX(NodeId.readRouter(value).router(), value);
            default -> null;
        };
    }

    private Adjacency.@Nullable Sid adjSid(int octet, int weight, Vertex.Router towards, Slice sid)
            throws MalformedException {
        AdjSidBits bits = AdjSidBits.isis(octet, weight);
        if (sid.remaining() == 16 && bits.value()) {
            return draftIpv6Sid(towards, sid.ipv6(), bits.local(), bits.flags());
        }
        if (bits.value() == bits.local()) {
            return SidValue.read(sid.exactly(bits.value() ? 3 : 4)).towards(towards, bits.ipv6(), bits.flags());
        }
        tlvs.ignore("the V and L flags of an Adj-SID differ (RFC 8667 section 2.1.1.1)");
        return null;
    }

    private Adjacency.@Nullable Sid draftIpv6Sid(Vertex.Router towards, IpAddress sid, boolean local, SidFlags flags) {
        if (local) {
            tlvs.ignore("Adj-SID " + sid + " has the L flag, so it cannot be routed to its owner");
            return null;
        }
        tlvs.draft("Adj-SID " + sid + " is an IPv6 address, as in the drafts of RFC 8667");
        return new Adjacency.EndX(towards, new EndXSid(Srv6Sid.of(sid), 0, flags));
    }

    private Adjacency.@Nullable Sid endX(Vertex.Router towards, Slice value) throws MalformedException {
        int bits = value.u8();
        int algorithm = value.u8();
        SidFlags flags = AdjSidBits.endX(bits, value.u8());
        Srv6Sid sid = Srv6Fields.asEndX(Srv6Sids.read(value), tlvs::ignore);
        if (sid == null) {
            return null;
        }
        if (!locators.cover(sid.address(), algorithm)) {
            tlvs.ignore(
                    "End.X SID " + sid.address() + " is in none of the router's locators of algorithm " + algorithm);
            return null;
        }
        return new Adjacency.EndX(towards, new EndXSid(sid, algorithm, flags));
    }
}
