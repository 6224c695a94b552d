package dev.waymark.agent.plan;

import dev.waymark.agent.RefusedException;
import dev.waymark.agent.SegmentLists;
import dev.waymark.agent.kernel.Address;
import dev.waymark.agent.kernel.Destination;
import dev.waymark.agent.kernel.Encap;
import dev.waymark.agent.kernel.Hop;
import dev.waymark.agent.kernel.Label;
import dev.waymark.agent.kernel.Link;
import dev.waymark.agent.kernel.Neighbour;
import dev.waymark.agent.kernel.Prefix;
import dev.waymark.agent.kernel.Route;
import dev.waymark.api.v1.Backup;
import dev.waymark.api.v1.Bypass;
import dev.waymark.api.v1.ContextTable;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.ServiceMapping;
import dev.waymark.api.v1.WeightedList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Linux MPLS has no backup next hop and one label space, so a bypass is a standby route and a context table is a namespace. */
final class MplsRoles implements Roles {
    private static final int IPV6_EXPLICIT_NULL = 2;

    private final Draft draft;
    private final NextHops nextHops;
    private final OwnLinks links;

    MplsRoles(Draft draft, NextHops nextHops, OwnLinks links) {
        this.draft = draft;
        this.nextHops = nextHops;
        this.links = links;
    }

    @Override
    public void headend(HeadendPolicy policy) throws RefusedException {
        // Also a policy that steers nothing yet should not pass for one that could.
        for (WeightedList list : SegmentLists.all(policy)) {
            if (list.getNextHopsCount() == 0 && list.getSegmentsCount() > 0) {
                throw new RefusedException("the path begins with this router's own binding "
                        + list.getSegments(0).getLabel() + ", and the agent does not know the labels of its LSP");
            }
            for (NextHop next : list.getNextHopsList()) {
                Values.labels(next, List.of());
            }
        }

        List<Label> service = policy.hasServiceLabel() ? List.of(Values.label(policy.getServiceLabel())) : List.of();
        for (Prefix prefix : draft.claimSteered(policy)) {
            boolean otherFamily = policy.hasExplicitNull()
                    && prefix.address().isIpv6() == (policy.getExplicitNull() == IPV6_EXPLICIT_NULL);
            steer(policy, prefix, otherFamily ? List.of(Values.label(policy.getExplicitNull())) : service);
        }
        if (policy.hasBindingLabel()) {
            Label binding = Values.inLabel(policy.getBindingLabel());
            draft.requireRoomFor(binding);
            if (draft.claim(binding)) {
                steer(policy, binding, List.of());
            }
        }
    }

    @Override
    public void pointOfLocalRepair(Backup backup) throws RefusedException {
        Label label = Values.inLabel(backup.getInLabel());
        draft.requireRoomFor(label);
        Route.Key key = Route.Key.of(label);
        draft.reserve(key);
        Set<Integer> guarded = nextHops.guarded(backup, draft);
        bypass(backup.getBypass(), label, List.of())
                .ifPresentOrElse(
                        hop -> draft.add(new Plan.Standby(guarded, Route.marked(key, hop), true)),
                        () -> draft.fault(backup.getBypass().getLocal() ? noContext(backup.getBypass()) : NO_BYPASS));
    }

    @Override
    public void protector(ContextTable table) throws RefusedException {
        Label context = Values.inLabel(table.getContextLabel());
        draft.requireRoomFor(context);
        Map<Label, Label> services = new HashMap<>();
        for (ServiceMapping service : table.getServicesList()) {
            services.put(Values.inLabel(service.getEgressLabel()), Values.label(service.getProtectorLabel()));
        }
        if (draft.claim(context)) {
            draft.labelSpace(new Plan.LabelSpace(context, services));
            draft.add(
                    Route.marked(Route.Key.of(context), new Hop(links.context(context), OwnLinks.FAR_END, Encap.NONE)));
        }
    }

    private void steer(HeadendPolicy policy, Destination destination, List<Label> service) throws RefusedException {
        Optional<Hop> bypass = policy.hasBypass() ? bypass(policy.getBypass(), destination, service) : Optional.empty();
        Shares withEgress = new Shares();
        Shares withoutEgress = new Shares();
        Set<Integer> guarded = new HashSet<>();
        Set<Integer> used = new HashSet<>();
        for (WeightedList list : SegmentLists.active(policy)) {
            List<Hop> own = new ArrayList<>();
            List<Hop> rest = new ArrayList<>();
            for (NextHop next : list.getNextHopsList()) {
                Optional<Hop> hop = hop(next, destination, service);
                hop.ifPresent(own::add);
                if (Roles.isGuarded(next, policy)) {
                    hop.map(Hop::link).ifPresent(guarded::add);
                } else {
                    hop.ifPresent(rest::add);
                }
            }
            if (list.getNextHopsList().stream().anyMatch(next -> Roles.isGuarded(next, policy))) {
                bypass.ifPresent(rest::add);
            }
            withEgress.add(list, own);
            withoutEgress.add(list, rest);
            Stream.concat(own.stream(), rest.stream()).map(Hop::link).forEach(used::add);
        }
        Route.Key key = Draft.key(destination);
        if (!guarded.isEmpty() && !withoutEgress.isEmpty()) {
            draft.add(new Plan.Standby(guarded, withoutEgress.route(key), false));
        }
        Shares active = guarded.isEmpty() ? withoutEgress : withEgress;
        draft.steer(active, used, standby(policy, destination, service, used), shares -> shares.route(key));
    }

    private Shares standby(HeadendPolicy policy, Destination destination, List<Label> service, Set<Integer> down)
            throws RefusedException {
        Shares standby = new Shares();
        for (WeightedList list : policy.getStandbyList()) {
            List<Hop> hops = new ArrayList<>();
            for (NextHop next : list.getNextHopsList()) {
                hop(next, destination, service)
                        .filter(hop -> !down.contains(hop.link()))
                        .ifPresent(hops::add);
            }
            standby.add(list, hops);
        }
        return standby;
    }

    private Optional<Hop> bypass(Bypass bypass, Destination destination, List<Label> service) throws RefusedException {
        if (!bypass.getLocal()) {
            return hop(bypass.getNextHop(), destination, service);
        }
        if (bypass.getNextHop().getLabelsCount() != 1) {
            throw new RefusedException("a local bypass must have just the context label");
        }
        Label context = Values.inLabel(bypass.getNextHop().getLabels(0));
        return draft.state().marked(Route.Key.of(context)).stream()
                .flatMap(route -> ((Route) route).hops().stream())
                .filter(hop ->
                        draft.state().link(hop.link()).filter(Link::marked).isPresent())
                .map(hop -> new Hop(hop.link(), OwnLinks.FAR_END, Encap.labels(service)))
                .findFirst();
    }

    private Optional<Hop> hop(NextHop next, Destination destination, List<Label> service) throws RefusedException {
        List<Label> stack = Values.labels(next, service);
        return nextHops.live(next, draft)
                .flatMap(neighbour -> gateway(neighbour, destination, stack)
                        .map(gateway -> new Hop(neighbour.link(), gateway, Encap.labels(stack))));
    }

    /** An IPv6 route takes only an IPv6 gateway, but for labelled packets that may be a mapped IPv4 one, as in RFC 4798. */
    private Optional<Address> gateway(Neighbour neighbour, Destination destination, List<Label> stack) {
        boolean ipv6Route =
                destination instanceof Prefix prefix && prefix.address().isIpv6();
        if (!ipv6Route || neighbour.address().isIpv6()) {
            return Optional.of(neighbour.address());
        }
        return stack.isEmpty()
                ? nextHops.ipv6Gateway(neighbour, draft)
                : Optional.of(neighbour.address().mapped());
    }

    private static String noContext(Bypass bypass) {
        return "the router has no context table for label "
                + bypass.getNextHop().getLabels(0);
    }
}
