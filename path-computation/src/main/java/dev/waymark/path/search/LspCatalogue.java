package dev.waymark.path.search;

import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Lsp;
import dev.waymark.path.query.Query;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** The bindings and peering SIDs that one query can use. */
final class LspCatalogue {
    private final Igp igp;
    private final Topology topology;
    private final Query query;
    private final LspCosts costs;
    private final BitSet closedLinks;

    LspCatalogue(Igp igp, Query query, LspCosts costs, BitSet closedLinks) {
        this.igp = igp;
        this.query = query;
        this.costs = costs;
        this.closedLinks = closedLinks;
        topology = igp.topology();
    }

    List<Arrival> endingAt(int node, boolean last) {
        return arrivals(igp.lsps().endingAt(node), last);
    }

    List<Arrival> leavingFor(Prefix fec) {
        return arrivals(igp.lsps().leavingFor(fec), true);
    }

    private List<Arrival> arrivals(List<Lsp> lsps, boolean last) {
        if (lsps.isEmpty() || !query.sids().bindings()) {
            return List.of();
        }
        List<Arrival> arrivals = new ArrayList<>();
        for (Lsp lsp : lsps.stream()
                .sorted(Comparator.comparingInt(LspCatalogue::rank))
                .toList()) {
            if (carriesTheTraffic(lsp, last) && ownsItsLabel(lsp)) {
                costs.within(lsp, query, closedLinks)
                        .ifPresent(cost -> arrivals.add(new Arrival(
                                List.of(lsp.owner()), null, List.of(), cost, null, start -> lsp.toSegment(topology))));
            }
        }
        return arrivals;
    }

    private static int rank(Lsp lsp) {
        return Bundles.rank(lsp.isPeering() ? lsp.peeringSids().get(0).flags() : SidFlags.NONE);
    }

    /** A peering SID is chosen as an Adj-SID is. An LSP carries labels of either family, but only the payload of its own. */
    private boolean carriesTheTraffic(Lsp lsp, boolean last) {
        boolean ipv6 = query.to().ipv6();
        if (lsp.isPeering()) {
            return lsp.peeringSids().stream().anyMatch(sid -> sid.ipv6() == ipv6)
                    && lsp.peeringSids().stream().allMatch(sid -> query.sids().permits(sid.flags()));
        }
        return !last || lsp.fecs().get(0).ipv6() == ipv6;
    }

    private boolean ownsItsLabel(Lsp lsp) {
        return MplsCatalogue.isLocalLabel(igp, lsp.owner(), lsp.label())
                && Arrays.stream(topology.wiring().out(lsp.owner()))
                        .allMatch(link -> topology.link(link).adjSids().stream()
                                .noneMatch(sid -> sid.label().equals(lsp.label())));
    }
}
