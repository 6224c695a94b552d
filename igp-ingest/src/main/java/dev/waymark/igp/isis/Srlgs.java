package dev.waymark.igp.isis;

import dev.waymark.wire.LinkIds;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.List;

/** Gives links their shared risk groups, which come in TLVs of their own. Where parallel links cannot be told apart, all get them. */
final class Srlgs {
    private static final int MOST_MEMBERSHIPS = 1 << 16;
    private static final int NUMBERED = 0x01;
    private static final int HAS_NEIGHBOUR_ADDRESS = 0x01;

    private final NodeTlvs tlvs;
    private final Links links;
    private long memberships;

    private Srlgs(NodeTlvs tlvs, Links links) {
        this.tlvs = tlvs;
        this.links = links;
    }

    static void read(NodeTlvs tlvs, Links links) {
        Srlgs srlgs = new Srlgs(tlvs, links);
        tlvs.each(TlvType.SRLG, srlgs::ipv4);
        tlvs.each(TlvType.IPV6_SRLG, srlgs::ipv6);
        tlvs.each(TlvType.APPLICATION_SRLG, srlgs::applicationSpecific);
    }

    private List<LinkDraft> linksFor(NodeId neighbour, LinkIds ids, Slice groups) {
        List<LinkDraft> found = memberships > MOST_MEMBERSHIPS ? List.of() : links.identifiedBy(neighbour, ids);
        memberships += (long) found.size() * Math.max(1, groups.remaining() / 4);
        if (memberships > MOST_MEMBERSHIPS) {
            tlvs.tooMany(MOST_MEMBERSHIPS, "pairs of link and SRLG");
            return List.of();
        }
        return found;
    }

    /** RFC 5307 section 1.4. */
    private void ipv4(Slice value) throws MalformedException {
        NodeId neighbour = NodeId.read(value);
        LinkIds ids = new LinkIds();
        if ((value.u8() & NUMBERED) != 0) {
            ids.localAddress(value.ipv4());
            ids.remoteAddress(value.ipv4());
        } else {
            ids.identifiers(value.u32(), value.u32());
        }
        for (LinkDraft link : linksFor(neighbour, ids, value)) {
            link.attributes().addSrlgs(false, value);
        }
    }

    /** RFC 6119 section 4.4. */
    private void ipv6(Slice value) throws MalformedException {
        NodeId neighbour = NodeId.read(value);
        int flags = value.u8();
        if ((flags & ~HAS_NEIGHBOUR_ADDRESS) != 0) {
            tlvs.ignore("it has unknown flags (RFC 6119 section 4.4)");
            return;
        }
        LinkIds ids = new LinkIds();
        ids.localAddress(value.ipv6());
        if (flags == HAS_NEIGHBOUR_ADDRESS) {
            ids.remoteAddress(value.ipv6());
        }
        for (LinkDraft link : linksFor(neighbour, ids, value)) {
            link.attributes().addSrlgs(true, value);
        }
    }

    /** RFC 9479 section 4.3. */
    private void applicationSpecific(Slice value) throws MalformedException {
        NodeId neighbour = NodeId.read(value);
        LinkAttributes.Mask mask = LinkAttributes.Mask.read(value);
        LinkIds ids = new LinkIds();
        tlvs.eachSub(value.take(value.u8()), ids::readIsis);
        if (ids.isEmpty()) {
            tlvs.ignore("it does not identify its link (RFC 9479 section 4.3)");
            return;
        }
        for (LinkDraft link : linksFor(neighbour, ids, value)) {
            link.attributes().addSrlgs(mask, value);
        }
    }
}
