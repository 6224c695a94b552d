package dev.waymark.path.walk;

import com.google.common.primitives.Ints;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Segment;
import dev.waymark.api.v1.SegmentOrBuilder;
import dev.waymark.path.igp.Fec;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Lsp;
import dev.waymark.path.query.Directory;
import dev.waymark.path.query.Sid;
import dev.waymark.topology.Label;
import dev.waymark.topology.Link;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a list of bare labels or SIDs means on one snapshot.
 *
 * @param algorithms those of its Prefix-SIDs and locators
 */
public record Reading(List<Segment> segments, Set<Integer> algorithms) {
    /** Forwards the list from a headend. Throws {@code NO_PATH} if a branch is dropped. */
    public static Reading of(Igp igp, int headend, List<Sid> stack) {
        List<Segment> bare = stack.stream().map(Sid::toSegment).toList();
        boolean srv6 = stack.get(0) instanceof Sid.Srv6;
        Trace trace;
        try {
            trace = trace(igp, headend, bare);
        } catch (Dropped e) {
            throw new WaymarkException(Failure.Code.NO_PATH, String.valueOf(e.getMessage()), e);
        }
        Reading reading = new Reading(new ArrayList<>(), new TreeSet<>());
        for (int i = 0; i < bare.size(); i++) {
            int reader = i == 0 ? headend : trace.ends().get(i - 1).iterator().next();
            int end = trace.ends().get(i).iterator().next();
            Segment.Builder segment = bare.get(i).toBuilder();
            if (srv6) {
                reading.readSid(igp, segment, trace.links(), end);
            } else {
                reading.readLabel(igp, segment, reader, end);
            }
            reading.segments.add(segment.build());
        }
        return reading;
    }

    /** The links that any branch of a list crosses; empty if one is dropped. */
    public static Optional<Set<Integer>> links(Igp igp, int headend, List<Segment> segments) {
        try {
            return Optional.of(trace(igp, headend, segments).links());
        } catch (Dropped e) {
            return Optional.empty();
        }
    }

    /** Whether the link or router that a segment names still has its label or SID. A NEXT-CSID container is nobody's. */
    public static boolean isAsNamed(Topology topology, Directory directory, Segment segment) {
        if (segment.getType() == Segment.Type.ADJACENCY) {
            return directory
                    .findLink(segment.getLink())
                    .filter(link -> has(topology.link(link), segment))
                    .isPresent();
        }
        if (segment.hasLabel() || !segment.getAnycast().isEmpty()) {
            return true;
        }
        int node = topology.wiring().position(segment.getNode());
        IpAddress sid = IpAddress.parse(segment.getSid());
        return node >= 0
                && topology.node(node).offers().locators().stream()
                        .flatMap(locator -> locator.endSids().stream())
                        .anyMatch(end -> end.address().equals(sid));
    }

    private static Trace trace(Igp igp, int headend, List<Segment> segments) throws Dropped {
        Forwarding<?> forwarding = segments.get(0).hasLabel() ? new MplsForwarding(igp) : new Srv6Forwarding(igp);
        return Walk.trace(igp.topology(), forwarding, headend, segments);
    }

    private void readLabel(Igp igp, Segment.Builder segment, int reader, int end) {
        Topology topology = igp.topology();
        Label label = new Label(segment.getLabel());
        Fec fec = igp.labels().fecAt(reader, label);
        if (fec != null) {
            algorithms.add(fec.algorithm());
            toOwner(igp, segment, fec.prefix(), end);
            return;
        }
        if (!isAdjacency(topology, segment, Ints.asList(topology.wiring().out(reader)))) {
            Lsp lsp = igp.lsps().at(reader, label);
            if (lsp == null) {
                throw new WaymarkException(Failure.Code.NO_PATH, "label " + label + " is no segment");
            }
            segment.mergeFrom(lsp.toSegment(topology));
        }
    }

    private void readSid(Igp igp, Segment.Builder segment, Set<Integer> crossed, int end) {
        Topology topology = igp.topology();
        Prefix route = igp.advertisements()
                .covering(Prefix.host(IpAddress.parse(segment.getSid())))
                .get(0);
        igp.advertisements().owners(route).stream()
                .flatMap(owner -> topology.node(owner).offers().locators().stream())
                .filter(locator -> locator.prefix().equals(route))
                .forEach(locator -> algorithms.add(locator.algorithm()));
        if (!isAdjacency(topology, segment, crossed)) {
            toOwner(igp, segment, route, end);
        }
    }

    private static boolean isAdjacency(Topology topology, Segment.Builder segment, Collection<Integer> links) {
        Optional<Link> named = links.stream()
                .map(topology::link)
                .filter(link -> has(link, segment))
                .findFirst();
        named.ifPresent(link -> segment.setType(Segment.Type.ADJACENCY).setLink(link.id()));
        return named.isPresent();
    }

    private static void toOwner(Igp igp, Segment.Builder segment, Prefix prefix, int end) {
        segment.setType(Segment.Type.NODE);
        if (igp.advertisements().owners(prefix).size() > 1) {
            segment.setAnycast(prefix.toString());
        } else {
            segment.setNode(igp.topology().node(end).name());
        }
    }

    private static boolean has(Link link, SegmentOrBuilder segment) {
        if (segment.hasLabel()) {
            return link.adjSids().stream().anyMatch(sid -> sid.label().value() == segment.getLabel());
        }
        IpAddress sid = IpAddress.parse(segment.getSid());
        return link.endXSids().stream().anyMatch(endX -> endX.sid().address().equals(sid));
    }
}
