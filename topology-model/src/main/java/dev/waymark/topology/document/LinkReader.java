package dev.waymark.topology.document;

import static dev.waymark.topology.document.Fields.adminGroups;
import static dev.waymark.topology.document.Fields.area;
import static dev.waymark.topology.document.Fields.atMost;
import static dev.waymark.topology.document.Fields.bad;
import static dev.waymark.topology.document.Fields.each;
import static dev.waymark.topology.document.Fields.label;
import static dev.waymark.topology.document.Fields.name;
import static dev.waymark.topology.document.Fields.octet;
import static dev.waymark.topology.document.Fields.optionalAddress;
import static dev.waymark.topology.document.Fields.sid;
import static dev.waymark.topology.document.Fields.unsigned;

import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Doc;
import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Area;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.Link;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.TeAttributes;
import java.util.SortedMap;
import java.util.TreeMap;

/** Turns a document's link into the model's. */
final class LinkReader {
    private static final int MAX_BEHAVIOR = 0xffff;

    private LinkReader() {}

    static DeclaredLink read(Doc.Link link) {
        long metric = unsigned(link.getMetric());
        LinkEnds ends = new LinkEnds(
                optionalAddress("localAddress", link.getLocalAddress()),
                optionalAddress("remoteAddress", link.getRemoteAddress()),
                unsigned(link.hasLocalId(), link.getLocalId()),
                unsigned(link.hasRemoteId(), link.getRemoteId()));
        Link read = new Link(
                Fields.linkId(link.getId()),
                name("from", link.getFrom()),
                name("to", link.getTo()),
                ends,
                link.getLan(),
                metric,
                areas(link, metric),
                te(link),
                link.hasFlexAlgo() ? flexAlgo(link.getFlexAlgo()) : null,
                each("adjSids", link.getAdjSidsList(), LinkReader::adjSid),
                each("endXSids", link.getEndXSidsList(), LinkReader::endXSid));
        return new DeclaredLink(read, link.hasMetric(), link.getBidirectional());
    }

    private static SortedMap<Area, Long> areas(Doc.Link link, long metric) {
        SortedMap<Area, Long> areas = new TreeMap<>();
        link.getAreasList().forEach(text -> areas.put(area("areas", text), metric));
        link.getAreaMetricsMap().forEach((text, areaMetric) -> {
            if (areas.replace(area("areaMetrics", text), unsigned(areaMetric)) == null) {
                throw bad("areaMetrics", "names " + Text.quoted(text) + ", which is not among the link's areas");
            }
        });
        if (!areas.isEmpty() && !link.hasMetric()) {
            throw bad("metric", "is required with areas");
        }
        return areas;
    }

    private static TeAttributes te(Doc.Link link) {
        return new TeAttributes(
                unsigned(link.hasTeMetric(), link.getTeMetric()),
                unsigned(link.hasDelayUs(), link.getDelayUs()),
                unsigned(link.hasMinDelayUs(), link.getMinDelayUs()),
                adminGroups("adminGroups", link.getAdminGroupsList()),
                unsigned(link.getSrlgsList()),
                link.hasBandwidthMbps() ? bandwidth("bandwidthMbps", link.getBandwidthMbps()) : null,
                link.hasReservableBandwidthMbps()
                        ? bandwidth("reservableBandwidthMbps", link.getReservableBandwidthMbps())
                        : null);
    }

    private static double bandwidth(String field, double value) {
        if (!Double.isFinite(value) || value < 0) {
            throw bad(field, value + " is not a bandwidth");
        }
        return value;
    }

    private static TeAttributes flexAlgo(Doc.Link.FlexAlgoAttributes seen) {
        return new TeAttributes(
                unsigned(seen.hasTeMetric(), seen.getTeMetric()),
                null,
                unsigned(seen.hasMinDelayUs(), seen.getMinDelayUs()),
                adminGroups("flexAlgo.adminGroups", seen.getAdminGroupsList()),
                unsigned(seen.getSrlgsList()),
                null,
                null);
    }

    static InterAsLink interAsLink(Doc.InterAsLink link) {
        return new InterAsLink(
                unsigned(link.getRemoteAs()),
                optionalAddress("remoteRouterId", link.getRemoteRouterId()),
                optionalAddress("localAddress", link.getLocalAddress()),
                optionalAddress("remoteAddress", link.getRemoteAddress()),
                unsigned(link.getMetric()),
                each("adjSids", link.getAdjSidsList(), LinkReader::adjSid));
    }

    private static AdjSid adjSid(Doc.AdjSid sid) {
        return new AdjSid(
                label(sid.getLabel()),
                sid.getIpv6(),
                flags(sid.getBackup(), sid.getGroup(), sid.getPersistent(), sid.getWeight()));
    }

    private static EndXSid endXSid(Doc.Srv6Sid sid) {
        return new EndXSid(
                srv6Sid(sid),
                octet("algorithm", sid.getAlgorithm()),
                flags(sid.getBackup(), sid.getGroup(), sid.getPersistent(), sid.getWeight()));
    }

    private static SidFlags flags(boolean backup, boolean group, boolean persistent, int weight) {
        return new SidFlags(backup, group, persistent, octet("weight", weight));
    }

    static Srv6Sid srv6Sid(Doc.Srv6Sid sid) {
        return new Srv6Sid(
                sid("sid", sid.getSid()),
                atMost("behavior", sid.getBehavior(), MAX_BEHAVIOR),
                sid.hasStructure() ? structure(sid.getStructure()) : null);
    }

    private static Srv6Sid.Structure structure(Doc.Srv6Sid.Structure bits) {
        return new Srv6Sid.Structure(
                octet("block", bits.getBlock()),
                octet("node", bits.getNode()),
                octet("function", bits.getFunction()),
                octet("argument", bits.getArgument()));
    }
}
