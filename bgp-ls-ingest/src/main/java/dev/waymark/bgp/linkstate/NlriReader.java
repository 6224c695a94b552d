package dev.waymark.bgp.linkstate;

import dev.waymark.topology.Finding;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.wire.LinkIds;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.OspfRoutes;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Tlv;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the descriptors of one NLRI. Of one that repeats the first counts, and unknown ones only tell NLRIs apart. */
final class NlriReader {
    private static final int NODE = 1;
    private static final int LINK = 2;
    private static final int IPV4_PREFIX = 3;
    private static final int IPV6_PREFIX = 4;
    private static final int SRV6_SID = 6;
    private static final Set<Integer> TYPES = Set.of(NODE, LINK, IPV4_PREFIX, IPV6_PREFIX, SRV6_SID);

    private final int type;
    private final Protocol protocol;
    private final LinkIds ids = new LinkIds();
    private List<Integer> topologies = List.of();
    private int routeType = 1;
    private @Nullable NodeDescriptor local;
    private @Nullable NodeDescriptor remote;
    private @Nullable Prefix prefix;
    private @Nullable IpAddress sid;

    private NlriReader(int type, Protocol protocol) {
        this.type = type;
        this.protocol = protocol;
    }

    /**
     * Null for one that is well formed but of no use, which {@code findings} is told.
     *
     * @throws MalformedException where RFC 9552 section 8.2.2 has it discarded, or a descriptor cannot be read
     */
    static @Nullable Nlri read(Tlv nlri, Consumer<Finding> findings) throws MalformedException {
        Slice value = nlri.value().copy();
        if (!TYPES.contains(nlri.type())) {
            findings.accept(unsupported("type " + nlri.type()));
            return null;
        }
        int protocolId = value.u8();
        long instance = value.number(8);
        Protocol protocol = Protocol.of(protocolId);
        if (protocol == null) {
            findings.accept(unsupported("protocol ID " + protocolId));
            return null;
        }
        NlriReader reader = new NlriReader(nlri.type(), protocol);
        reader.descriptors(value);
        NodeDescriptor local = reader.local;
        Nlri.Subject subject = reader.subject();
        if (local == null || subject == null) {
            findings.accept(new Finding(
                    Finding.Code.IGNORED_ADVERTISEMENT,
                    local == null ? "" : protocol.name(local.router()),
                    describe(nlri),
                    "its descriptors do not say what it is about",
                    "it is ignored"));
            return null;
        }
        return new Nlri(protocol, instance, local, reader.topologies, subject);
    }

    /** For one that has been read before, and was of use. */
    static Nlri readAgain(byte[] nlri) {
        try {
            return Objects.requireNonNull(read(Tlv.readBgpLs(Slice.of(nlri)), finding -> {}));
        } catch (MalformedException e) {
            throw new IllegalStateException("an NLRI that is held is well formed", e);
        }
    }

    static String describe(Tlv nlri) {
        return "BGP-LS "
                + switch (nlri.type()) {
                    case NODE -> "node";
                    case LINK -> "link";
                    case SRV6_SID -> "SRv6 SID";
                    default -> "prefix";
                }
                + " NLRI";
    }

    private static Finding unsupported(String kind) {
        return new Finding(
                Finding.Code.UNSUPPORTED, "", "BGP-LS NLRIs of " + kind, "they are not read", "they are left out");
    }

    private void descriptors(Slice in) throws MalformedException {
        for (int previous = -1; in.hasMore(); ) {
            Tlv tlv = Tlv.readBgpLs(in);
            if (tlv.type() < previous) {
                throw new MalformedException("TLV " + tlv.type() + " comes after " + previous);
            }
            try {
                if (tlv.type() > previous) {
                    descriptor(tlv.type(), tlv.value());
                }
            } catch (MalformedException e) {
                throw new MalformedException("TLV " + tlv.type() + ": " + e.getMessage());
            }
            previous = tlv.type();
        }
    }

    private void descriptor(int tlv, Slice value) throws MalformedException {
        switch (tlv) {
            case TlvType.LOCAL_NODE -> local = NodeDescriptor.read(protocol, value);
            case TlvType.REMOTE_NODE -> remote = NodeDescriptor.read(protocol, value);
            case TlvType.MULTI_TOPOLOGY -> topologies = topologies(value);
            case TlvType.OSPF_ROUTE_TYPE ->
                routeType = protocol.isIsis() ? 1 : Math.max(1, value.exactly(1).u8());
            case TlvType.IP_REACHABILITY -> prefix = value.prefix(type == IPV6_PREFIX, value.u8(), 1);
            case TlvType.SRV6_SID -> sid = value.exactly(16).ipv6();
            default -> identify(ids, tlv, value);
        }
    }

    /** Takes any TLV of a link, and passes over those that do not tell it from its parallels. */
    static void identify(LinkIds ids, int tlv, Slice value) throws MalformedException {
        switch (tlv) {
            case TlvType.LINK_IDENTIFIERS -> ids.identifiers(value.exactly(8).u32(), value.u32());
            case TlvType.IPV4_INTERFACE -> ids.localAddress(value.exactly(4).ipv4());
            case TlvType.IPV4_NEIGHBOUR -> ids.remoteAddress(value.exactly(4).ipv4());
            case TlvType.IPV6_INTERFACE -> ids.localAddress(value.exactly(16).ipv6());
            case TlvType.IPV6_NEIGHBOUR -> ids.remoteAddress(value.exactly(16).ipv6());
            default -> {}
        }
    }

    private static List<Integer> topologies(Slice value) throws MalformedException {
        List<Integer> topologies = new ArrayList<>(1);
        while (value.hasMore()) {
            topologies.add(value.u16() & Nlri.MT_ID_MASK);
        }
        return List.copyOf(topologies);
    }

    private Nlri.@Nullable Subject subject() {
        return switch (type) {
            case NODE -> new Nlri.OfNode();
            case LINK -> remote == null ? null : new Nlri.OfLink(remote, ids);
            case SRV6_SID -> sid == null ? null : new Nlri.OfSid(sid);
            default ->
                prefix == null || routeType > OspfRoutes.TYPES.size()
                        ? null
                        : new Nlri.OfPrefix(prefix, OspfRoutes.TYPES.get(routeType - 1));
        };
    }
}
