package dev.waymark.bgp.linkstate;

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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the SIDs among a link's attributes (RFC 9085 section 2.2, RFC 9086 section 5, RFC 9514 section 4). */
final class LinkSids {
    private final Nlri.OfLink link;
    private final Reading reading;
    private final Protocol protocol;
    private final Set<Adjacency.Sid> sids = new LinkedHashSet<>();

    LinkSids(Nlri.OfLink link, Reading reading) {
        this.link = link;
        this.reading = reading;
        protocol = reading.protocol();
    }

    /** Takes any TLV of a link, and passes over those that are no SID of its protocol. */
    void read(int type, Slice value) throws MalformedException {
        if (protocol == Protocol.BGP) {
            readPeering(type, value);
            return;
        }
        switch (type) {
            case TlvType.ADJ_SID, TlvType.LAN_ADJ_SID -> adjSid(value, type == TlvType.LAN_ADJ_SID);
            case TlvType.END_X_SID -> endX(value, 0);
            case TlvType.ISIS_LAN_END_X_SID -> endX(value, Protocol.ISIS_LEVEL_2.idLength());
            case TlvType.OSPFV3_LAN_END_X_SID -> endX(value, Protocol.OSPFV3.idLength());
            default -> {}
        }
    }

    List<Adjacency.Sid> all() {
        return List.copyOf(sids);
    }

    private void readPeering(int type, Slice value) throws MalformedException {
        if (type == TlvType.PEER_NODE_SID || type == TlvType.PEER_ADJ_SID || type == TlvType.PEER_SET_SID) {
            AdjSidBits bits = AdjSidBits.peering(value.u8(), value.u8(), type == TlvType.PEER_SET_SID);
            value.skip(2);
            IpAddress peer = link.ids().ends().remoteAddress();
            add(link.remote().router(), bits, peer != null && peer.ipv6(), value);
        } else if (type == TlvType.END_X_SID) {
            SidState.reportPeering(reading);
        }
    }

    private void adjSid(Slice value, boolean lan) throws MalformedException {
        AdjSidBits bits =
                protocol.isIsis() ? AdjSidBits.isis(value.u8(), value.u8()) : AdjSidBits.ospf(value.u8(), value.u8());
        value.skip(2);
        add(towards(value, lan ? protocol.idLength() : 0), bits, bits.ipv6() || protocol == Protocol.OSPFV3, value);
    }

    private void add(Vertex.@Nullable Router towards, AdjSidBits bits, boolean ipv6, Slice value)
            throws MalformedException {
        SidValue sid = SidValue.read(reading::ignore, value, bits.value(), bits.local());
        if (sid != null && towards != null) {
            sids.add(sid.towards(towards, ipv6, bits.flags()));
        }
    }

    private void endX(Slice value, int idLength) throws MalformedException {
        int behavior = value.u16();
        int bits = value.u8();
        int algorithm = value.u8();
        SidFlags flags = AdjSidBits.endX(bits, value.u8());
        value.skip(1);
        Vertex.Router towards = towards(value, idLength);
        Srv6Sid sid = Srv6Fields.asEndX(reading.withStructure(value.ipv6(), behavior, value), reading::ignore);
        if (sid != null && towards != null) {
            sids.add(new Adjacency.EndX(towards, new EndXSid(sid, algorithm, flags)));
        }
    }

    /** The router that a LAN SID names. Any other leads to the link's neighbour, or in OSPF to its DR. Null where that is not known. */
    private Vertex.@Nullable Router towards(Slice value, int idLength) throws MalformedException {
        NodeDescriptor remote = link.remote();
        Vertex.Router named = idLength == 0 ? remote.router() : new Vertex.Router(value.number(idLength));
        if (idLength != 0 && idLength != protocol.idLength()) {
            reading.ignore("a LAN End.X SID is of the other IGP");
        } else if (idLength == 0 && protocol.isIsis() && remote.vertex() instanceof Vertex.Lan) {
            reading.ignore("a SID towards a LAN does not name one of its routers");
        } else if (remote.vertex() instanceof Vertex.Lan || named.equals(remote.router())) {
            return named;
        }
        // On a hybrid network (RFC 6845) each link may have the SIDs towards all neighbours.
        return null;
    }
}
