package dev.waymark.controller.policy;

import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PendingChange;
import dev.waymark.path.KnownLists;
import dev.waymark.path.answer.Proven;
import dev.waymark.path.query.Sid;
import dev.waymark.push.Headends;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which policies are still on the drains: by what they should have, and by what their headends have confirmed. */
final class Occupancy {
    private final Scene scene;
    private final Closures closures;
    private final Headends headends;
    private final SetMultimap<String, String> staying = byDrain();
    private final SetMultimap<String, String> leaving = byDrain();
    private final SetMultimap<String, String> ending = byDrain();

    Occupancy(Scene scene, Stream<Computed> policies, Headends headends) {
        this.scene = scene;
        this.headends = headends;
        closures = scene.closures();
        if (!closures.all().isEmpty()) {
            policies.forEach(this::note);
            headends.overview().pending().filter(change -> !change.hasWanted()).forEach(this::noteRemoval);
        }
    }

    Drain describe(Drain drain) {
        String name = drain.getName();
        Drain.Builder described = drain.toBuilder();
        described
                .getStatusBuilder()
                .addAllLinks(closures.all().stream()
                        .filter(closure -> closure.drain().getName().equals(name))
                        .flatMap(closure -> closure.part().links().stream())
                        .collect(Collectors.toCollection(TreeSet::new)))
                .addAllStaying(staying.get(name))
                .addAllLeaving(Sets.difference(leaving.get(name), staying.get(name)))
                .addAllEnding(ending.get(name))
                .addAllWarnings(closures.absent().get(name))
                // With no topology, nothing can be walked.
                .setClear(!scene.engine().topology().nodes().isEmpty()
                        && !staying.containsKey(name)
                        && !leaving.containsKey(name));
        return described.build();
    }

    private void note(Computed policy) {
        Seat seat = policy.seat();
        Route route = policy.route();
        List<Drain> confirmed = closures.inTheWay(seat, installed(policy));
        // With no valid path, a headend may be left with what it has.
        boolean kept = policy.current() && !policy.isRouted() && policy.order().entry() != null;
        confirmed.forEach(drain -> (kept ? staying : leaving).put(drain.getName(), policy.name()));
        if (route != null && policy.isRouted()) {
            // One that was computed before the drain has yet to try.
            closures.inTheWay(seat, route)
                    .forEach(drain -> (route.staysOn().contains(drain.getName()) ? staying : leaving)
                            .put(drain.getName(), policy.name()));
            closures.all().stream()
                    .filter(closure -> closure.spares(seat))
                    .forEach(closure -> ending.put(closure.drain().getName(), policy.name()));
        }
    }

    /** The policy may have been deleted, or have gone to another headend. */
    private void noteRemoval(PendingChange change) {
        HeadendPolicy installed = change.getInstalled().getPolicy();
        String egress = scene.engine().nodeName(installed.getEndpoint()).orElse("");
        Task.stacksOf(installed)
                .flatMap(stack ->
                        closures.inTheWay(change.getHeadend(), egress, walked(change.getHeadend(), stack)).stream())
                .forEach(drain -> leaving.put(drain.getName(), change.getName()));
    }

    /** A stack is walked on the newest snapshot, unless it was proved on that one. */
    private Set<String> installed(Computed policy) {
        String headend = policy.seat().headend();
        return Task.stacksOf(headends.report(headend, policy.intent().entry())
                        .getInstalled()
                        .getPolicy())
                .flatMap(stack -> proved(policy, stack).orElseGet(() -> walked(headend, stack)).stream())
                .collect(Collectors.toSet());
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

    /** The headend forwards by the next hops that it was given, which its own routes may no longer have. */
    private Set<String> walked(String headend, Path stack) {
        KnownLists known = scene.engine().knownLists();
        Set<String> links = new HashSet<>();
        if (stack.getNextHopsCount() == 0
                || stack.getNextHopsList().stream()
                        .anyMatch(hop -> !hop.getLdpFec().isEmpty())) {
            links.addAll(known.crossedBy(headend, Sid.allOf(stack.getSegmentsList())));
        }
        for (NextHop hop : stack.getNextHopsList()) {
            links.add(hop.getLink());
            links.addAll(known.crossedBy(hop.getNode(), Sid.allOf(hop.getLabelsList(), hop.getSidsList())));
        }
        return links;
    }

    private static SetMultimap<String, String> byDrain() {
        return MultimapBuilder.hashKeys().treeSetValues().build();
    }
}
