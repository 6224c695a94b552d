package dev.waymark.lab.bgp;

import static dev.waymark.lab.bgp.Tlvs.bits;
import static dev.waymark.lab.bgp.Tlvs.number;
import static dev.waymark.lab.bgp.Tlvs.numbers;

import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Area;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.TeAttributes;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Vertex;
import java.util.List;
import java.util.Objects;

/** A link's descriptors and attributes (RFC 9552 sections 5.2.2 and 5.3.2, RFC 8571, RFC 9085, RFC 9086, RFC 9294, RFC 9514). */
final class LinkTlvs {
    private static final int PLAIN_END_X = 5;

    private LinkTlvs() {}

    static byte[] id(Area area, Vertex.Router router) {
        return number(router.id(), area.isOspf() ? 4 : 6);
    }

    static byte[] descriptors(LinkEnds ends) {
        IpAddress local = ends.localAddress();
        IpAddress remote = ends.remoteAddress();
        return new Tlvs()
                .addUnlessEmpty(258, hasAddress(ends) ? new byte[0] : identifiers(ends))
                .addIfPresent(local != null && local.ipv6() ? 261 : 259, local, IpAddress::octets)
                .addIfPresent(remote != null && remote.ipv6() ? 262 : 260, remote, IpAddress::octets)
                .bytes();
    }

    static byte[] of(Area area, Adjacency link) {
        Tlvs tlvs = te(link.te())
                .addUnlessEmpty(258, hasAddress(link.ends()) ? identifiers(link.ends()) : new byte[0])
                .addIfPresent(1089, link.te().bandwidthMbps(), LinkTlvs::bandwidth)
                .addIfPresent(1090, link.te().reservableBandwidthMbps(), LinkTlvs::bandwidth)
                .add(1095, number(link.metric(), area.isOspf() ? 2 : 3));
        for (Adjacency.Sid sid : link.sids()) {
            byte[] named = link.neighbour() instanceof Vertex.Lan ? id(area, sid.towards()) : new byte[0];
            if (sid instanceof Adjacency.LabelSid direct) {
                adjSid(
                        tlvs,
                        area,
                        direct.sid().ipv6(),
                        direct.sid().flags(),
                        named,
                        number(direct.sid().label().value(), 3));
            } else if (sid instanceof Adjacency.IndexSid indexed) {
                adjSid(tlvs, area, indexed.ipv6(), indexed.flags(), named, number(indexed.index(), 4));
            } else {
                endX(tlvs, area, ((Adjacency.EndX) sid).sid(), named);
            }
        }
        if (!link.flexAlgo().equals(TeAttributes.NONE)) {
            tlvs.add(
                    1122, number(0x0400_0000_1000_0000L, 8), te(link.flexAlgo()).bytes());
        }
        return tlvs.bytes();
    }

    static byte[] of(InterAsLink link) {
        Tlvs tlvs = new Tlvs().addUnlessEmpty(1095, link.metric() == 0 ? new byte[0] : number(link.metric(), 3));
        for (AdjSid sid : link.adjSids()) {
            SidFlags flags = sid.flags();
            tlvs.add(
                    flags.group() ? 1103 : 1102,
                    bits(true, true, flags.backup(), flags.persistent()),
                    number(flags.weight(), 1),
                    number(0, 2),
                    number(sid.label().value(), 3));
        }
        return tlvs.bytes();
    }

    private static boolean hasAddress(LinkEnds ends) {
        return ends.localAddress() != null || ends.remoteAddress() != null;
    }

    private static byte[] identifiers(LinkEnds ends) {
        return ends.localId() == null && ends.remoteId() == null
                ? new byte[0]
                : numbers(
                        List.of(
                                Objects.requireNonNullElse(ends.localId(), 0L),
                                Objects.requireNonNullElse(ends.remoteId(), 0L)),
                        4);
    }

    /** The attributes that may differ between applications. */
    private static Tlvs te(TeAttributes te) {
        byte[] groups = Tlvs.groups(te.adminGroups());
        return new Tlvs()
                .addUnlessEmpty(groups.length > 4 ? 1173 : 1088, groups)
                .addIfPresent(1092, te.teMetric(), metric -> number(metric, 4))
                .addUnlessEmpty(1096, numbers(te.srlgs(), 4))
                .addIfPresent(1114, te.delayUs(), delay -> number(delay, 4))
                .addIfPresent(1115, te.minDelayUs(), delay -> numbers(List.of(delay, delay), 4));
    }

    private static byte[] bandwidth(double megabits) {
        return number(Float.floatToIntBits((float) (megabits * 125_000)), 4);
    }

    private static void adjSid(Tlvs tlvs, Area area, boolean ipv6, SidFlags flags, byte[] named, byte[] sid) {
        boolean label = sid.length == 3;
        byte[] bits = area.isOspf()
                ? bits(flags.backup(), label, label, flags.group(), flags.persistent())
                : bits(ipv6, flags.backup(), label, label, flags.group(), flags.persistent());
        tlvs.add(named.length == 0 ? 1099 : 1100, bits, number(flags.weight(), 1), number(0, 2), named, sid);
    }

    private static void endX(Tlvs tlvs, Area area, EndXSid endX, byte[] named) {
        Srv6Sid sid = endX.sid();
        SidFlags flags = endX.flags();
        int onLan = area.isOspf() ? 1108 : 1107;
        tlvs.add(
                named.length == 0 ? 1106 : onLan,
                number(sid.behavior() == 0 ? PLAIN_END_X : sid.behavior(), 2),
                bits(flags.backup(), flags.group(), flags.persistent()),
                numbers(List.of(endX.algorithm(), flags.weight(), 0), 1),
                named,
                sid.address().octets(),
                Tlvs.structure(sid));
    }
}
