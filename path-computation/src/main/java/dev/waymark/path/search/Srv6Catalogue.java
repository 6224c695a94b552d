package dev.waymark.path.search;

import dev.waymark.api.v1.Segment;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Routes;
import dev.waymark.path.query.Ending;
import dev.waymark.path.query.Sid;
import dev.waymark.path.query.SidChoice;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.Link;
import dev.waymark.topology.Locator;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** End and End.X SIDs in locators of one algorithm. */
final class Srv6Catalogue implements Catalogue {
    /** An SRv6 packet is forwarded as plain IPv6, so every router can carry and start it. */
    private record IpFunnel(Routes routes) implements Funnel {
        @Override
        public boolean crosses(int link) {
            return true;
        }

        @Override
        public boolean startsAt(int node) {
            return true;
        }
    }

    private final Igp igp;
    private final Topology topology;

    private final SidChoice choice;

    Srv6Catalogue(Igp igp, SidChoice choice) {
        this.choice = choice;
        this.igp = igp;
        topology = igp.topology();
    }

    @Override
    public List<Arrival> nodeSegmentsTo(int node, boolean last) {
        List<Arrival> arrivals = new ArrayList<>(1);
        for (Locator locator : topology.node(node).offers().locators()) {
            if (!locator.endSids().isEmpty()) {
                IpAddress sid = locator.endSids().get(0).address();
                if (isRoutedOnlyTo(node, sid)) {
                    arrivals.add(end(node, sid));
                }
            }
        }
        return arrivals;
    }

    @Override
    public List<Arrival> anycastSegmentsTo(Prefix prefix) {
        Map<IpAddress, List<Integer>> ownersBySid = new LinkedHashMap<>();
        for (int owner : igp.advertisements().owners(prefix)) {
            topology.node(owner).offers().locators().stream()
                    .filter(locator -> locator.algorithm() == choice.algorithm()
                            && locator.prefix().equals(prefix))
                    .flatMap(locator -> locator.endSids().stream())
                    .map(Srv6Sid::address)
                    .filter(prefix::contains)
                    .distinct()
                    .forEach(sid -> ownersBySid
                            .computeIfAbsent(sid, key -> new ArrayList<>())
                            .add(owner));
        }
        List<Arrival> arrivals = new ArrayList<>();
        ownersBySid.forEach((sid, owners) -> arrivals.add(arrival(
                sid,
                owners,
                List.of(),
                segment -> segment.setType(Segment.Type.NODE).setAnycast(prefix.toString()))));
        return arrivals;
    }

    @Override
    public List<Arrival> adjacencySegmentsTo(int node) {
        Bundles bundles = new Bundles(topology, choice);
        for (int link : topology.wiring().in(node)) {
            int owner = topology.wiring().from(link);
            for (EndXSid endX : topology.link(link).endXSids()) {
                IpAddress sid = endX.sid().address();
                if (endX.algorithm() == choice.algorithm() && isRoutedOnlyTo(owner, sid) && !isEndSid(owner, sid)) {
                    bundles.add(
                            link,
                            endX.flags(),
                            other -> flags(other, sid),
                            links -> arrival(
                                    sid,
                                    List.of(owner),
                                    links,
                                    segment -> segment.setType(Segment.Type.ADJACENCY)
                                            .setLink(topology.link(link).id())));
                }
            }
        }
        return bundles.bestFirst();
    }

    /** A Mirror SID is routed to its owner, so it needs no End SID before it. */
    @Override
    public List<Arrival> lastSegments(int node, Ending ending) {
        if (ending instanceof Ending.WithEndSid last) {
            return isRoutedOnlyTo(node, last.sid()) ? List.of(end(node, last.sid())) : List.of();
        }
        Sid.Srv6 mirror = (Sid.Srv6) ((Ending.InContext) ending).context();
        return List.of(
                Arrival.inPlace(node, mirror), arrival(mirror.address(), List.of(node), List.of(), segment -> segment));
    }

    private Arrival end(int node, IpAddress sid) {
        return arrival(
                sid,
                List.of(node),
                List.of(),
                segment -> segment.setType(Segment.Type.NODE)
                        .setNode(topology.node(node).name()));
    }

    private static @Nullable SidFlags flags(Link link, IpAddress sid) {
        for (EndXSid endX : link.endXSids()) {
            if (endX.sid().address().equals(sid)) {
                return endX.flags();
            }
        }
        return null;
    }

    private boolean isEndSid(int node, IpAddress sid) {
        for (Locator locator : topology.node(node).offers().locators()) {
            for (Srv6Sid end : locator.endSids()) {
                if (end.address().equals(sid)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether the SID lies in a locator that this router alone has. */
    private boolean isRoutedOnlyTo(int node, IpAddress sid) {
        for (Locator locator : topology.node(node).offers().locators()) {
            if (locator.algorithm() == choice.algorithm() && locator.prefix().contains(sid)) {
                return igp.advertisements().owners(locator.prefix()).equals(List.of(node));
            }
        }
        return false;
    }

    private Arrival arrival(
            IpAddress sid, List<Integer> owners, List<Integer> links, UnaryOperator<Segment.Builder> naming) {
        return new Arrival(
                owners,
                () -> new IpFunnel(Objects.requireNonNull(igp.routes(sid))),
                links,
                Cost.ZERO,
                sid,
                start -> naming.apply(Segment.newBuilder().setSid(sid.toString()))
                        .build());
    }
}
