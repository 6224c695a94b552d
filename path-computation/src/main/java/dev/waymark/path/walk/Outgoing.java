package dev.waymark.path.walk;

import dev.waymark.path.igp.Fec;
import dev.waymark.path.igp.Igp;
import dev.waymark.topology.Label;
import dev.waymark.topology.Node;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.Topology;

/** What a router puts in place of a Prefix-SID's label on one link (RFC 8660 section 2.10.1, RFC 8661 section 3). */
public sealed interface Outgoing {
    /** A label; implicit null to pop. */
    record Swap(Label label) implements Outgoing {}

    /** The neighbour's LDP label for the prefix, which the IGP does not tell. */
    record Ldp() implements Outgoing {}

    /** The neighbour has no label for the prefix. */
    record Unlabelled() implements Outgoing {}

    static Outgoing on(Igp igp, Fec fec, int link) {
        Topology topology = igp.topology();
        Node router = topology.node(topology.wiring().from(link));
        Node neighbour = topology.node(topology.wiring().to(link));
        if (router.srgb().isEmpty() || neighbour.srgb().isEmpty()) {
            return router.ldp() && neighbour.ldp() ? new Ldp() : new Unlabelled();
        }
        PrefixSid advertised = igp.advertisements().neighboursSid(fec, link);
        Label label = switch (advertised == null ? PrefixSid.LastHop.KEEP : advertised.lastHop()) {
            case POP -> Label.IMPLICIT_NULL;
            case EXPLICIT_NULL -> fec.prefix().ipv6() ? Label.IPV6_EXPLICIT_NULL : Label.IPV4_EXPLICIT_NULL;
            case KEEP ->
                neighbour.capabilities().families().include(fec.prefix())
                        ? igp.labels().across(link, fec)
                        : null;
        };
        return label == null ? new Unlabelled() : new Swap(label);
    }
}
