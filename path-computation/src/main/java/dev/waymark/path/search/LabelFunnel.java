package dev.waymark.path.search;

import dev.waymark.path.igp.Fec;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Routes;
import dev.waymark.topology.Label;
import dev.waymark.topology.Node;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.Topology;
import java.util.BitSet;

/** Where a Prefix-SID's label can be forwarded. */
final class LabelFunnel implements Funnel {
    private final Igp igp;
    private final Topology topology;
    private final Fec fec;
    private final Routes routes;
    private final BitSet holders;

    LabelFunnel(Igp igp, Fec fec) {
        this.igp = igp;
        this.fec = fec;
        topology = igp.topology();
        routes = igp.routes(fec);
        holders = igp.labels().holders(fec);
    }

    @Override
    public Routes routes() {
        return routes;
    }

    @Override
    public boolean startsAt(int node) {
        return holders.get(node)
                && (fec.index() < topology.node(node).srgb().size()
                        || igp.labels().hasSeveralSrgbs(node));
    }

    @Override
    public boolean crosses(int link) {
        int receiver = topology.wiring().to(link);
        Node from = topology.node(topology.wiring().from(link));
        Node to = topology.node(receiver);
        boolean delivered = routes.endsAt(receiver);
        if (from.srgb().isEmpty() || to.srgb().isEmpty()) {
            return from.ldp() && to.ldp() && (delivered || to.srgb().isEmpty() || startsAt(receiver));
        }
        PrefixSid asked = igp.advertisements().neighboursSid(fec, link);
        boolean labelEndsHere = asked != null && asked.lastHop() != PrefixSid.LastHop.KEEP;
        if (labelEndsHere || !igp.labels().hasSeveralSrgbs(receiver)) {
            return labelEndsHere ? delivered : startsAt(receiver);
        }
        Label sent = igp.labels().across(link, fec);
        return sent != null && fec.equals(igp.labels().fecAt(receiver, sent));
    }
}
