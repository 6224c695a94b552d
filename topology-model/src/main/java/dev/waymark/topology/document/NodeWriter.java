package dev.waymark.topology.document;

import static dev.waymark.topology.document.LinkWriter.ifKnown;
import static dev.waymark.topology.document.LinkWriter.text;

import com.google.common.collect.Lists;
import dev.waymark.api.v1.Doc;
import dev.waymark.topology.Area;
import dev.waymark.topology.Binding;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Mirror;
import dev.waymark.topology.Node;
import dev.waymark.topology.Offers;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.List;

/** Turns the model's node into a document's. */
final class NodeWriter {
    private NodeWriter() {}

    static Doc.Node write(Node node) {
        Doc.Node.Builder out = Doc.Node.newBuilder()
                .setName(node.name())
                .setRouterId(text(node.routerId()))
                .setSystemId(text(node.systemId()))
                .setOverload(node.overloaded())
                .setLdp(node.ldp());
        if (!node.overloadedIn().equals(List.of(Area.UNSPECIFIED))) {
            node.overloadedIn().forEach(area -> out.addOverloadAreas(area.toString()));
        }
        Capabilities capabilities = node.capabilities();
        ifKnown(capabilities.msd(), out::setMsd);
        ifKnown(capabilities.srv6Msd(), out::setSrv6Msd);
        capabilities
                .otherSrgbs()
                .forEach((area, srgb) -> out.addOtherSrgbsBuilder()
                        .setArea(area.toString())
                        .addAllSrgb(Lists.transform(srgb.ranges(), NodeWriter::range)));
        Offers offers = node.offers();
        return out.addAllSrgb(Lists.transform(capabilities.srgb().ranges(), NodeWriter::range))
                .setMplsFamilies(
                        Doc.Node.MplsFamilies.valueOf(capabilities.families().name()))
                .addAllSrlb(Lists.transform(capabilities.srlb().ranges(), NodeWriter::range))
                .addAllAlgorithms(capabilities.algorithms())
                .addAllFlexAlgos(Lists.transform(offers.flexAlgos(), NodeWriter::flexAlgo))
                .addAllPrefixes(Lists.transform(offers.prefixes(), NodeWriter::reachable))
                .addAllPrefixSids(Lists.transform(offers.prefixSids(), NodeWriter::prefixSid))
                .addAllLocators(Lists.transform(offers.locators(), NodeWriter::locator))
                .addAllBindings(Lists.transform(offers.bindings(), NodeWriter::binding))
                .addAllMirrors(Lists.transform(offers.mirrors(), NodeWriter::mirror))
                .addAllInterAsLinks(Lists.transform(offers.interAsLinks(), LinkWriter::interAsLink))
                .build();
    }

    private static Doc.LabelRange range(LabelBlock.Range range) {
        return Doc.LabelRange.newBuilder()
                .setStart(range.start())
                .setSize(range.size())
                .build();
    }

    private static Doc.FlexAlgo flexAlgo(FlexAlgo definition) {
        return Doc.FlexAlgo.newBuilder()
                .setAlgorithm(definition.algorithm())
                .setPriority(definition.priority())
                .setMetricType(definition.metricType())
                .addAllExcludeAny(definition.excludeAny())
                .addAllIncludeAny(definition.includeAny())
                .addAllIncludeAll(definition.includeAll())
                .addAllExcludeSrlgs(Lists.transform(definition.excludeSrlgs(), Long::intValue))
                .setPrefixMetric(definition.prefixMetric())
                .setUnsupported(text(definition.unsupported()))
                .setArea(definition.area().toString())
                .build();
    }

    private static Doc.ReachablePrefix reachable(ReachablePrefix route) {
        return Doc.ReachablePrefix.newBuilder()
                .setPrefix(route.prefix().toString())
                .setMetric((int) route.metric())
                .setArea(route.area().toString())
                .setType(Doc.ReachablePrefix.Type.valueOf(route.type().name()))
                .setExternalMetric((int) route.externalMetric())
                .setReadvertised(route.readvertised())
                .setAlgorithm(route.algorithm())
                .setForwardingAddress(text(route.forwardingAddress()))
                .build();
    }

    private static Doc.PrefixSid prefixSid(PrefixSid sid) {
        Doc.PrefixSid.Builder out = Doc.PrefixSid.newBuilder()
                .setPrefix(sid.prefix().toString())
                .setIndex((int) sid.index())
                .setAlgorithm(sid.algorithm())
                .setNoPhp(sid.lastHop() != PrefixSid.LastHop.POP)
                .setExplicitNull(sid.lastHop() == PrefixSid.LastHop.EXPLICIT_NULL)
                .setArea(sid.area().toString())
                .setReadvertised(sid.readvertised())
                .setMappedBy(text(sid.mappedBy()));
        ifKnown(sid.flexAlgoMetric(), out::setFlexAlgoMetric);
        if (sid.localLabel() != null) {
            out.setLabel(sid.localLabel().value());
        }
        return out.build();
    }

    private static Doc.Locator locator(Locator locator) {
        Doc.Locator.Builder out =
                Doc.Locator.newBuilder().setPrefix(locator.prefix().toString()).setAlgorithm(locator.algorithm());
        if (!locator.endSids().isEmpty()) {
            IpAddress first = locator.endSids().get(0).address();
            out.setEndSid(first.toString());
            if (!locator.endSids().equals(List.of(Srv6Sid.of(first)))) {
                locator.endSids().forEach(sid -> out.addEndSids(LinkWriter.srv6Sid(sid)));
            }
        }
        return out.build();
    }

    private static Doc.Binding binding(Binding binding) {
        Doc.Binding.Builder out = Doc.Binding.newBuilder()
                .setLabel(binding.label().value())
                .setFec(binding.fec().toString())
                .addAllEro(Lists.transform(binding.ero(), NodeWriter::hop))
                .addAllBackupEro(Lists.transform(binding.backupEro(), NodeWriter::hop))
                .setWeight(binding.weight());
        ifKnown(binding.metric(), out::setMetric);
        return out.build();
    }

    private static Doc.Binding.Hop hop(Binding.Hop hop) {
        Doc.Binding.Hop.Builder out = Doc.Binding.Hop.newBuilder()
                .setAddress(hop.address().toString())
                .setLoose(hop.loose());
        ifKnown(hop.interfaceId(), out::setInterfaceId);
        return out.build();
    }

    private static Doc.Mirror mirror(Mirror mirror) {
        if (mirror instanceof Mirror.Mpls mpls) {
            return Doc.Mirror.newBuilder()
                    .setLabel(mpls.label().value())
                    .setContext(mpls.context().toString())
                    .build();
        }
        Mirror.Srv6 srv6 = (Mirror.Srv6) mirror;
        return Doc.Mirror.newBuilder()
                .setSid(srv6.sid().toString())
                .setProtects(text(srv6.protects()))
                .addAllProtectedLocators(Lists.transform(srv6.protectedLocators(), Prefix::toString))
                .addAllProtectedSids(Lists.transform(srv6.protectedSids(), Prefix::toString))
                .build();
    }
}
