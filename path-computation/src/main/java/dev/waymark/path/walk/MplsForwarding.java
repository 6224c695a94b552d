package dev.waymark.path.walk;

import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.igp.Fec;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Lsp;
import dev.waymark.path.igp.Routes;
import dev.waymark.topology.Label;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import java.util.ArrayList;
import java.util.List;

/** Label switching, one table lookup at a time. */
final class MplsForwarding implements Forwarding<MplsForwarding.Top> {
    sealed interface Top {}

    private record Known(Label label) implements Top {}

    /** An LDP label, known only by what it is bound to. */
    private record LdpLabel(Fec fec) implements Top {}

    /** What becomes of an ECMP branch whose next hop has no label. */
    interface Loss {
        void on(int link, String reason) throws Dropped;
    }

    private final Igp igp;
    private final Loss loss;
    private final Topology topology;

    MplsForwarding(Igp igp) {
        this(igp, (link, reason) -> {
            throw new Dropped(reason);
        });
    }

    /** Where the loss returns, the router's other branches go on, and it may have none. */
    MplsForwarding(Igp igp, Loss loss) {
        this.loss = loss;
        this.igp = igp;
        topology = igp.topology();
    }

    @Override
    public Top read(Segment segment) {
        return new Known(new Label(segment.getLabel()));
    }

    @Override
    public void write(Top top, NextHop.Builder wire) {
        if (top instanceof Known known) {
            wire.addLabels(known.label.value());
        } else if (top instanceof LdpLabel ldp) {
            wire.setLdpFec(ldp.fec.prefix().toString());
        }
    }

    @Override
    public List<Move<Top>> forward(int node, Top top) throws Dropped {
        return top instanceof Known known ? lookUp(node, known.label) : stitch(node, ((LdpLabel) top).fec);
    }

    private List<Move<Top>> lookUp(int node, Label label) throws Dropped {
        if (label.equals(Label.IPV4_EXPLICIT_NULL) || label.equals(Label.IPV6_EXPLICIT_NULL)) {
            return List.of(new Move<>(NO_LINK, null));
        }
        Node router = topology.node(node);
        Fec fec = igp.labels().fecAt(node, label);
        if (fec != null) {
            return swap(node, fec);
        }
        List<Move<Top>> moves = new ArrayList<>(1);
        for (int link : topology.wiring().out(node)) {
            if (topology.link(link).adjSids().stream()
                    .anyMatch(sid -> sid.label().equals(label))) {
                moves.add(new Move<>(link, null));
            }
        }
        Lsp lsp = igp.lsps().at(node, label);
        if (lsp != null && (moves.isEmpty() || lsp.isPeering())) {
            if (lsp.defect().isPresent()) {
                throw new Dropped(lsp.describe(topology) + " has no known way: "
                        + lsp.defect().get());
            }
            // A peering SID towards a neighbour that has the label as an Adj-SID is that same link, seen from BGP.
            if (moves.stream().noneMatch(move -> topology.wiring().to(move.link()) == lsp.tail())) {
                moves.add(new Move<>(NO_LINK, null, lsp));
            }
        }
        if (moves.isEmpty() || router.srgb().isEmpty()) {
            throw new Dropped(router.name() + " has no entry for label " + label);
        }
        return moves;
    }

    /** An SR router that gets an LDP label goes on with its own label for the prefix. */
    private List<Move<Top>> stitch(int node, Fec fec) throws Dropped {
        Node router = topology.node(node);
        if (!router.srgb().isEmpty()
                && !igp.routes(fec).endsAt(node)
                && (igp.labels().at(node, fec) == null
                        || !igp.labels().holders(fec).include(node, igp.routes(fec)))) {
            throw new Dropped(router.name() + " has no SR label for " + fec.prefix());
        }
        return swap(node, fec);
    }

    private List<Move<Top>> swap(int node, Fec fec) throws Dropped {
        Routes routes = igp.routes(fec);
        if (routes.endsAt(node)) {
            return List.of(new Move<>(NO_LINK, null));
        }
        List<Move<Top>> moves = new ArrayList<>(2);
        int[] nextHops = routes.nextHops(node);
        for (int link : nextHops) {
            Outgoing outgoing = Outgoing.on(igp, fec, link);
            if (outgoing instanceof Outgoing.Swap swap) {
                moves.add(new Move<>(link, swap.label().equals(Label.IMPLICIT_NULL) ? null : new Known(swap.label())));
            } else if (outgoing instanceof Outgoing.Ldp) {
                moves.add(new Move<>(link, new LdpLabel(fec)));
            } else {
                loss.on(link, topology.link(link).to() + " has no label for " + fec.prefix());
            }
        }
        if (nextHops.length == 0) {
            throw new Dropped(topology.node(node).name() + " has no route to " + fec.prefix());
        }
        return moves;
    }
}
