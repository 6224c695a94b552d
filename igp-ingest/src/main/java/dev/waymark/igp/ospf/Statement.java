package dev.waymark.igp.ospf;

import dev.waymark.igp.ospf.LsaType.Scope;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Mirror;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.TeAttributes;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.SidMapping;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.FlexAlgoBuilder;
import dev.waymark.wire.Msds;
import dev.waymark.wire.SidValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing that an LSA says, in terms that are the same for both versions of OSPF. */
sealed interface Statement {
    /** Where a link or route is read from. Where several speak of the same thing, the first of these counts. */
    enum Form {
        FIXED,
        EXTENDED,
        LOCATOR
    }

    /**
     * The head of a router LSA.
     *
     * @param hearsExternals false in a stub area or NSSA
     */
    record Role(Form form, boolean areaBorder, boolean asBoundary, boolean hearsExternals, boolean refusesTransit)
            implements Statement {}

    /**
     * What names one of a router's links in all of its LSAs.
     *
     * @param local the interface's address or index in OSPFv2, and its ID in OSPFv3
     */
    record LinkId(Vertex neighbour, long local) {}

    record RouterLink(Form form, LinkId id, LinkEnds ends, int topology, long metric) implements Statement {}

    /**
     * The sub-TLVs of an Extended Link TLV or Router-Link TLV.
     *
     * @param policy the attributes that are meant for SR Policy
     */
    record LinkDetail(
            LinkId id, LinkEnds ends, List<LinkSid> sids, TeAttributes policy, TeAttributes flexAlgo, Msds msds)
            implements Statement {}

    /** A TE LSA's link, with all of its interface's addresses; {@code ends} has the first. */
    record TeLink(Vertex neighbour, List<IpAddress> addresses, LinkEnds ends, TeAttributes te) implements Statement {}

    record Network(Form form, Vertex.Lan lan, List<Vertex.Router> members) implements Statement {}

    record NetworkPrefix(Form form, Vertex.Lan lan, Prefix prefix) implements Statement {}

    /** A route, with an external one's forwarding address unless that is zero. */
    record Route(
            Form form,
            Prefix prefix,
            RouteType type,
            int topology,
            long metric,
            @Nullable IpAddress forwarding,
            int algorithm)
            implements Statement {}

    record AsbrSummary(Form form, long asbr, int topology, long metric) implements Statement {}

    /** A prefix's SIDs. It is {@code attached} if an area border router has it itself, in another area. */
    record PrefixDetail(Prefix prefix, boolean attached, List<PrefixSubTlvs.Sid> sids) implements Statement {}

    record Mapping(int topology, SidMapping range) implements Statement {}

    record Bound(Prefix fec, SidValue sid, BindingTlv tlv) implements Statement {}

    record OwnLocator(Locator locator, List<Mirror> mirrors) implements Statement {}

    record Name(String hostname) implements Statement {}

    record Algorithms(List<Integer> algorithms) implements Statement {}

    record Srgb(LabelBlock block) implements Statement {}

    record Srlb(LabelBlock block) implements Statement {}

    record MappingPreference(Scope scope, int preference) implements Statement {}

    record NodeMsds(Msds msds) implements Statement {}

    record Definition(FlexAlgoBuilder definition) implements Statement {}
}
