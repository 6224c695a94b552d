package dev.waymark.path.query;

import dev.waymark.topology.address.Prefix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a name or address in a request stands for.
 *
 * @param nodes one router, or the owners of an anycast prefix, or none outside the topology
 * @param ipv6 the address family of traffic to it
 * @param outside the FEC of a binding, or the address of a peer, that the topology has no router for
 */
public record Endpoint(
        List<Integer> nodes,
        @Nullable Prefix anycast,
        boolean ipv6,
        @Nullable Prefix outside) {
    public Endpoint(List<Integer> nodes, @Nullable Prefix anycast, boolean ipv6) {
        this(nodes, anycast, ipv6, null);
    }

    /** Whether it stands for just this router. */
    public boolean is(int router) {
        return anycast == null && nodes.size() == 1 && nodes.get(0) == router;
    }
}
