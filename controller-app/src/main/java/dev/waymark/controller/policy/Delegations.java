package dev.waymark.controller.policy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Policy;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.path.PathEngine;
import dev.waymark.path.query.Sid;
import dev.waymark.push.Requests;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What routers ask for over PCEP. A delegated policy is planned like any other, and is never stored. */
final class Delegations implements Requests {
    private static final int MOST_PER_ROUTER = 20_000;

    private final Planner planner;
    private final PathTimer timer;
    private final Map<String, Set<String>> byNode = new ConcurrentHashMap<>();

    Delegations(Planner planner, PathTimer timer) {
        this.planner = planner;
        this.timer = timer;
    }

    @Override
    public Path compute(PathRequest request) {
        Terrain terrain = planner.plan.scene().terrain();
        PathEngine engine = terrain.engine();
        String headend = engine.nodeName(request.getFrom()).orElse("");
        PathRequest limited = terrain.limited(request, headend);
        Set<String> closed = Closures.links(
                terrain.closures().all(),
                headend,
                engine.nodeName(request.getTo()).orElse(""));
        return timer.time(() -> {
            if (!closed.isEmpty()) {
                try {
                    return engine.terse()
                            .compute(limited.toBuilder()
                                    .addAllExcludeLinks(closed)
                                    .build());
                } catch (WaymarkException noOtherWay) {
                    // A path across a drain is better than none.
                }
            }
            return engine.compute(limited);
        });
    }

    @Override
    public void delegate(String node, Delegation delegation) {
        planner.solver.solveAll(declare(node, delegation));
    }

    /** Gives the policies that are now to be computed. */
    Set<String> declare(String node, Delegation delegation) {
        PathEngine.validate(delegation.request());
        String name = name(node, delegation.name());
        Set<String> names = byNode.computeIfAbsent(node, absent -> ConcurrentHashMap.newKeySet());
        if (names.size() >= MOST_PER_ROUTER && !names.contains(name)) {
            throw WaymarkException.tooLarge("a router may delegate at most " + MOST_PER_ROUTER + " policies");
        }
        Policy policy = Policy.newBuilder()
                .setName(name)
                .setColor(delegation.color())
                .setPath(delegation.request())
                .setNoBinding(true)
                .build();
        Computed known = planner.plan.byName().get(name);
        if (known == null || !known.intent().policy().equals(policy)) {
            Intent intent = new Intent(
                    new StoredPolicy(policy, Instant.now()),
                    Requests.entryName(delegation.name()),
                    Candidate.allOf(policy),
                    running(delegation));
            names.add(name);
            return planner.plan.declare(List.of(intent), Set.of());
        }
        return Set.of();
    }

    @Override
    public void revoke(String node, String name) {
        Optional.ofNullable(byNode.get(node)).ifPresent(names -> names.remove(name(node, name)));
        planner.plan.declare(List.of(), List.of(name(node, name)));
    }

    @Override
    public void revokeAll(String node) {
        planner.plan.declare(List.of(), Objects.requireNonNullElse(byNode.remove(node), Set.of()));
    }

    @Override
    public void limit(String node, Dataplane dataplane, int msd) {
        planner.limit(node, dataplane, msd);
    }

    /** A stack that cannot even be read is one that any path replaces. */
    private static List<Sid> running(Delegation delegation) {
        boolean srv6 = delegation.request().getDataplane() == Dataplane.SRV6;
        try {
            return Sid.allOf(srv6 ? List.of() : delegation.labels(), srv6 ? delegation.sids() : List.of());
        } catch (IllegalArgumentException e) {
            return List.of();
        }
    }

    private static String name(String node, String delegation) {
        return Requests.entryName(node + ":" + delegation);
    }
}
