package dev.waymark.topology.document;

import static dev.waymark.topology.document.Fields.address;
import static dev.waymark.topology.document.Fields.adminGroups;
import static dev.waymark.topology.document.Fields.area;
import static dev.waymark.topology.document.Fields.atMost;
import static dev.waymark.topology.document.Fields.bad;
import static dev.waymark.topology.document.Fields.each;
import static dev.waymark.topology.document.Fields.ipv6Prefix;
import static dev.waymark.topology.document.Fields.label;
import static dev.waymark.topology.document.Fields.name;
import static dev.waymark.topology.document.Fields.octet;
import static dev.waymark.topology.document.Fields.optionalAddress;
import static dev.waymark.topology.document.Fields.prefix;
import static dev.waymark.topology.document.Fields.sid;
import static dev.waymark.topology.document.Fields.systemId;
import static dev.waymark.topology.document.Fields.unsigned;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Doc;
import dev.waymark.topology.Area;
import dev.waymark.topology.Binding;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.Finding;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.Label;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Mirror;
import dev.waymark.topology.MplsFamilies;
import dev.waymark.topology.Node;
import dev.waymark.topology.Offers;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.ReceptionRules;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Turns a document's node into the model's. */
final class NodeReader {
    private NodeReader() {}

    static Node read(Doc.Node node, Consumer<Finding> findings) {
        String name = name("name", node.getName());
        if (name.isEmpty()) {
            throw bad("name", "is required");
        }
        Capabilities capabilities = ReceptionRules.withValidBlocks(name, capabilities(node), findings);
        Offers offers = ofListedAlgorithms(name, capabilities, offers(node), findings);
        for (Doc.PrefixSid sid : node.getPrefixSidsList()) {
            if (sid.getExplicitNull() && !sid.getNoPhp()) {
                findings.accept(new Finding(
                        Finding.Code.IGNORED_ADVERTISEMENT,
                        name,
                        prefix("prefix", sid.getPrefix()).toString(),
                        "explicitNull means nothing without noPhp",
                        "the label is popped at the last hop"));
            }
        }
        return new Node(
                name,
                optionalAddress("routerId", node.getRouterId()),
                systemId(node.getSystemId()),
                overloadedIn(node),
                node.getLdp(),
                capabilities,
                offers);
    }

    /** A document need not list a router's algorithms. */
    static Offers ofListedAlgorithms(
            String name, Capabilities capabilities, Offers offers, Consumer<Finding> findings) {
        return capabilities.algorithms().isEmpty()
                ? offers
                : ReceptionRules.withAdvertisedAlgorithms(name, offers, capabilities.algorithms(), findings);
    }

    private static List<Area> overloadedIn(Doc.Node node) {
        if (node.getOverloadAreasCount() == 0) {
            return node.getOverload() ? List.of(Area.UNSPECIFIED) : List.of();
        }
        return node.getOverloadAreasList().stream()
                .map(text -> area("overloadAreas", text))
                .toList();
    }

    private static Capabilities capabilities(Doc.Node node) {
        node.getAlgorithmsList().forEach(algorithm -> octet("algorithms", algorithm));
        SortedMap<Area, LabelBlock> others = new TreeMap<>();
        for (Doc.IgpSrgb other : node.getOtherSrgbsList()) {
            Area area = area("otherSrgbs.area", other.getArea());
            if (node.getSrgbCount() == 0
                    || !area.isSpecified()
                    || others.keySet().stream().anyMatch(area::sharesIgpWith)) {
                throw bad("otherSrgbs", "needs srgb beside it, and each entry an area of another IGP");
            }
            others.put(area, new LabelBlock(each("otherSrgbs.srgb", other.getSrgbList(), NodeReader::range)));
        }
        LabelBlock srgb = new LabelBlock(each("srgb", node.getSrgbList(), NodeReader::range));
        if (!others.isEmpty()) {
            srgb.defect().ifPresent(problem -> {
                throw bad("otherSrgbs", "needs a valid srgb beside it, but " + problem);
            });
        }
        return new Capabilities(
                srgb,
                families(node.getMplsFamilies()),
                new LabelBlock(each("srlb", node.getSrlbList(), NodeReader::range)),
                node.hasMsd() ? octet("msd", node.getMsd()) : null,
                node.hasSrv6Msd() ? octet("srv6Msd", node.getSrv6Msd()) : null,
                node.getAlgorithmsList(),
                others);
    }

    private static MplsFamilies families(Doc.Node.MplsFamilies given) {
        return switch (given) {
            case IPV4 -> MplsFamilies.IPV4;
            case IPV6 -> MplsFamilies.IPV6;
            case BOTH, UNRECOGNIZED -> MplsFamilies.BOTH;
        };
    }

    private static LabelBlock.Range range(Doc.LabelRange range) {
        return new LabelBlock.Range(
                atMost("start", range.getStart(), Integer.MAX_VALUE),
                atMost("size", range.getSize(), Integer.MAX_VALUE));
    }

    private static Offers offers(Doc.Node node) {
        return new Offers(
                each("prefixes", node.getPrefixesList(), NodeReader::reachable),
                each("prefixSids", node.getPrefixSidsList(), NodeReader::prefixSid),
                each("locators", node.getLocatorsList(), NodeReader::locator),
                each("bindings", node.getBindingsList(), NodeReader::binding),
                each("mirrors", node.getMirrorsList(), NodeReader::mirror),
                each("flexAlgos", node.getFlexAlgosList(), NodeReader::flexAlgo),
                each("interAsLinks", node.getInterAsLinksList(), LinkReader::interAsLink));
    }

    private static ReachablePrefix reachable(Doc.ReachablePrefix route) {
        if (route.getType() == Doc.ReachablePrefix.Type.UNRECOGNIZED) {
            throw bad("type", route.getTypeValue() + " is unknown");
        }
        return new ReachablePrefix(
                prefix("prefix", route.getPrefix()),
                area("area", route.getArea()),
                unsigned(route.getMetric()),
                RouteType.valueOf(route.getType().name()),
                unsigned(route.getExternalMetric()),
                route.getReadvertised(),
                octet("algorithm", route.getAlgorithm()),
                optionalAddress("forwardingAddress", route.getForwardingAddress()));
    }

    private static PrefixSid prefixSid(Doc.PrefixSid sid) {
        String mappedBy = name("mappedBy", sid.getMappedBy());
        return new PrefixSid(
                prefix("prefix", sid.getPrefix()),
                area("area", sid.getArea()),
                octet("algorithm", sid.getAlgorithm()),
                unsigned(sid.getIndex()),
                sid.hasLabel() ? new Label(atMost("label", sid.getLabel(), Label.MAX)) : null,
                PrefixSid.LastHop.of(sid.getNoPhp(), sid.getExplicitNull()),
                sid.getReadvertised(),
                mappedBy.isEmpty() ? null : mappedBy,
                unsigned(sid.hasFlexAlgoMetric(), sid.getFlexAlgoMetric()));
    }

    /** Segments use `endSid`, so it comes first, also where `endSids` has it later or not at all. */
    private static Locator locator(Doc.Locator locator) {
        Prefix prefix = ipv6Prefix("prefix", locator.getPrefix());
        List<Srv6Sid> sids = new ArrayList<>(each("endSids", locator.getEndSidsList(), LinkReader::srv6Sid));
        if (!locator.getEndSid().isBlank()) {
            IpAddress preferred = sid("endSid", locator.getEndSid());
            int position = Iterables.indexOf(sids, sid -> sid.address().equals(preferred));
            sids.add(0, position < 0 ? Srv6Sid.of(preferred) : sids.remove(position));
        }
        return new Locator(prefix, octet("algorithm", locator.getAlgorithm()), sids);
    }

    private static Binding binding(Doc.Binding binding) {
        return new Binding(
                label(binding.getLabel()),
                prefix("fec", binding.getFec()),
                each("ero", binding.getEroList(), NodeReader::hop),
                each("backupEro", binding.getBackupEroList(), NodeReader::hop),
                unsigned(binding.hasMetric(), binding.getMetric()),
                octet("weight", binding.getWeight()));
    }

    private static Binding.Hop hop(Doc.Binding.Hop hop) {
        return new Binding.Hop(
                address("address", hop.getAddress()),
                hop.getLoose(),
                unsigned(hop.hasInterfaceId(), hop.getInterfaceId()));
    }

    private static Mirror mirror(Doc.Mirror mirror) {
        boolean mpls = mirror.hasLabel() || !mirror.getContext().isEmpty();
        boolean srv6 = !mirror.getSid().isEmpty()
                || !mirror.getProtects().isEmpty()
                || mirror.getProtectedLocatorsCount() + mirror.getProtectedSidsCount() > 0;
        if (mpls == srv6) {
            throw WaymarkException.badRequest("give either label and context, or sid and what it protects");
        }
        if (mpls) {
            return new Mirror.Mpls(label(mirror.getLabel()), prefix("context", mirror.getContext()));
        }
        String protects = name("protects", mirror.getProtects());
        return new Mirror.Srv6(
                sid("sid", mirror.getSid()),
                protects.isEmpty() ? null : protects,
                Lists.transform(mirror.getProtectedLocatorsList(), text -> ipv6Prefix("protectedLocators", text)),
                Lists.transform(mirror.getProtectedSidsList(), text -> ipv6Prefix("protectedSids", text)));
    }

    private static FlexAlgo flexAlgo(Doc.FlexAlgo definition) {
        String unsupported = Text.printable(definition.getUnsupported());
        return new FlexAlgo(
                octet("algorithm", definition.getAlgorithm()),
                area("area", definition.getArea()),
                octet("priority", definition.getPriority()),
                octet("metricType", definition.getMetricType()),
                adminGroups("excludeAny", definition.getExcludeAnyList()),
                adminGroups("includeAny", definition.getIncludeAnyList()),
                adminGroups("includeAll", definition.getIncludeAllList()),
                unsigned(definition.getExcludeSrlgsList()),
                definition.getPrefixMetric(),
                unsupported.isEmpty() ? null : unsupported);
    }
}
