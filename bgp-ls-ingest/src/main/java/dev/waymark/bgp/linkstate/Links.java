package dev.waymark.bgp.linkstate;

import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Finding;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.Label;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.LinkIds;
import dev.waymark.wire.Msds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A router's links in one area: its adjacencies, and those that leave its AS. */
final class Links {
    /** Matching a link to its twin in the standard topology compares it with each of its parallels. */
    private static final int MOST_COMPARED = 256;

    private final View view;
    private final Locators locators;
    private final List<Route> inside = new ArrayList<>();
    private final List<Route> outside = new ArrayList<>(0);
    private final Msds msds = new Msds();

    Links(View view, Locators locators) {
        this.view = view;
        this.locators = locators;
        for (Route route : view.routes()) {
            if (!(route.state() instanceof LinkState link)
                    || link.remote().vertex().equals(view.router())) {
                continue;
            }
            if (Domain.differ(route.nlri().local().as(), link.remote().as())) {
                outside.add(route);
            } else if (link.metric() == null) {
                view.ignore(route, "it has no IGP metric");
            } else {
                inside.add(route);
                if (link.msds() != null) {
                    msds.add(link.msds());
                }
            }
        }
    }

    /** The least of each type over all links. */
    Msds msds() {
        return msds;
    }

    List<Adjacency> adjacencies(int topology) {
        boolean shareIds = topology != 0 && view.protocol().isIsis();
        Map<Vertex, List<LinkIds>> standard = shareIds ? byNeighbour(0) : Map.of();
        Map<Vertex, List<LinkIds>> own = shareIds ? byNeighbour(topology) : Map.of();
        List<Adjacency> adjacencies = new ArrayList<>(inside.size());
        for (Route route : inside) {
            if (route.isIn(topology)) {
                LinkState link = (LinkState) route.state();
                Vertex neighbour = link.remote().vertex();
                LinkIds ids = link.ids();
                List<LinkIds> twins = standard.get(neighbour);
                if (twins != null && twins.size() <= MOST_COMPARED) {
                    ids = new LinkIds().addAll(ids);
                    ids.completeFrom(
                            twins, own.getOrDefault(neighbour, List.of()).size() == 1);
                }
                adjacencies.add(new Adjacency(
                        neighbour,
                        Objects.requireNonNull(link.metric()),
                        ends(ids, neighbour),
                        link.te(),
                        link.flexAlgo(),
                        sids(route, link)));
            }
        }
        return adjacencies;
    }

    private Map<Vertex, List<LinkIds>> byNeighbour(int topology) {
        return inside.stream()
                .filter(route -> route.isIn(topology))
                .map(route -> (LinkState) route.state())
                .collect(Collectors.groupingBy(
                        link -> link.remote().vertex(), Collectors.mapping(LinkState::ids, Collectors.toList())));
    }

    /** What OSPF says of the far end of a link to a LAN is about its DR, and changes with that. */
    private LinkEnds ends(LinkIds ids, Vertex neighbour) {
        LinkEnds ends = ids.ends();
        return neighbour instanceof Vertex.Lan && !view.protocol().isIsis()
                ? new LinkEnds(ends.localAddress(), null, ends.localId(), null)
                : ends;
    }

    private List<Adjacency.Sid> sids(Route route, LinkState link) {
        List<Adjacency.Sid> usable = new ArrayList<>(link.sids().size());
        for (Adjacency.Sid sid : link.sids()) {
            if (sid instanceof Adjacency.EndX endX && !locators.cover(endX.sid())) {
                view.ignore(
                        route,
                        "End.X SID " + endX.sid().sid().address() + " is in none of the router's locators of algorithm "
                                + endX.sid().algorithm());
            } else if (!sid.towards().equals(view.router())
                    && (sid instanceof Adjacency.EndX || view.acceptsLabels())) {
                usable.add(sid);
            }
        }
        return usable.size() == link.sids().size() ? link.sids() : usable;
    }

    /** The IGP's links into another AS (RFC 9552 section 5.6), then the router's BGP peerings (RFC 9086). */
    List<InterAsLink> interAsLinks(List<Route> peerings, LabelBlock srgb) {
        List<InterAsLink> found = new ArrayList<>(0);
        outside.forEach(route -> found.add(interAs(route, (LinkState) route.state(), srgb)));
        for (Route route : peerings) {
            route.findings().forEach(view::report);
            if (route.state() instanceof LinkState link) {
                if (link.remote().as() == Domain.NO_AS) {
                    view.ignore(route, "it does not name the peer's AS");
                } else {
                    found.add(interAs(route, link, srgb));
                }
            }
        }
        return found;
    }

    private InterAsLink interAs(Route route, LinkState link, LabelBlock srgb) {
        List<AdjSid> labels = new ArrayList<>();
        for (Adjacency.Sid sid : link.sids()) {
            if (sid instanceof Adjacency.LabelSid direct) {
                labels.add(direct.sid());
            } else if (sid instanceof Adjacency.IndexSid indexed) {
                Label label = srgb.defect().isPresent() ? null : srgb.label(indexed.index());
                if (label == null) {
                    view.report(route.nlri()
                            .finding(
                                    Finding.Code.INDEX_OUTSIDE_SRGB,
                                    "the router has no label for index " + indexed.index(),
                                    "the SID is ignored"));
                } else {
                    labels.add(new AdjSid(label, indexed.ipv6(), indexed.flags()));
                }
            }
        }
        NodeDescriptor remote = link.remote();
        boolean inConfederation = remote.memberAs() != Domain.NO_AS
                && remote.as() == route.nlri().local().as();
        LinkEnds ends = link.ids().ends();
        return new InterAsLink(
                inConfederation ? remote.memberAs() : remote.as(),
                route.nlri().protocol().isIsis()
                        ? link.remoteRouterId()
                        : IpAddress.v4((int) remote.router().id()),
                ends.localAddress(),
                ends.remoteAddress(),
                Objects.requireNonNullElse(link.metric(), 0L),
                labels);
    }
}
