package dev.waymark.topology.merge;

import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Area;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Label;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.Node;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the links that leave one router and that their far ends confirm. */
final class TwoWayCheck {
    /** A LAN makes a link for each pair of its routers, so its size is bounded. */
    static final int LARGEST_LAN = 1000;
    /** Pairing compares each link with each of the other side. */
    static final int MOST_PARALLELS = 1000;

    private final Lsdb lsdb;
    private final Identities identities;
    private final Node node;
    private final Consumer<Finding> findings;
    private final List<Sighting> sightings = new ArrayList<>();

    TwoWayCheck(Lsdb lsdb, Identities identities, Node node, Consumer<Finding> findings) {
        this.lsdb = lsdb;
        this.identities = identities;
        this.node = node;
        this.findings = findings;
    }

    /** In the order of the router's areas. */
    List<Sighting> sightings(Identity router) {
        for (Lsdb.Entry entry : router.entries()) {
            Advert advert = entry.advert();
            for (Vertex neighbour : Lsdb.neighbours(advert)) {
                if (!neighbour.equals(advert.vertex())) {
                    check(advert, neighbour, entry.towards(neighbour));
                }
            }
        }
        return sightings;
    }

    private void check(Advert advert, Vertex neighbour, List<Adjacency> mine) {
        Lsdb.Entry far = lsdb.get(advert.area(), neighbour);
        if (far == null) {
            oneWay(advert.area(), neighbour, "nothing that the neighbour advertises in this area is known");
        } else if (!far.lists(advert.vertex())) {
            oneWay(advert.area(), neighbour, "the neighbour does not list " + node.name());
        } else if (mine.size() > MOST_PARALLELS
                || (neighbour instanceof Vertex.Router
                        && far.towards(advert.vertex()).size() > MOST_PARALLELS)) {
            findings.accept(new Finding(
                    Finding.Code.UNSUPPORTED,
                    node.name(),
                    adjacency(advert.area(), neighbour),
                    "it has more than the limit of " + MOST_PARALLELS + " parallel links",
                    "none is used"));
        } else if (far.advert() instanceof Advert.Lan lan) {
            mine.forEach(adjacency -> acrossLan(advert, lan, adjacency));
        } else {
            direct(advert.area(), (Vertex.Router) neighbour, mine, far.towards(advert.vertex()));
        }
    }

    private void direct(Area area, Vertex.Router neighbour, List<Adjacency> mine, List<Adjacency> theirs) {
        List<@Nullable LinkEnds> paired = Parallels.pair(ends(mine), ends(theirs));
        for (int i = 0; i < mine.size(); i++) {
            LinkEnds ends = paired.get(i);
            Adjacency adjacency = mine.get(i);
            if (ends != null) {
                add(area, neighbour, adjacency, ends, adjacency.sids());
            } else {
                String to = identities.describe(area, neighbour);
                oneWay(
                        area,
                        neighbour,
                        "the neighbour lists other links to " + node.name() + ", but not "
                                + adjacency.ends().linkId(node.name(), to));
            }
        }
    }

    private static List<LinkEnds> ends(List<Adjacency> adjacencies) {
        List<LinkEnds> ends = new ArrayList<>(adjacencies.size());
        adjacencies.forEach(adjacency -> ends.add(Parallels.credible(adjacency.ends())));
        return ends;
    }

    private void acrossLan(Advert advert, Advert.Lan lan, Adjacency adjacency) {
        if (lan.members().size() > LARGEST_LAN) {
            findings.accept(new Finding(
                    Finding.Code.UNSUPPORTED,
                    "",
                    identities.describe(lan.area(), lan.vertex()) + " in " + lan.area(),
                    "it has more than the limit of " + LARGEST_LAN + " routers",
                    "it makes no links"));
            return;
        }
        Map<Vertex.Router, List<Adjacency.Sid>> sids =
                adjacency.sids().stream().collect(Collectors.groupingBy(Adjacency.Sid::towards));
        // What an adjacency to a LAN says of its far end is about the LAN or its DR, not about each router on it.
        LinkEnds near = new LinkEnds(
                adjacency.ends().localAddress(), null, adjacency.ends().localId(), null);
        for (Vertex.Router member : new LinkedHashSet<>(lan.members())) {
            Lsdb.Entry far = lsdb.confirming(lan.area(), lan.vertex(), member);
            if (far != null && !member.equals(advert.vertex())) {
                LinkEnds ends = Parallels.completed(
                        near, far.towards(lan.vertex()).get(0).ends());
                add(lan.area(), member, adjacency, ends, sids.getOrDefault(member, List.of()));
            }
        }
    }

    private void add(Area area, Vertex.Router neighbour, Adjacency adjacency, LinkEnds ends, List<Adjacency.Sid> sids) {
        List<AdjSid> adjSids = new ArrayList<>();
        List<EndXSid> endXSids = new ArrayList<>();
        for (Adjacency.Sid sid : sids) {
            if (sid instanceof Adjacency.EndX endX) {
                endXSids.add(endX.sid());
            } else if (sid instanceof Adjacency.IndexSid indexed) {
                resolve(indexed, node.capabilities().srgbIn(area), adjSids);
            } else if (sid instanceof Adjacency.LabelSid labelled
                    && labelled.sid().label().isReserved()) {
                findings.accept(NodeMerge.reserved(
                        node.name(), "Adj-SID", labelled.sid().label()));
            } else {
                adjSids.add(((Adjacency.LabelSid) sid).sid());
            }
        }
        sightings.add(new Sighting(
                area,
                Objects.requireNonNull(identities.of(area, neighbour)),
                adjacency.neighbour() instanceof Vertex.Lan,
                adjacency.metric(),
                ends,
                adjacency.te(),
                adjacency.flexAlgo(),
                adjSids,
                endXSids));
    }

    private void resolve(Adjacency.IndexSid sid, LabelBlock srgb, List<AdjSid> adjSids) {
        Label label = srgb.label(sid.index());
        if (label != null) {
            adjSids.add(new AdjSid(label, sid.ipv6(), sid.flags()));
        } else {
            findings.accept(new Finding(
                    Finding.Code.INDEX_OUTSIDE_SRGB,
                    node.name(),
                    "Adj-SID index " + sid.index(),
                    "the router's SRGB has " + srgb.size() + " labels",
                    "the SID is ignored"));
        }
    }

    private void oneWay(Area area, Vertex neighbour, String problem) {
        findings.accept(new Finding(
                Finding.Code.ONE_WAY_ADJACENCY,
                node.name(),
                adjacency(area, neighbour),
                problem,
                "the link is not used"));
    }

    private String adjacency(Area area, Vertex neighbour) {
        return "adjacency to " + identities.describe(area, neighbour) + " in " + area;
    }
}
