package dev.waymark.path.search;

import com.google.common.collect.Iterables;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.igp.Fec;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Lsp;
import dev.waymark.path.query.Ending;
import dev.waymark.path.query.SidChoice;
import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Label;
import dev.waymark.topology.Link;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Topology;
import dev.waymark.topology.Wiring;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Prefix-SIDs of one algorithm and Adj-SIDs, for traffic of one address family. */
final class MplsCatalogue implements Catalogue {
    private final Igp igp;
    private final Topology topology;
    private final Wiring wiring;
    private final SidChoice choice;
    private final boolean ipv6;

    MplsCatalogue(Igp igp, SidChoice choice, boolean ipv6) {
        this.choice = choice;
        this.igp = igp;
        this.ipv6 = ipv6;
        topology = igp.topology();
        wiring = topology.wiring();
    }

    @Override
    public List<Arrival> nodeSegmentsTo(int node, boolean last) {
        Set<Fec> sameFamily = new LinkedHashSet<>();
        Set<Fec> otherFamily = new LinkedHashSet<>();
        for (PrefixSid sid : topology.node(node).offers().prefixSids()) {
            if (isSegment(sid) && igp.advertisements().owners(sid.prefix()).equals(List.of(node))) {
                (sid.prefix().ipv6() == ipv6 ? sameFamily : otherFamily).add(Fec.of(sid));
            }
        }
        // Only the last label exposes the payload, so before it a SID of the other family will do.
        List<Arrival> arrivals = new ArrayList<>(1);
        for (Fec fec : last ? sameFamily : Iterables.concat(sameFamily, otherFamily)) {
            arrivals.add(arrival(
                    fec,
                    List.of(node),
                    segment -> segment.setNode(topology.node(node).name())));
        }
        return arrivals;
    }

    @Override
    public List<Arrival> anycastSegmentsTo(Prefix prefix) {
        List<Integer> owners = igp.advertisements().owners(prefix);
        return igp.advertisements().offers(prefix).stream()
                .flatMap(offer -> offer.sids().stream())
                .filter(this::isSegment)
                .map(Fec::of)
                .distinct()
                .map(fec -> arrival(fec, owners, segment -> segment.setAnycast(prefix.toString())))
                .toList();
    }

    @Override
    public List<Arrival> lastSegments(int node, Ending ending) {
        if (ending instanceof Ending.WithPrefixSid last) {
            return List.of(arrival(
                    last.fec(),
                    List.of(node),
                    segment -> segment.setNode(topology.node(node).name())));
        }
        return List.of(Arrival.inPlace(node, ((Ending.InContext) ending).context()));
    }

    private boolean isSegment(PrefixSid sid) {
        return sid.algorithm() == choice.algorithm()
                && Fec.of(sid).topology() == 0
                && !sid.readvertised()
                && sid.localLabel() == null;
    }

    private Arrival arrival(Fec fec, List<Integer> owners, UnaryOperator<Segment.Builder> naming) {
        return new Arrival(owners, LabelFunnel.supplier(igp, fec), List.of(), start -> {
            Label label = Objects.requireNonNull(igp.labels().at(start, fec));
            return naming.apply(Segment.newBuilder().setType(Segment.Type.NODE).setLabel(label.value()))
                    .build();
        });
    }

    @Override
    public List<Arrival> adjacencySegmentsTo(int node) {
        Bundles bundles = new Bundles(topology, choice);
        for (int link : wiring.in(node)) {
            int owner = wiring.from(link);
            for (AdjSid sid : topology.link(link).adjSids()) {
                if (sid.ipv6() == ipv6
                        && isLocalLabel(igp, owner, sid.label())
                        && !alsoLeadsElsewhere(owner, sid.label(), node)) {
                    bundles.add(
                            link,
                            sid.flags(),
                            other -> flags(other, sid.label()),
                            links -> new Arrival(
                                    List.of(owner),
                                    null,
                                    links,
                                    start -> Segment.newBuilder()
                                            .setType(Segment.Type.ADJACENCY)
                                            .setLink(topology.link(link).id())
                                            .setLabel(sid.label().value())
                                            .build()));
                }
            }
        }
        return bundles.bestFirst();
    }

    private static @Nullable SidFlags flags(Link link, Label label) {
        for (AdjSid sid : link.adjSids()) {
            if (sid.label().equals(label)) {
                return sid.flags();
            }
        }
        return null;
    }

    /** A peering SID with the same label is either the same link, seen from BGP, or takes some of the traffic away. */
    private boolean alsoLeadsElsewhere(int owner, Label label, int neighbour) {
        Lsp lsp = igp.lsps().at(owner, label);
        return lsp != null
                && lsp.isPeering()
                && (lsp.tail() != neighbour
                        || lsp.defect().isPresent()
                        || !lsp.peeringSids().stream().allMatch(sid -> choice.permits(sid.flags())));
    }

    /** A Prefix-SID wins a label from an adjacency or a binding (RFC 8660 section 2.5.1). */
    static boolean isLocalLabel(Igp igp, int owner, Label label) {
        return !igp.topology().node(owner).srgb().isEmpty()
                && !label.isReserved()
                && igp.labels().fecAt(owner, label) == null;
    }
}
