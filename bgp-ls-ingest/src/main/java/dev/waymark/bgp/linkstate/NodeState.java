package dev.waymark.bgp.linkstate;

import dev.waymark.topology.Capabilities;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.MplsFamilies;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.FlexAlgoBuilder;
import dev.waymark.wire.HostName;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Msds;
import dev.waymark.wire.Slice;
import dev.waymark.wire.SrCapabilities;
import dev.waymark.wire.Tlv;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A node's attributes. Of one that repeats the first counts, but MSDs, topologies and router IDs add up. */
final class NodeState implements State {
    private static final int OVERLOAD = 0x80;
    private static final int ATTACHED = 0x40;
    private static final int OSPFV3_FORWARDS = 0x0c;
    private static final int MT_OVERLOAD = 0x8000;
    private static final int MT_ATTACHED = 0x4000;

    /** In the order of the IGPs' sub-TLV types, which start at 1. */
    private static final List<Integer> DEFINITION_TYPES = List.of(
            TlvType.EXCLUDE_ANY,
            TlvType.INCLUDE_ANY,
            TlvType.INCLUDE_ALL,
            TlvType.DEFINITION_FLAGS,
            TlvType.EXCLUDE_SRLG);

    private final Protocol protocol;
    private final boolean known;
    private final Map<Integer, Integer> topologies = new HashMap<>();
    private final List<IpAddress> routerIds = new ArrayList<>(1);
    private final Msds msds = new Msds();
    private final Map<Integer, FlexAlgoBuilder> definitions = new TreeMap<>();
    private @Nullable Integer flags;
    private @Nullable String name;
    private @Nullable LabelBlock srgb;
    private @Nullable LabelBlock srlb;
    private @Nullable Integer mappingPreference;
    private List<Integer> algorithms = List.of();
    private MplsFamilies families = MplsFamilies.BOTH;
    private boolean srv6;

    NodeState(Slice attribute, Reading reading) {
        protocol = reading.protocol();
        known = attribute.hasMore();
        reading.each(attribute, (type, value) -> read(type, value, reading));
    }

    /** Of a router that has no node NLRI. */
    NodeState(Protocol protocol) {
        this.protocol = protocol;
        known = false;
    }

    private void read(int type, Slice value, Reading reading) throws MalformedException {
        switch (type) {
            case TlvType.NODE_FLAGS -> flags = Objects.requireNonNullElse(flags, value.u8());
            case TlvType.NODE_NAME -> name = name == null ? HostName.read(value) : name;
            case TlvType.LOCAL_IPV4_ROUTER_ID -> routerIds.add(value.exactly(4).ipv4());
            case TlvType.LOCAL_IPV6_ROUTER_ID -> routerIds.add(value.exactly(16).ipv6());
            case TlvType.NODE_MSD -> msds.add(value);
            case TlvType.SR_CAPABILITIES -> srgb = srgb == null ? globalBlock(value, reading) : srgb;
            case TlvType.SR_LOCAL_BLOCK -> srlb = srlb == null ? block(value, reading) : srlb;
            case TlvType.SR_ALGORITHMS ->
                algorithms = algorithms.isEmpty() ? SrCapabilities.algorithms(value) : algorithms;
            case TlvType.SRMS_PREFERENCE ->
                mappingPreference = Objects.requireNonNullElse(
                        mappingPreference, value.exactly(1).u8());
            case TlvType.SRV6_CAPABILITIES -> srv6 = true;
            case TlvType.FLEX_ALGO_DEFINITION -> {
                FlexAlgoBuilder definition = FlexAlgoBuilder.read(value, in -> asInIgp(reading.next(in)));
                definitions.merge(
                        definition.algorithm(),
                        definition,
                        (first, later) -> protocol.isIsis() ? first.continuedBy(later) : first);
            }
            case TlvType.MULTI_TOPOLOGY -> {
                while (value.hasMore()) {
                    int entry = value.u16();
                    topologies.putIfAbsent(entry & Nlri.MT_ID_MASK, entry);
                }
            }
            default -> {}
        }
    }

    /** Any other sub-TLV, such as the one that says that the producer has left some out, makes the definition unsupported. */
    private static Tlv asInIgp(Tlv sub) {
        int igpType = DEFINITION_TYPES.indexOf(sub.type()) + 1;
        return igpType > 0 || sub.type() <= DEFINITION_TYPES.size() ? new Tlv(igpType, sub.value()) : sub;
    }

    private LabelBlock globalBlock(Slice value, Reading reading) throws MalformedException {
        int bits = value.peek(0);
        LabelBlock block = block(value, reading);
        if (!protocol.isIsis()) {
            return block;
        }
        families = SrCapabilities.families(bits);
        return SrCapabilities.inUse(block, bits, reading::ignore);
    }

    /** One damaged range loses the whole block, since it would shift the indexes of those after it. */
    private static LabelBlock block(Slice value, Reading reading) throws MalformedException {
        value.skip(2);
        List<LabelBlock.Range> ranges = new ArrayList<>(1);
        while (value.hasMore()) {
            int size = value.u24();
            Tlv first = reading.next(value);
            if (first.type() != TlvType.SID_LABEL) {
                throw new MalformedException("a range has sub-TLV " + first.type() + " in place of its first label");
            }
            ranges.add(new LabelBlock.Range(SrCapabilities.firstLabel(first.value()), size));
        }
        return new LabelBlock(ranges);
    }

    /** Whether it has an attribute at all. */
    boolean known() {
        return known;
    }

    @Nullable
    String name() {
        return name;
    }

    List<IpAddress> routerIds() {
        return routerIds;
    }

    Set<Integer> topologies() {
        return topologies.keySet();
    }

    Collection<FlexAlgoBuilder> definitions() {
        return definitions.values();
    }

    @Nullable
    Integer mappingPreference() {
        return mappingPreference;
    }

    /** In OSPFv3 also where the R or V6 bit is clear (RFC 5340 section A.2). */
    boolean overload(int topology) {
        boolean forwards = protocol != Protocol.OSPFV3 || flags == null || (flags & OSPFV3_FORWARDS) == OSPFV3_FORWARDS;
        return has(topology, OVERLOAD, MT_OVERLOAD) || !forwards;
    }

    boolean attached(int topology) {
        return has(topology, ATTACHED, MT_ATTACHED);
    }

    /** In IS-IS each further topology has bits of its own (RFC 5120 section 7.1). */
    private boolean has(int topology, int nodeFlag, int topologyFlag) {
        Integer entry = topology == 0 || !protocol.isIsis() ? null : topologies.get(topology);
        return entry != null ? (entry & topologyFlag) != 0 : flags != null && (flags & nodeFlag) != 0;
    }

    /** False for an OSPF router that is known to list no algorithms (RFC 8665 section 3.1). */
    boolean maySendLabels() {
        return protocol.isIsis() || !known || !algorithms.isEmpty();
    }

    boolean hasLabelBlocks() {
        return srgb != null || srlb != null;
    }

    /** An IS-IS router that does SR and lists no algorithms has only algorithm 0 (RFC 8667 section 3.2). */
    Capabilities capabilities(Msds ofLinks) {
        Msds all = new Msds().orElse(msds).orElse(ofLinks);
        boolean implied = algorithms.isEmpty() && protocol.isIsis() && (srgb != null || srv6);
        return new Capabilities(
                srgb != null && maySendLabels() ? srgb : LabelBlock.NONE,
                families,
                srlb != null && maySendLabels() ? srlb : LabelBlock.NONE,
                all.get(Msds.BASE_MPLS),
                all.srv6(),
                implied ? List.of(0) : algorithms);
    }
}
