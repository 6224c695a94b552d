package dev.waymark.controller.policy;

import dev.waymark.path.PathEngine;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;

/**
 * What a router knows a policy by (RFC 9256 section 2.1). A name that the topology lacks stands as it was written.
 *
 * @param endpoint the address that the request gives, or else the named router's ID, or else its name
 */
record Identity(String headend, int color, String endpoint) {
    static Identity of(Intent intent, PathEngine engine) {
        return new Identity(
                engine.nodeName(intent.from()).orElse(intent.from()),
                intent.policy().getColor(),
                endpoint(intent.to(), engine));
    }

    /** Whether a headend or endpoint, as a policy writes it, means the same on two snapshots. */
    static boolean readsAlike(String end, PathEngine one, PathEngine other) {
        return one.nodeName(end).equals(other.nodeName(end))
                && endpoint(end, one).equals(endpoint(end, other));
    }

    private static String endpoint(String to, PathEngine engine) {
        return IpAddress.tryParse(to)
                .map(IpAddress::toString)
                .or(() -> engine.nodeName(to).map(name -> routerIdOrName(name, engine.topology())))
                .orElse(to);
    }

    private static String routerIdOrName(String name, Topology topology) {
        IpAddress routerId = topology.node(topology.wiring().position(name)).routerId();
        return routerId == null ? name : routerId.toString();
    }

    @Override
    public String toString() {
        return "headend " + headend + ", color " + Integer.toUnsignedString(color) + " and endpoint " + endpoint;
    }
}
