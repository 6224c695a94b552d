package dev.waymark.bgp.linkstate;

import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.wire.LinkIds;
import dev.waymark.wire.OspfRoutes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One Link-State NLRI (RFC 9552 section 5.2).
 *
 * @param topologies empty where it has no MT-ID
 */
record Nlri(Protocol protocol, long instance, NodeDescriptor local, List<Integer> topologies, Subject subject) {
    static final int MT_ID_MASK = 0x0fff;

    /** What an NLRI is about, as its descriptors say. */
    sealed interface Subject {}

    record OfNode() implements Subject {}

    record OfLink(NodeDescriptor remote, LinkIds ids) implements Subject {}

    /** Outside OSPF, and where OSPF's is not given, the type is intra-area. */
    record OfPrefix(Prefix prefix, RouteType type) implements Subject {}

    record OfSid(IpAddress sid) implements Subject {}

    Origin.Key origin() {
        return new Origin.Key(protocol, new Domain(instance, local.as(), local.producer()), local.vertex());
    }

    /** Null for what comes from OSPF's LSAs of AS scope. A link or internal route that names no area is taken for the backbone's. */
    @Nullable
    Area area() {
        Integer area = local.area();
        if (area != null || protocol.isIsis() || protocol == Protocol.BGP) {
            return protocol.area(area == null ? 0 : area);
        }
        boolean ofArea = subject instanceof OfLink
                || (subject instanceof OfPrefix route && !OspfRoutes.isExternal(route.type()));
        return ofArea ? protocol.area(0) : null;
    }

    Finding finding(Finding.Code code, String problem, String action) {
        String object = "node " + local.name(protocol);
        if (subject instanceof OfLink link) {
            object = "link to " + link.remote.name(protocol);
        } else if (subject instanceof OfPrefix route) {
            object = "prefix " + route.prefix;
        } else if (subject instanceof OfSid sid) {
            object = "SID " + sid.sid;
        }
        return new Finding(code, protocol.name(local.router()), "BGP-LS " + object, problem, action);
    }
}
