package dev.waymark.path.search;

import dev.waymark.path.igp.Fec;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Offer;
import dev.waymark.path.igp.PrefixLabels;
import dev.waymark.path.igp.Routes;
import dev.waymark.topology.Label;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.Topology;
import java.util.List;
import java.util.function.Supplier;

/** Where a Prefix-SID's label can be forwarded. */
final class LabelFunnel implements Funnel {
    private final Igp igp;
    private final Topology topology;
    private final PrefixLabels labels;
    private final Fec fec;
    private final Routes routes;
    private final PrefixLabels.Holders holders;
    private final List<Offer> offers;

    private LabelFunnel(Igp igp, Fec fec, PrefixLabels.Holders holders, List<Offer> offers) {
        this.igp = igp;
        this.fec = fec;
        topology = igp.topology();
        labels = igp.labels();
        routes = igp.routes(fec);
        this.holders = holders;
        this.offers = offers;
    }

    /** Looks up all but the routes once. */
    static Supplier<Funnel> supplier(Igp igp, Fec fec) {
        PrefixLabels.Holders holders = igp.labels().holders(fec);
        List<Offer> offers = igp.advertisements().offers(fec.prefix());
        return () -> new LabelFunnel(igp, fec, holders, offers);
    }

    @Override
    public Routes routes() {
        return routes;
    }

    @Override
    public boolean startsAt(int node) {
        return holders.include(node, routes) && (fec.index() < labels.srgbSize(node) || labels.hasSeveralSrgbs(node));
    }

    @Override
    public boolean crosses(int link) {
        int sender = topology.wiring().from(link);
        int receiver = topology.wiring().to(link);
        boolean delivered = routes.endsAt(receiver);
        if (labels.srgbSize(sender) == 0 || labels.srgbSize(receiver) == 0) {
            return topology.node(sender).ldp()
                    && topology.node(receiver).ldp()
                    && (delivered || labels.srgbSize(receiver) == 0 || startsAt(receiver));
        }
        if (delivered && !labels.hasSeveralSrgbs(receiver) && startsAt(receiver)) {
            // Whether the label is kept or popped, the owner copes.
            return true;
        }
        PrefixSid asked = igp.advertisements().neighboursSid(fec, offers, link);
        boolean labelEndsHere = asked != null && asked.lastHop() != PrefixSid.LastHop.KEEP;
        if (labelEndsHere || !labels.hasSeveralSrgbs(receiver)) {
            return labelEndsHere ? delivered : startsAt(receiver);
        }
        Label sent = labels.across(link, fec);
        return sent != null && fec.equals(labels.fecAt(receiver, sent));
    }
}
