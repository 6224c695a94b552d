package dev.waymark.path.protection;

import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.ServiceMapping;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.query.Directory;
import dev.waymark.path.query.Sid;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Holds protection groups against a snapshot, and gives each its context label or Mirror SID. */
public final class Groups {
    private record Pair(int egress, int protector, Dataplane dataplane) {}

    private final Igp igp;
    private final Topology topology;
    private final Directory directory;
    private final Protectors advertised;
    private final Map<Integer, Set<Sid>> taken = new HashMap<>();
    private final Set<Sid> takenEverywhere = new HashSet<>();
    private final Map<Pair, String> claimed = new HashMap<>();
    private final Map<Integer, LocalSids> localSids = new HashMap<>();

    Groups(Igp igp, Directory directory) {
        this.igp = igp;
        this.directory = directory;
        topology = igp.topology();
        advertised = new Protectors(igp, directory, List.of());
    }

    public static Optional<Sid> context(ProtectionGroup group) {
        ProtectionGroup.Status status = group.getStatus();
        return Sid.of(status.hasContextLabel(), status.getContextLabel(), status.getMirrorSid());
    }

    /** Contexts that are kept go first, so that no new one takes their place. */
    List<ProtectionGroup> settle(List<ProtectionGroup> groups, Reserved reserved) {
        reserved.inUse()
                .forEach((router, sid) -> directory
                        .find(router)
                        .ifPresent(owners ->
                                owners.nodes().forEach(node -> takenAt(node).add(sid))));
        for (ProtectionGroup group : groups) {
            for (ServiceMapping mapping : group.getServicesList()) {
                Sid.of(mapping.hasEgressLabel(), mapping.getEgressLabel(), mapping.getEgressSid())
                        .ifPresent(takenAt(group.getEgress())::add);
                Sid.of(mapping.hasProtectorLabel(), mapping.getProtectorLabel(), mapping.getProtectorSid())
                        .ifPresent(takenAt(group.getProtector())::add);
            }
        }
        List<Boolean> kept = groups.stream().map(this::keep).toList();
        // A name that the topology lacks may be the former name of any router.
        reserved.lingering()
                .forEach((router, sid) -> directory
                        .findNode(router)
                        .map(this::takenAt)
                        .orElse(takenEverywhere)
                        .add(sid));
        List<ProtectionGroup> settled = new ArrayList<>();
        for (int i = 0; i < groups.size(); i++) {
            settled.add(settle(groups.get(i), kept.get(i)));
        }
        return settled;
    }

    /** An operator may have configured the context on the protector, which then advertises it for the same egress. */
    private boolean keep(ProtectionGroup group) {
        Optional<Sid> context = context(group);
        Optional<Integer> protector = directory.findNode(group.getProtector());
        if (context.isEmpty() || protector.isEmpty()) {
            return context.isPresent();
        }
        Sid sid = context.get();
        LocalSids local = localSids(protector.get());
        Optional<Integer> egress = directory.findNode(group.getEgress());
        List<Protector> mirrors = advertised.at(protector.get(), sid);
        boolean advertisedAlike = egress.isPresent()
                ? mirrors.stream().anyMatch(mirror -> mirror.egress() == egress.get() && mirror.defect() == null)
                : mirrors.isEmpty() && local.obstacleBesidesMirrors(sid).isEmpty();
        return local.isInLocalBlock(sid)
                && (advertisedAlike || local.obstacle(sid).isEmpty())
                && takenAt(protector.get()).add(sid);
    }

    /** A group with an error holds on to its context and End SIDs, since the error may be that the egress has failed. */
    private ProtectionGroup settle(ProtectionGroup group, boolean kept) {
        ProtectionGroup.Status.Builder status = ProtectionGroup.Status.newBuilder()
                .addAllEgressEndSids(group.getStatus().getEgressEndSidsList());
        context(group).ifPresent(sid -> sid.writeTo(status::setContextLabel, status::setMirrorSid));
        try {
            int protector = directory.node("protector", group.getProtector());
            boolean srv6 = group.getDataplane() == Dataplane.SRV6;
            if (!kept) {
                allocate(protector, srv6).writeTo(status::setContextLabel, status::setMirrorSid);
            }
            int egress = directory.node("egress", group.getEgress());
            claim(new Pair(egress, protector, group.getDataplane()), group.getName());
            if (advertised.coverable(egress, srv6).isEmpty()) {
                throw WaymarkException.notFound(topology.node(egress).name() + " has no "
                        + (srv6 ? "locator" : "Prefix-SID") + " of its own to protect");
            }
            if (srv6) {
                status.clearEgressEndSids();
                Protectors.endSids(topology.node(egress)).forEach(sid -> status.addEgressEndSids(sid.toString()));
                warn(group, topology.node(egress), topology.node(protector), status);
            }
        } catch (WaymarkException e) {
            status.setError(e.toFailure());
        }
        return group.toBuilder().setStatus(status).build();
    }

    private Sid allocate(int protector, boolean srv6) {
        Set<Sid> inUse = takenAt(protector);
        Node router = topology.node(protector);
        boolean hasBlock = srv6
                ? !router.offers().locators().isEmpty()
                : !router.capabilities().srlb().isEmpty();
        Sid free = Streams.stream(localSids(protector).free(srv6, Sets.union(inUse, takenEverywhere), any -> true))
                .findFirst()
                .orElseThrow(() -> new WaymarkException(
                        Failure.Code.CONFLICT,
                        router.name() + " has no "
                                + (hasBlock
                                        ? srv6 ? "free SID in a locator of its own" : "free label in its SRLB"
                                        : srv6
                                                ? "locator to take a Mirror SID from"
                                                : "SRLB to take a context label from")));
        inUse.add(free);
        return free;
    }

    private void claim(Pair pair, String name) {
        if (pair.egress == pair.protector) {
            throw WaymarkException.badRequest("egress and protector are the same router, "
                    + topology.node(pair.egress).name());
        }
        String earlier = claimed.putIfAbsent(pair, name);
        if (earlier != null) {
            throw new WaymarkException(
                    Failure.Code.CONFLICT,
                    "the group " + earlier + " already has this egress, protector and data plane");
        }
    }

    private static void warn(
            ProtectionGroup group, Node egress, Node protector, ProtectionGroup.Status.Builder status) {
        for (ServiceMapping mapping : group.getServicesList()) {
            outsideLocators(mapping.getEgressSid(), egress).ifPresent(status::addWarnings);
            outsideLocators(mapping.getProtectorSid(), protector).ifPresent(status::addWarnings);
        }
    }

    private static Optional<String> outsideLocators(String sid, Node router) {
        IpAddress address = IpAddress.parse(sid);
        return router.offers().locators().stream()
                        .anyMatch(locator -> locator.prefix().contains(address))
                ? Optional.empty()
                : Optional.of("the service SID " + sid + " is in no locator of " + router.name());
    }

    private Set<Sid> takenAt(String router) {
        return directory.findNode(router).map(this::takenAt).orElseGet(HashSet::new);
    }

    private Set<Sid> takenAt(int node) {
        return taken.computeIfAbsent(node, key -> new HashSet<>());
    }

    private LocalSids localSids(int node) {
        return localSids.computeIfAbsent(node, key -> new LocalSids(igp, node));
    }
}
