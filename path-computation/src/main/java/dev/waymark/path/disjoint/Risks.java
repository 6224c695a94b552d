package dev.waymark.path.disjoint;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.path.graph.Media;
import dev.waymark.path.query.Query;
import dev.waymark.topology.Topology;
import dev.waymark.topology.Wiring;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The risks that one request keeps its two paths from sharing. */
final class Risks {
    private final Topology topology;
    private final Wiring wiring;
    private final Media media;
    private final boolean routers;
    private final boolean srlgs;
    private final Set<Integer> commonEnds;
    private final Map<Integer, List<Risk>> byLink = new HashMap<>();

    Risks(Topology topology, Media media, PairRequest.Disjointness kind, Query first, Query second) {
        this.topology = topology;
        this.media = media;
        wiring = topology.wiring();
        routers = kind == PairRequest.Disjointness.NODE || kind == PairRequest.Disjointness.NODE_AND_SRLG;
        srlgs = kind == PairRequest.Disjointness.SRLG || kind == PairRequest.Disjointness.NODE_AND_SRLG;
        commonEnds = Sets.intersection(ends(first), ends(second)).immutableCopy();
    }

    /** No owner of an anycast prefix is an end that the two must have in common. */
    private static Set<Integer> ends(Query query) {
        return query.to().anycast() == null
                ? ImmutableSet.of(query.from(), query.to().nodes().get(0))
                : Set.of(query.from());
    }

    boolean isRisk(int router) {
        return routers && !commonEnds.contains(router);
    }

    /** In the order of the links. */
    Set<Risk> of(Collection<Integer> links) {
        Set<Risk> risks = new LinkedHashSet<>();
        links.forEach(link -> risks.addAll(byLink.computeIfAbsent(link, this::of)));
        return risks;
    }

    private List<Risk> of(int link) {
        List<Risk> risks = new ArrayList<>();
        IntStream.of(wiring.from(link), wiring.to(link))
                .filter(this::isRisk)
                .forEach(node -> risks.add(new Risk.Router(node)));
        if (srlgs) {
            media.srlgs(link).forEach(srlg -> risks.add(new Risk.Srlg(srlg)));
        }
        boolean lan = topology.link(link).lan();
        List<Integer> reverses = media.reverses(link);
        if (lan) {
            risks.add(new Risk.Lan(media.lan(link).first()));
        }
        for (int reverse : reverses.isEmpty() ? List.of(link) : reverses) {
            if (!lan || !topology.link(reverse).lan()) {
                risks.add(new Risk.Wire(Math.min(link, reverse), Math.max(link, reverse)));
            }
        }
        return risks;
    }

    Set<Integer> linksOf(Collection<Risk> risks) {
        Set<Integer> links = new HashSet<>();
        for (Risk risk : risks) {
            if (risk instanceof Risk.Wire wire) {
                links.add(wire.one());
                links.add(wire.other());
            } else if (risk instanceof Risk.Lan lan) {
                links.addAll(media.lan(lan.link()));
            } else if (risk instanceof Risk.Router router) {
                IntStream.of(wiring.in(router.node())).forEach(links::add);
                IntStream.of(wiring.out(router.node())).forEach(links::add);
            } else if (risk instanceof Risk.Srlg srlg) {
                links.addAll(media.linksOf(srlg.number()));
            }
        }
        return links;
    }

    String describe(Risk risk) {
        if (risk instanceof Risk.Wire wire) {
            return "link " + topology.link(wire.one()).id();
        }
        if (risk instanceof Risk.Lan lan) {
            return "the LAN of link " + topology.link(lan.link()).id();
        }
        return risk instanceof Risk.Router router
                ? "router " + topology.node(router.node()).name()
                : "SRLG " + ((Risk.Srlg) risk).number();
    }
}
