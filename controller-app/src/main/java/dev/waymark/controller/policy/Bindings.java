package dev.waymark.controller.policy;

import com.google.common.base.Suppliers;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.Multimap;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.ServiceMapping;
import dev.waymark.path.protection.LocalSids;
import dev.waymark.path.query.Sid;
import dev.waymark.push.Headends;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Which binding labels and SIDs policies can have on one scene. */
final class Bindings {
    private final Scene scene;
    private final Claims claims;
    private final Supplier<Multimap<String, Sid>> mapped = Suppliers.memoize(this::mappedServices);

    Bindings(Scene scene, Claims claims) {
        this.scene = scene;
        this.claims = claims;
    }

    /** Why the headend has another use for a binding. */
    Optional<String> obstacle(String headend, Sid binding) {
        return scene.engine()
                .protection()
                .obstacle(headend, binding)
                .map(reason -> "the binding is not free: " + reason);
    }

    /** The binding that a policy was allocated, while the headend has no other use for it. */
    Optional<Sid> allocated(Seat seat) {
        String headend = seat.headend();
        return seat.intent()
                .allocated()
                .filter(sid -> sid instanceof Sid.Srv6 == isSrv6(seat)
                        && local(headend)
                                .filter(local -> local.isInLocalBlock(sid))
                                .isPresent()
                        && claims.obstacle(seat, new Claims.Traffic(headend, sid))
                                .isEmpty()
                        && isUnused(headend, sid));
    }

    /** Whether a policy lacks a binding that its headend may have room for. */
    boolean isDue(Seat seat) {
        return seat.intent().wantsAllocation()
                && hasBlock(seat)
                && allocated(seat).isEmpty();
    }

    String whyNone(Seat seat) {
        String block = isSrv6(seat) ? "locator of its own" : "SRLB";
        return hasBlock(seat)
                ? seat.headend() + "'s " + block + " has nothing free, or the binding is not stored yet"
                : seat.headend() + " advertises no " + block;
    }

    /** Gives each policy a binding, as far as they last, and leaves out the rest. Nothing that a router may still have is given out. */
    List<Seat> allocate(List<Seat> due, Headends headends) {
        if (due.isEmpty()) {
            return due;
        }
        Multimap<String, Sid> contexts = Reservations.contexts(headends.installedProtection());
        Map<Terrain.Plane, Iterator<Sid>> free = new HashMap<>();
        List<Seat> bound = new ArrayList<>();
        for (Seat seat : due.stream().sorted(Seat.OLDEST_FIRST).toList()) {
            Iterator<Sid> next = free.computeIfAbsent(
                    new Terrain.Plane(seat.headend(), seat.intent().dataplane()), plane -> {
                        Set<Sid> lingering = new HashSet<>(contexts.get(plane.router()));
                        headends.installed(plane.router())
                                .forEach(report -> Reservations.binding(
                                                report.getInstalled().getPolicy())
                                        .ifPresent(lingering::add));
                        return local(plane.router())
                                .orElseThrow()
                                .free(
                                        isSrv6(seat),
                                        lingering,
                                        sid -> !claims.isBinding(plane.router(), sid) && isUnused(plane.router(), sid));
                    });
            if (next.hasNext()) {
                bound.add(seat.with(seat.intent().withAllocated(next.next())));
            }
        }
        return bound;
    }

    private boolean isUnused(String router, Sid sid) {
        return !claims.isService(router, sid)
                && !mapped.get().containsEntry(router, sid)
                && obstacle(router, sid).isEmpty();
    }

    private boolean hasBlock(Seat seat) {
        return local(seat.headend())
                .filter(local -> local.hasLocalBlock(isSrv6(seat)))
                .isPresent();
    }

    private Optional<LocalSids> local(String router) {
        return scene.engine().protection().localSids(router);
    }

    private static boolean isSrv6(Seat seat) {
        return seat.intent().dataplane() == Dataplane.SRV6;
    }

    private Multimap<String, Sid> mappedServices() {
        Multimap<String, Sid> services = HashMultimap.create();
        for (ProtectionGroup group : scene.groups().byName().values()) {
            String egress = scene.engine().nodeName(group.getEgress()).orElse("");
            String protector = scene.engine().nodeName(group.getProtector()).orElse("");
            for (ServiceMapping mapping : group.getServicesList()) {
                Sid.of(mapping.hasEgressLabel(), mapping.getEgressLabel(), mapping.getEgressSid())
                        .ifPresent(sid -> services.put(egress, sid));
                Sid.of(mapping.hasProtectorLabel(), mapping.getProtectorLabel(), mapping.getProtectorSid())
                        .ifPresent(sid -> services.put(protector, sid));
            }
        }
        return services;
    }
}
