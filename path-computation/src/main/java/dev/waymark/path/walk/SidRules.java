package dev.waymark.path.walk;

import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.igp.Fec;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Lsp;
import dev.waymark.path.query.Ending;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.Sid;
import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Label;
import dev.waymark.topology.Link;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

    /** An adjacency is for one address family. Of the other labels, only the last exposes the payload. */
    boolean carriesTheFamily(Segment segment, int reader, boolean last) {
        if (query.srv6()) {
            return true;
        }
        Label label = new Label(segment.getLabel());
        boolean ipv6 = query.to().ipv6();
        Fec fec = igp.labels().fecAt(reader, label);
        if (fec != null) {
            return !last || fec.prefix().ipv6() == ipv6;
        }
        List<AdjSid> adjacencies = adjSids(reader, label);
        if (!adjacencies.isEmpty()) {
            return adjacencies.stream().anyMatch(sid -> sid.ipv6() == ipv6);
        }
        Lsp binding = igp.lsps().at(reader, label);
        return !last || binding == null || binding.fecs().get(0).ipv6() == ipv6;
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
        return adjSids(reader, label).stream().allMatch(sid -> query.sids().permits(sid.flags()));
    }

    private List<AdjSid> adjSids(int router, Label label) {
        List<AdjSid> sids = new ArrayList<>();
        for (int link : topology.wiring().out(router)) {
            sids.addAll(topology.link(link).adjSids());
        }
        topology.node(router).offers().interAsLinks().forEach(exit -> sids.addAll(exit.adjSids()));
        sids.removeIf(sid -> !sid.label().equals(label));
        return sids;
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
