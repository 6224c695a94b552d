package dev.waymark.igp.isis;

import dev.waymark.topology.AdjSid;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.Label;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.wire.LinkIds;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads one Inter-AS Reachability TLV (RFC 9346 section 3.2). */
final class InterAsLinks {
    private static final int DOMAIN_WIDE = 0x80;
    private static final int LEAKED_DOWN = 0x40;
    private static final int REMOTE_AS = 24;
    private static final int IPV4_REMOTE_ASBR = 25;
    private static final int IPV6_REMOTE_ASBR = 26;
    private static final int IPV6_LOCAL_ASBR = 45;

    private final LinkIds ids = new LinkIds();
    private @Nullable Long remoteAs;
    private @Nullable IpAddress remoteRouterId;
    private IpAddress source;

    private InterAsLinks(IpAddress source) {
        this.source = source;
    }

    /** The router's own links, without those that it leaks for others. */
    static List<InterAsLink> read(
            NodeTlvs tlvs, Identity identity, RouterCapabilities capabilities, AdjacencySids sids) {
        List<InterAsLink> found = new ArrayList<>();
        tlvs.each(TlvType.INTER_AS_REACH, value -> {
            InterAsLinks link = new InterAsLinks(value.ipv4());
            int metric = value.u24();
            int flags = value.u8();
            Slice subTlvs = value.take(value.u8());
            tlvs.eachSub(subTlvs, link::read);
            if (link.remoteAs == null) {
                tlvs.ignore("it does not name the remote AS");
            } else if (identity.owns(
                    new Identity.Capability(link.source, (flags & DOMAIN_WIDE) != 0, (flags & LEAKED_DOWN) != 0))) {
                LinkEnds ends = link.ids.ends();
                found.add(new InterAsLink(
                        link.remoteAs,
                        link.remoteRouterId,
                        ends.localAddress(),
                        ends.remoteAddress(),
                        metric,
                        labels(subTlvs, tlvs, capabilities, sids)));
            }
        });
        return found;
    }

    private void read(int type, Slice value) throws MalformedException {
        switch (type) {
            case REMOTE_AS -> remoteAs = value.exactly(4).u32();
            case IPV4_REMOTE_ASBR -> remoteRouterId = value.exactly(4).ipv4();
            case IPV6_REMOTE_ASBR ->
                remoteRouterId = Objects.requireNonNullElse(
                        remoteRouterId, value.exactly(16).ipv6());
            case IPV6_LOCAL_ASBR ->
                source = source.high() == 0 ? value.exactly(16).ipv6() : source;
            default -> ids.readIsis(type, value);
        }
    }

    private static List<AdjSid> labels(
            Slice subTlvs, NodeTlvs tlvs, RouterCapabilities capabilities, AdjacencySids sids) {
        List<AdjSid> labels = new ArrayList<>();
        tlvs.eachSub(subTlvs, (type, value) -> {
            // The neighbour has no system ID, and only the label is kept, so any router can stand in for it.
            Adjacency.Sid sid = type == AdjacencySids.ADJ_SID
                    ? sids.read(type, value, tlvs.current().node())
                    : null;
            if (sid instanceof Adjacency.LabelSid direct) {
                labels.add(direct.sid());
            } else if (sid instanceof Adjacency.IndexSid indexed) {
                Label label = capabilities.label(indexed.index());
                if (label != null) {
                    labels.add(new AdjSid(label, indexed.ipv6(), indexed.flags()));
                }
            }
        });
        return labels;
    }
}
