package dev.waymark.igp.isis;

import dev.waymark.topology.Area;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Label;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.MplsFamilies;
import dev.waymark.topology.Offers;
import dev.waymark.wire.FlexAlgoBuilder;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Msds;
import dev.waymark.wire.Slice;
import dev.waymark.wire.SrCapabilities;
import dev.waymark.wire.Tlv;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The sub-TLVs of a router's own TLVs 242. Of one that repeats the first counts (RFC 8667 section 3), but MSDs add up. */
final class RouterCapabilities {
    private static final int SR_CAPABILITIES = 2;
    private static final int SR_ALGORITHMS = 19;
    private static final int SR_LOCAL_BLOCK = 22;
    private static final int NODE_MSD = 23;
    private static final int SRMS_PREFERENCE = 24;
    private static final int SRV6_CAPABILITIES = 25;
    private static final int FLEX_ALGO_DEFINITION = 26;
    private static final int SID_LABEL = 1;

    private static final int DRAFT_SRV6 = 0x20;

    private final NodeTlvs tlvs;
    private final Msds msds = new Msds();
    private final Map<Integer, FlexAlgoBuilder> definitions = new TreeMap<>();
    private @Nullable LabelBlock srgb;
    private @Nullable LabelBlock srlb;
    private @Nullable List<Integer> algorithms;
    private @Nullable Integer mappingPreference;
    private MplsFamilies families = MplsFamilies.BOTH;
    private boolean srv6;

    RouterCapabilities(NodeTlvs tlvs, Identity identity) {
        this.tlvs = tlvs;
        tlvs.each(TlvType.ROUTER_CAPABILITY, value -> {
            Identity.Capability header = Identity.Capability.read(value, tlvs);
            if (header.source() == null) {
                tlvs.ignore("it has router ID 0.0.0.0 and no IPv6 TE router ID (RFC 7981 section 3)");
            } else if (identity.owns(header)) {
                tlvs.eachSub(value, (type, sub) -> read(type, sub, header.domainWide()));
            }
        });
    }

    private void read(int type, Slice value, boolean domainWide) throws MalformedException {
        if (!value.hasMore()) {
            return; // routers send empty ones
        }
        switch (type) {
            case SR_CAPABILITIES -> srgb = srgb == null ? globalBlock(value) : srgb;
            case SR_LOCAL_BLOCK -> {
                value.skip(1);
                srlb = srlb == null ? ranges(value) : srlb;
            }
            case SR_ALGORITHMS -> algorithms = algorithms == null ? SrCapabilities.algorithms(value) : algorithms;
            case NODE_MSD -> msds.add(value);
            case SRMS_PREFERENCE ->
                mappingPreference = Objects.requireNonNullElse(
                        mappingPreference, value.exactly(1).u8());
            case SRV6_CAPABILITIES -> srv6 = true;
            case FLEX_ALGO_DEFINITION -> define(value, domainWide);
            default -> {}
        }
    }

    private LabelBlock globalBlock(Slice value) throws MalformedException {
        int flags = value.u8();
        LabelBlock block = ranges(value);
        if ((flags & DRAFT_SRV6) != 0) {
            tlvs.report(
                    Finding.Code.DRAFT_ENCODING,
                    "the H flag is from a draft of RFC 8667",
                    "SRv6 support is read from locators instead");
        }
        families = SrCapabilities.families(flags);
        return SrCapabilities.inUse(block, flags, tlvs::ignore);
    }

    /** One damaged range loses the whole block, since it would shift the indexes of those after it. */
    private static LabelBlock ranges(Slice value) throws MalformedException {
        List<LabelBlock.Range> ranges = new ArrayList<>();
        while (value.hasMore()) {
            int size = value.u24();
            Tlv first = Tlv.readIsis(value);
            if (first.type() != SID_LABEL) {
                throw new MalformedException("a range has sub-TLV " + first.type() + " in place of its first label");
            }
            ranges.add(new LabelBlock.Range(SrCapabilities.firstLabel(first.value()), size));
        }
        return new LabelBlock(ranges);
    }

    private void define(Slice value, boolean domainWide) throws MalformedException {
        if (domainWide) {
            tlvs.ignore("a Flex-Algo definition must not have the S flag set (RFC 9350 section 5.1)");
            return;
        }
        FlexAlgoBuilder definition = FlexAlgoBuilder.read(value, Tlv::readIsis);
        definitions.merge(definition.algorithm(), definition, FlexAlgoBuilder::continuedBy);
    }

    /** The label of an index in the router's own SRGB, which a finding says if there is none. */
    @Nullable
    Label label(long index) {
        Label label = srgb == null || srgb.defect().isPresent() ? null : srgb.label(index);
        if (label == null) {
            tlvs.report(Finding.Code.INDEX_OUTSIDE_SRGB, "the router has no label for index " + index, "it is ignored");
        }
        return label;
    }

    /** An SR router that lists no algorithms has only algorithm 0 (RFC 8667 section 3.2). */
    Capabilities build(Msds ofLinks) {
        msds.orElse(ofLinks);
        List<Integer> implied = srgb != null || srv6 ? List.of(0) : List.of();
        return new Capabilities(
                Objects.requireNonNullElse(srgb, LabelBlock.NONE),
                families,
                Objects.requireNonNullElse(srlb, LabelBlock.NONE),
                msds.get(Msds.BASE_MPLS),
                msds.srv6(),
                Objects.requireNonNullElse(algorithms, implied));
    }

    /** A definition holds in every topology (RFC 9350 section 5.3). */
    void addTo(Offers.Builder offers, Area area) {
        definitions.values().forEach(definition -> offers.add(definition.build(area)));
    }

    @Nullable
    Integer mappingPreference() {
        return mappingPreference;
    }
}
