package dev.waymark.controller.policy;

import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Path;
import dev.waymark.path.answer.Proven;
import dev.waymark.path.query.Sid;
import dev.waymark.push.Headends;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says which policies are still on a drain: by what they should have, and by what their headends have confirmed. */
record Occupancy(Scene scene, Headends headends) {
    List<Drain> describe(List<Drain> drains, Stream<Computed> policies) {
        if (drains.isEmpty()) {
            return drains;
        }
        Map<String, Drain.Builder> described = new LinkedHashMap<>();
        drains.forEach(drain -> described.put(drain.getName(), drain.toBuilder()));
        List<Closures.Closure> asked = scene.closures().all().stream()
                .filter(closure -> described.containsKey(closure.drain().getName()))
                .toList();
        Function<Drain, Drain.Status.Builder> status =
                drain -> Objects.requireNonNull(described.get(drain.getName())).getStatusBuilder();
        Closures closures = new Closures(drains, asked, scene.closures().absent());
        policies.forEach(policy -> {
            List<Drain> staying = closures.inTheWay(policy.seat(), wanted(policy));
            staying.forEach(drain -> status.apply(drain).addStaying(policy.name()));
            closures.inTheWay(policy.seat(), installed(policy)).stream()
                    .filter(drain -> !staying.contains(drain))
                    .forEach(drain -> status.apply(drain).addLeaving(policy.name()));
            asked.stream()
                    .filter(closure -> policy.isRouted() && closure.spares(policy.seat()))
                    .map(Closures.Closure::drain)
                    .distinct()
                    .forEach(drain -> status.apply(drain).addEnding(policy.name()));
        });
        for (Drain drain : drains) {
            Drain.Status.Builder each = status.apply(drain);
            each.addAllLinks(asked.stream()
                            .filter(closure -> closure.drain().equals(drain))
                            .flatMap(closure -> closure.part().links().stream())
                            .collect(Collectors.toCollection(TreeSet::new)))
                    .addAllWarnings(closures.absent().get(drain.getName()))
                    .setClear(each.getStayingCount() + each.getLeavingCount() == 0);
        }
        return described.values().stream().map(Drain.Builder::build).toList();
    }

    /** With no valid path, a headend may be left with what it has. */
    private Collection<String> wanted(Computed policy) {
        Route route = policy.route();
        if (route == null || !policy.current() || policy.order().entry() == null) {
            return Set.of();
        }
        return policy.isRouted() ? route.links() : installed(policy);
    }

    /** A stack is walked on the newest snapshot, unless it was proved on that one. */
    private Collection<String> installed(Computed policy) {
        String headend = policy.seat().headend();
        Set<String> links = new HashSet<>();
        Task.stacksOf(headends.report(headend, policy.intent().entry())
                        .getInstalled()
                        .getPolicy())
                .forEach(stack -> links.addAll(proved(policy, stack).orElseGet(() -> walked(headend, stack))));
        return links;
    }

    private Optional<Collection<String>> proved(Computed policy, Path stack) {
        return Stream.ofNullable(policy.route())
                .flatMap(Route::paths)
                .filter(proven -> proven.path().getTopologyVersion()
                                == scene.engine().topology().version()
                        && Routing.forwardsAlike(proven.path(), stack))
                .findFirst()
                .map(Proven::links);
    }

    private Set<String> walked(String headend, Path stack) {
        Set<String> links =
                new HashSet<>(scene.engine().knownLists().crossedBy(headend, Sid.allOf(stack.getSegmentsList())));
        stack.getNextHopsList().forEach(hop -> links.add(hop.getLink()));
        return links;
    }
}
