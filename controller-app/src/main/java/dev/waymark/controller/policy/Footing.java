package dev.waymark.controller.policy;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyPath;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.db.protection.StoredGroup;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A policy's route, with as much of its scene as it takes to say later why the route changed. It keeps no snapshot alive. */
public final class Footing {
    private final Computed computed;
    private final long version;
    private final List<StoredGroup> groups;
    private final Set<String> flapping;
    private final Closures closures;
    private final Map<Terrain.Plane, Integer> sessionMsds;

    Footing(Computed computed, Scene scene) {
        this.computed = computed;
        version = scene.engine().topology().version();
        groups = scene.groups().stored();
        closures = scene.closures();
        flapping = scene.terrain().flapping().links();
        sessionMsds = scene.terrain().sessionMsds();
    }

    public Policy policy() {
        return computed.intent().policy();
    }

    public boolean isDelegated() {
        return computed.intent().isDelegated();
    }

    public long topologyVersion() {
        return version;
    }

    public PolicyPath path() {
        Computed.Order order = computed.order();
        PolicyPath.Builder path = PolicyPath.newBuilder();
        Route.Outcome active = active().orElse(null);
        if (active == null) {
            Optional.ofNullable(order.error()).ifPresent(path::setError);
            return path.setKept(order.entry() != null).build();
        }
        return path.setCandidatePath(
                        policy().hasPath() ? "" : active.candidate().name())
                .addAllSegmentLists(Lists.transform(active.valid(), Orders::weighted))
                .addAllStandbyLists(order.policy().getStandbyList())
                .setMetrics(active.valid().get(0).proof().path().getMetrics())
                .build();
    }

    /** The IDs of the links that its valid lists cross. */
    public Set<String> links() {
        return route().map(Route::links).orElse(Set.of());
    }

    /** Its headend and its egress. */
    public List<String> ends() {
        return List.of(computed.seat().headend(), computed.seat().egress());
    }

    /** A path is better than none; then the preference counts, and then the cost. */
    public boolean isBetterThan(Footing other) {
        return Comparators.<Route.Outcome>emptiesFirst(Comparator.<Route.Outcome, Integer>comparing(
                                        outcome -> outcome.candidate().preference(), Integer::compareUnsigned)
                                .thenComparingInt(outcome -> outcome.valid().size())
                                .thenComparingLong(outcome -> -outcome.valid().stream()
                                        .mapToLong(stack -> stack.proof().cost())
                                        .sum()))
                        .compare(active(), other.active())
                > 0;
    }

    /** The flapping links that it waited for then, and that are no longer held. */
    public SortedSet<String> steadiedSince(Footing earlier) {
        return new TreeSet<>(
                Sets.difference(earlier.route().map(Route::waitsFor).orElse(Set.of()), flapping));
    }

    /** Whether the headend was left with its stack because a repair might still carry the traffic. */
    public boolean isHeldForRepair() {
        return !computed.isRouted() && !computed.order().repairs().isEmpty();
    }

    /** If it asks for protection: the groups that the operator has changed since, those that name its egress first. */
    public List<String> groupsChangedSince(Footing earlier) {
        return !computed.intent().protectsEgress()
                ? List.of()
                : Sets.symmetricDifference(declaredGroups(), earlier.declaredGroups()).stream()
                        .sorted(Comparator.<ProtectionGroup, Boolean>comparing(group -> !group.getEgress()
                                        .equals(computed.seat().egress()))
                                .thenComparing(ProtectionGroup::getName))
                        .map(ProtectionGroup::getName)
                        .distinct()
                        .toList();
    }

    /** As it was declared. */
    public Optional<ProtectionGroup> group(String name) {
        return declaredGroups().stream()
                .filter(group -> group.getName().equals(name))
                .findFirst();
    }

    /** The name of a drain that the operator has since put on its earlier path, or taken off its present one. */
    public Optional<String> drainChangedSince(Footing earlier) {
        return Stream.concat(drainsOnPathOf(earlier), earlier.drainsOnPathOf(this))
                .map(Drain::getName)
                .findFirst();
    }

    /** As it was declared. */
    public Optional<Drain> drain(String name) {
        return closures.drains().stream()
                .filter(drain -> drain.getName().equals(name))
                .findFirst()
                .map(DrainRules::declared);
    }

    /** What its headend said in its session, or 0. */
    public int sessionMsd() {
        return sessionMsds.getOrDefault(
                new Terrain.Plane(computed.seat().headend(), computed.intent().dataplane()), 0);
    }

    public List<String> disjointGroups() {
        return computed.intent().groups().toList();
    }

    /** Quick, and true wherever the two paths differ. */
    boolean mayDifferFrom(Footing other) {
        return !Objects.equals(computed.order().entry(), other.computed.order().entry())
                || !active().map(outcome -> outcome.candidate().name())
                        .equals(other.active()
                                .map(outcome -> outcome.candidate().name()));
    }

    private Stream<Drain> drainsOnPathOf(Footing other) {
        return closures.inTheWay(other.computed.seat(), other.links()).stream()
                .filter(drain -> !other.closures.drains().contains(drain));
    }

    private Set<ProtectionGroup> declaredGroups() {
        return groups.stream()
                .map(stored -> stored.group().toBuilder().clearStatus().build())
                .collect(Collectors.toSet());
    }

    private Optional<Route> route() {
        return Optional.ofNullable(computed.route());
    }

    private Optional<Route.Outcome> active() {
        return route().filter(route -> computed.isRouted()).flatMap(Route::active);
    }
}
