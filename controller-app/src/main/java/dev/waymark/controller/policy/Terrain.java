package dev.waymark.controller.policy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Label;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;

/**
 * All that a policy's paths depend on besides the policy itself.
 *
 * @param sessionMsds what routers said in their PCEP sessions, by their names in the topology
 */
record Terrain(PathEngine engine, Flaps.Flapping flapping, Map<Plane, Integer> sessionMsds, Closures closures) {
    record Plane(String router, Dataplane dataplane) {}

    static Terrain plain(PathEngine engine, Collection<Drain> drains) {
        return new Terrain(engine, Flaps.Flapping.NONE, Map.of(), Closures.of(drains, engine));
    }

    Terrain with(PathEngine other, Collection<Drain> drains) {
        return new Terrain(other, flapping, sessionMsds, Closures.of(drains, other));
    }

    boolean hasRouter(String name) {
        return engine.topology().wiring().position(name) >= 0;
    }

    /** The label that keeps a policy's prefixes of the other address family labelled as far as the endpoint. */
    Optional<Label> explicitNull(Intent intent, PathRequest request) {
        if (intent.policy().getPrefixesCount() == 0
                || request.getDataplane() != Dataplane.MPLS
                || intent.policy().hasServiceLabel()) {
            return Optional.empty();
        }
        boolean ipv6 = engine.isForIpv6(request);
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
