package dev.waymark.path.igp;

import dev.waymark.topology.Capabilities;
import dev.waymark.topology.Label;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.Topology;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The labels that routers make of Prefix-SIDs. A border router may have an SRGB for each of its IGPs, and so several for one FEC. */
public final class PrefixLabels {
    /** The routers that have learnt a FEC's SID, and have not given its label to another FEC. */
    public interface Holders {
        /** Takes the FEC's routes each time, since only the IGP's cache may keep them. */
        boolean include(int node, Routes routes);
    }

    private record Kind(int algorithm, boolean ipv6) {}

    private final Igp igp;
    private final Topology topology;
    private final BitSet withSeveralSrgbs;
    private final long[] srgbSizes;
    private final Map<Kind, BitSet> participants = new ConcurrentHashMap<>();

    PrefixLabels(Igp igp, Topology topology) {
        this.igp = igp;
        this.topology = topology;
        srgbSizes =
                topology.nodes().stream().mapToLong(node -> node.srgb().size()).toArray();
        withSeveralSrgbs = igp.nodesWhere(
                node -> !topology.node(node).capabilities().otherSrgbs().isEmpty());
    }

    boolean dependOnTheIgp() {
        return !withSeveralSrgbs.isEmpty();
    }

    /** That of its main SRGB; 0 where the router does not do SR-MPLS. */
    public long srgbSize(int node) {
        return srgbSizes[node];
    }

    public boolean hasSeveralSrgbs(int node) {
        return withSeveralSrgbs.get(node);
    }

    /** The label for the IGP that the router's own route comes from; null where the SRGB is too small. */
    public @Nullable Label at(int node, Fec fec) {
        return srgb(node, fec, node).label(fec.index());
    }

    /** The label that a router sends its neighbour, from the SRGB that it has heard of in the IGP of its own route. */
    public @Nullable Label across(int link, Fec fec) {
        return srgb(topology.wiring().to(link), fec, topology.wiring().from(link))
                .label(fec.index());
    }

    /** Each label that the router reads as this FEC. */
    public List<Label> allAt(int node, Fec fec) {
        return srgbs(node, fec).stream()
                .map(srgb -> srgb.label(fec.index()))
                .filter(label -> label != null && fec.equals(fecAt(node, label)))
                .distinct()
                .toList();
    }

    /** The FEC that a router has a label for, if it is that of a Prefix-SID. */
    public @Nullable Fec fecAt(int node, Label label) {
        for (LabelBlock srgb : topology.node(node).capabilities().srgbs()) {
            long index = srgb.index(label);
            if (index < 0) {
                continue;
            }
            for (Fec fec : igp.advertisements().fecs(index)) {
                if (hasLearnt(node, fec)
                        && (!hasSeveralSrgbs(node) || srgbs(node, fec).contains(srgb))) {
                    return fec;
                }
            }
        }
        return null;
    }

    public Holders holders(Fec fec) {
        BitSet participating = participants(fec);
        List<Fec> winners = igp.advertisements().fecs(fec.index()).stream()
                .takeWhile(rival -> !rival.equals(fec))
                .toList();
        boolean uncontested = winners.isEmpty();
        long index = fec.index();
        return (node, routes) -> {
            if (hasSeveralSrgbs(node)) {
                Label label = at(node, fec);
                return label != null && fec.equals(fecAt(node, label));
            }
            return participating.get(node)
                    && routes.hasIndex(node, index)
                    && (uncontested || winners.stream().noneMatch(winner -> hasLearnt(node, winner)));
        };
    }

    private LabelBlock srgb(int node, Fec fec, int asSeenBy) {
        Capabilities router = topology.node(node).capabilities();
        return hasSeveralSrgbs(node) ? router.srgbIn(igp.routes(fec).areaAt(asSeenBy)) : router.srgb();
    }

    /** That of its own route, and those of the IGPs in which it advertises the SID. */
    private Set<LabelBlock> srgbs(int node, Fec fec) {
        Set<LabelBlock> srgbs = new LinkedHashSet<>(List.of(srgb(node, fec, node)));
        for (Offer offer : hasSeveralSrgbs(node) ? igp.advertisements().offers(fec.prefix()) : List.<Offer>of()) {
            PrefixSid sid = offer.sid(fec.algorithm());
            if (offer.node() == node && sid != null && Fec.of(sid).equals(fec)) {
                srgbs.add(topology.node(node).capabilities().srgbIn(offer.area()));
            }
        }
        return srgbs;
    }

    private boolean hasLearnt(int node, Fec fec) {
        return igp.routes(fec).hasIndex(node, fec.index()) && participants(fec).get(node);
    }

    private BitSet participants(Fec fec) {
        return participants.computeIfAbsent(
                new Kind(fec.algorithm(), fec.prefix().ipv6()),
                kind -> igp.nodesWhere(node -> topology.node(node).takesPartIn(fec.algorithm())
                        && topology.node(node).capabilities().families().include(fec.prefix())));
    }
}
