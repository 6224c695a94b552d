package dev.waymark.path.walk;

import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.igp.Fec;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.query.Ending;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.Sid;
import dev.waymark.topology.Label;
import dev.waymark.topology.Link;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.Arrays;
import java.util.stream.Stream;

/** Holds what each label or SID means, at a router where it becomes active, against the kinds that a request permits. */
final class SidRules {
    private final Igp igp;
    private final Topology topology;
    private final Query query;

    SidRules(Igp igp, Query query) {
        this.igp = igp;
        this.query = query;
        topology = igp.topology();
    }

    boolean permit(Segment segment, int reader) {
        return query.srv6() ? permit(IpAddress.parse(segment.getSid())) : permit(new Label(segment.getLabel()), reader);
    }

    /** Whether the router reads it as the SID of this very prefix. */
    boolean isSidOf(Prefix prefix, Segment segment, int reader) {
        if (query.srv6()) {
            return prefix.contains(IpAddress.parse(segment.getSid()));
        }
        Fec fec = igp.labels().fecAt(reader, new Label(segment.getLabel()));
        return fec != null && fec.prefix().equals(prefix);
    }

    private boolean permit(Label label, int reader) {
        Fec fec = igp.labels().fecAt(reader, label);
        if (fec != null) {
            return fec.algorithm() == query.sids().algorithm() && !query.adjacencyOnly();
        }
        if (query.sids().adjacencies() == PathRequest.AdjacencySids.ANY) {
            return true;
        }
        return Stream.concat(
                        linksOf(reader).flatMap(link -> link.adjSids().stream()),
                        topology.node(reader).offers().interAsLinks().stream().flatMap(exit -> exit.adjSids().stream()))
                .filter(sid -> sid.label().equals(label))
                .allMatch(sid -> query.sids().permits(sid.flags()));
    }

    private boolean permit(IpAddress sid) {
        if (query.ending() instanceof Ending.InContext last && last.context().equals(new Sid.Srv6(sid))) {
            return true;
        }
        for (Prefix prefix : igp.advertisements().covering(Prefix.host(sid))) {
            for (int owner : igp.advertisements().owners(prefix)) {
                for (Locator locator : topology.node(owner).offers().locators()) {
                    if (locator.prefix().equals(prefix)
                            && locator.algorithm() == query.sids().algorithm()) {
                        return query.sids().adjacencies() == PathRequest.AdjacencySids.ANY
                                || linksOf(owner)
                                        .flatMap(link -> link.endXSids().stream())
                                        .filter(endX -> endX.sid().address().equals(sid))
                                        .allMatch(endX -> query.sids().permits(endX.flags()));
                    }
                }
            }
        }
        return false;
    }

    private Stream<Link> linksOf(int router) {
        return Arrays.stream(topology.wiring().out(router)).mapToObj(topology::link);
    }
}
