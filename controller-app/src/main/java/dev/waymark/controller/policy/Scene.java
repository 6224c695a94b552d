package dev.waymark.controller.policy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.PathEngine;
import dev.waymark.path.protection.Reserved;
import dev.waymark.topology.Label;
import dev.waymark.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * All that paths depend on besides the policies themselves.
 *
 * @param serial rises with each change
 * @param failed the PLRs whose repairs may still carry traffic
 * @param sessionMsds what routers said in their PCEP sessions, by their names in the topology
 */
record Scene(
        long serial,
        GroupPlan groups,
        Flaps.Flapping flapping,
        Set<RepairHold.Failed> failed,
        Map<Plane, Integer> sessionMsds) {
    record Plane(String router, Dataplane dataplane) {}

    static Scene empty() {
        return new Scene(
                1,
                GroupPlan.of(new PathEngine(Topology.EMPTY), List.of(), Reserved.NONE),
                Flaps.Flapping.NONE,
                Set.of(),
                Map.of());
    }

    PathEngine engine() {
        return groups.engine();
    }

    /** Whether a flapping link or a repair of an earlier scene is no longer held. */
    boolean releases(Scene before) {
        return !flapping.links().containsAll(before.flapping.links()) || !failed.containsAll(before.failed);
    }

    boolean hasRouter(String name) {
        return engine().topology().wiring().position(name) >= 0;
    }

    /** The label that keeps a policy's prefixes of the other address family labelled as far as the endpoint. */
    Optional<Label> explicitNull(Intent intent, PathRequest request) {
        if (intent.policy().getPrefixesCount() == 0
                || request.getDataplane() != Dataplane.MPLS
                || intent.policy().hasServiceLabel()) {
            return Optional.empty();
        }
        boolean ipv6 = engine().isForIpv6(request);
        return intent.policy().getPrefixesList().stream().anyMatch(prefix -> prefix.contains(":") != ipv6)
                ? Optional.of(ipv6 ? Label.IPV4_EXPLICIT_NULL : Label.IPV6_EXPLICIT_NULL)
                : Optional.empty();
    }

    /** One of a policy's requests, with room for all that its headend pushes. */
    PathRequest limited(PathRequest request, Seat seat) {
        return limited(
                explicitNull(seat.intent(), request).isPresent()
                        ? request.toBuilder().setServiceFollows(true).build()
                        : request,
                seat.headend());
    }

    /** The request, held to the MSD of its headend's session. */
    PathRequest limited(PathRequest request, String headend) {
        Integer msd = sessionMsds.get(new Plane(headend, request.getDataplane()));
        if (msd == null) {
            return request;
        }
        int usable = request.getServiceFollows() ? msd - 1 : msd;
        if (usable == 0) {
            throw new WaymarkException(
                    Failure.Code.NO_PATH, "the MSD of " + headend + "'s session is 1, and the service takes it");
        }
        return request.getMaxSegments() != 0 && Integer.compareUnsigned(request.getMaxSegments(), usable) <= 0
                ? request
                : request.toBuilder().setMaxSegments(usable).build();
    }
}
