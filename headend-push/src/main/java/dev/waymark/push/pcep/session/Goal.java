package dev.waymark.push.pcep.session;

import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.api.v1.Segment;
import dev.waymark.push.Requests;
import dev.waymark.push.pcep.message.Candidate;
import dev.waymark.push.pcep.message.Sid;
import dev.waymark.topology.address.IpAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What an instruction means for a router's LSPs. */
sealed interface Goal {
    /** The entry is to go. */
    record Absent() implements Goal {}

    /** The router's own LSP is to have a path. */
    record Delegated(List<Sid> route) implements Goal {}

    /** There is to be just one LSP of Waymark's. */
    record Own(Candidate candidate) implements Goal {}

    /** Nothing of the entry is sent. */
    record Impossible(String reason) implements Goal {}

    static Goal of(RouterEntry entry, Peer peer) {
        if (!entry.hasPolicy()) {
            return new Impossible("PCEP cannot carry the backups and context tables of egress protection");
        }
        HeadendPolicy policy = entry.getPolicy();
        IpAddress endpoint = IpAddress.tryParse(policy.getEndpoint()).orElse(null);
        if (endpoint == null) {
            return new Impossible(
                    "PCEP needs an address as the endpoint, and " + policy.getEndpoint() + " has no router ID");
        }
        List<Sid> route = route(policy.getSegmentsList());
        Optional<String> obstacle = beyondPcep(policy)
                .or(() -> peer.obstacle(policy.getDataplane(), endpoint))
                .or(() -> peer.tooDeep(policy.getDataplane(), route));
        if (obstacle.isPresent()) {
            return new Impossible(obstacle.get());
        }
        if (entry.getName().startsWith(Requests.entryName(""))) {
            return new Delegated(route);
        }
        Candidate candidate = peer.candidate(
                entry.getName(), policy.getColor(), endpoint, policy.getDataplane(), route, bindings(policy));
        return peer.cannotCreate(candidate).<Goal>map(Impossible::new).orElseGet(() -> new Own(candidate));
    }

    static List<Sid> route(List<Segment> segments) {
        return segments.stream()
                .<Sid>map(segment -> segment.hasLabel()
                        ? new Sid.Mpls(segment.getLabel())
                        : new Sid.Srv6(IpAddress.parse(segment.getSid())))
                .toList();
    }

    private static Optional<String> beyondPcep(HeadendPolicy policy) {
        if (policy.getSegmentListsCount() > 1) {
            return Optional.of("PCEP carries one segment list, and the path has " + policy.getSegmentListsCount());
        } else if (policy.getPrefixesCount() > 0) {
            return Optional.of("PCEP cannot steer prefixes; steer by colour or binding SID on the router");
        } else if (policy.hasServiceLabel() || !policy.getServiceSid().isEmpty()) {
            return Optional.of("PCEP cannot carry a service label or SID");
        }
        return policy.getSegmentsCount() == 0 ? Optional.of("PCEP cannot carry an empty list") : Optional.empty();
    }

    private static Set<Sid> bindings(HeadendPolicy policy) {
        return policy.hasBindingLabel()
                ? Set.of(new Sid.Mpls(policy.getBindingLabel()))
                : policy.getBindingSid().isEmpty()
                        ? Set.of()
                        : Set.of(new Sid.Srv6(IpAddress.parse(policy.getBindingSid())));
    }
}
