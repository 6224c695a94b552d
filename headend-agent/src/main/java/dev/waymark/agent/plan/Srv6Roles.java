package dev.waymark.agent.plan;

import com.google.common.collect.Maps;
import dev.waymark.agent.RefusedException;
import dev.waymark.agent.SegmentLists;
import dev.waymark.agent.kernel.Address;
import dev.waymark.agent.kernel.Encap;
import dev.waymark.agent.kernel.Hop;
import dev.waymark.agent.kernel.Item;
import dev.waymark.agent.kernel.Link;
import dev.waymark.agent.kernel.Prefix;
import dev.waymark.agent.kernel.Route;
import dev.waymark.agent.kernel.Rule;
import dev.waymark.api.v1.Backup;
import dev.waymark.api.v1.Bypass;
import dev.waymark.api.v1.ContextTable;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.ServiceMapping;
import dev.waymark.api.v1.WeightedList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** On SRv6 every bypass is in the kernel before it is needed, behind a route that the kernel passes over once its link is down. */
final class Srv6Roles implements Roles {
    private static final int BACKUP_TABLE = Item.MARK;
    /** The two priorities before the main table's. */
    private static final int IGP_FIRST = 32_764;

    private static final int THEN_BACKUPS = 32_765;
    private static final int ETHERNET_MTU = 1500;

    private final Draft draft;
    private final RouterState state;
    private final NextHops nextHops;
    private final Exits exits;

    Srv6Roles(Draft draft, NextHops nextHops, Exits exits) {
        this.draft = draft;
        this.nextHops = nextHops;
        this.exits = exits;
        state = draft.state();
    }

    @Override
    public void headend(HeadendPolicy policy) throws RefusedException {
        if (policy.getPrefixesCount() == 0 && policy.getBindingSid().isEmpty()) {
            return;
        }
        requireForwarding();
        draft.source(policy.getSource());
        List<Prefix> steered = draft.claimSteered(policy);
        if (!steered.isEmpty()) {
            List<Address> service =
                    policy.getServiceSid().isEmpty() ? List.of() : List.of(Values.ipv6(policy.getServiceSid()));
            steer(policy, service, steered.stream().map(Draft::key).toList());
        }
        if (!policy.getBindingSid().isEmpty()) {
            Prefix binding = Values.sid(policy.getBindingSid());
            // End.B6.Encaps in two steps, since the kernel's own has neither ECMP nor a reduced SRH.
            int table = exits.table("binding " + binding);
            if (draft.claim(binding)
                    && steer(policy, List.of(), List.of(new Route.Key(table, Prefix.ALL_IPV6, Draft.METRIC)))) {
                draft.add(Route.marked(Draft.key(binding), exits.inside(Encap.endT(table))));
            }
        }
    }

    /**
     * The backup's prefix may be longer than the IGP's route, and a default route shorter than both, so a metric cannot rank them. One
     * rule lets the IGP's route, or a longer one, go first. The next one leads to the backups.
     */
    @Override
    public void pointOfLocalRepair(Backup backup) throws RefusedException {
        requireForwarding();
        Prefix prefix = Values.prefix(backup.getPrefix());
        if (!prefix.address().isIpv6()) {
            throw new RefusedException(prefix + " is not an IPv6 prefix");
        }
        if (state.isForeignTable(BACKUP_TABLE)) {
            throw new RefusedException("routing table " + BACKUP_TABLE + ", which the backups need, has other routes");
        }
        draft.source(backup.getSource());
        Route.Key key = new Route.Key(BACKUP_TABLE, prefix, Draft.METRIC);
        draft.reserve(key);
        Set<Integer> guarded = nextHops.guarded(backup, draft);
        for (int link : guarded) {
            requirePassingOver(link);
        }
        draft.add(new Rule(IGP_FIRST, prefix, Item.MAIN_TABLE, lengthOfIgpRoute(prefix, guarded)));
        exits.bypass(backup.getBypass())
                .ifPresentOrElse(hop -> draft.add(Route.marked(key, hop)), () -> draft.fault(NO_BYPASS));
        draft.add(new Rule(THEN_BACKUPS, Prefix.ALL_IPV6, BACKUP_TABLE, 0));
    }

    /** End.DT6 stands in for End.M, which Linux lacks. */
    @Override
    public void protector(ContextTable context) throws RefusedException {
        requireForwarding();
        Prefix mirror = Values.sid(context.getMirrorSid());
        int table = exits.table("context " + mirror);
        for (String sid : context.getEndSidsList()) {
            draft.add(
                    Route.marked(new Route.Key(table, Values.sid(sid), Draft.METRIC), exits.inside(Encap.endT(table))));
        }
        for (ServiceMapping service : context.getServicesList()) {
            Route.Key key = new Route.Key(table, Values.sid(service.getEgressSid()), Draft.METRIC);
            Prefix own = Values.sid(service.getProtectorSid());
            state.covering(own)
                    .findFirst()
                    .flatMap(route -> route.hops().stream().findFirst())
                    .map(Hop::encap)
                    .filter(Encap::isSidBehaviour)
                    .ifPresentOrElse(
                            behaviour -> draft.add(Route.marked(key, exits.inside(behaviour))),
                            () -> draft.fault(
                                    "the kernel has no SRv6 behaviour for the protector's SID " + own.address()));
        }
        if (draft.claim(mirror)) {
            draft.add(Route.marked(Draft.key(mirror), exits.inside(Encap.endDt6(table))));
        }
    }

    private boolean steer(HeadendPolicy policy, List<Address> service, List<Route.Key> keys) throws RefusedException {
        List<WeightedList> lists = SegmentLists.active(policy);
        Map<NextHop, Hop> live = live(lists);
        Set<Integer> used = live.values().stream().map(Hop::link).collect(Collectors.toCollection(HashSet::new));
        List<Hop> withoutLink = new ArrayList<>();
        for (Map.Entry<NextHop, Hop> next : live.entrySet()) {
            if (Roles.isGuarded(next.getKey(), policy)) {
                requirePassingOver(next.getValue().link());
                withoutLink.add(next.getValue());
            }
        }
        boolean egressLost = withoutLink.isEmpty();
        if (policy.hasBypass()) {
            Bypass bypass = policy.getBypass();
            exits.bypass(bypass).ifPresent(withoutLink::add);
            exits.link(bypass).ifPresent(used::add);
        }
        Shares active = shares(lists, service, next -> {
            Stream<Hop> own = Stream.ofNullable(live.get(next));
            boolean fallsBack = Roles.isGuarded(next, policy) && (egressLost || live.containsKey(next));
            return (fallsBack ? Stream.concat(own, withoutLink.stream()).distinct() : own).toList();
        });
        Map<NextHop, Hop> spare = Maps.filterValues(live(policy.getStandbyList()), hop -> !used.contains(hop.link()));
        Shares standby = shares(
                policy.getStandbyList(),
                service,
                next -> Stream.ofNullable(spare.get(next)).toList());
        int mtu = smallestMtu(live.values());
        int spareMtu = smallestMtu(spare.values());
        for (Route.Key key : keys) {
            draft.steer(
                    active, used, standby, shares -> shares.route(key).withMtu(shares.equals(active) ? mtu : spareMtu));
        }
        return !active.isEmpty() || !standby.isEmpty();
    }

    private Map<NextHop, Hop> live(List<WeightedList> lists) throws RefusedException {
        Map<NextHop, Hop> live = new LinkedHashMap<>();
        for (WeightedList list : lists) {
            for (NextHop next : list.getNextHopsList()) {
                exits.neighbour(next).ifPresent(hop -> live.put(next, hop));
            }
        }
        return live;
    }

    /** The function gives the ways out for a next hop, of which the kernel takes the first that is up. */
    private Shares shares(List<WeightedList> lists, List<Address> service, Function<NextHop, List<Hop>> ways)
            throws RefusedException {
        Shares shares = new Shares();
        for (WeightedList list : lists) {
            List<Hop> hops = new ArrayList<>();
            for (NextHop next : list.getNextHopsList()) {
                List<Address> sids = new ArrayList<>(Values.sids(next));
                sids.addAll(service);
                List<Hop> choices = ways.apply(next);
                if (!choices.isEmpty()) {
                    hops.add(sids.isEmpty() ? choices.get(0) : exits.encapsulate(sids, choices));
                }
            }
            shares.add(list, hops);
        }
        return shares;
    }

    /** Without it, the router's own TCP would size its packets for the loop. */
    private int smallestMtu(Collection<Hop> hops) {
        return hops.stream()
                .flatMap(hop -> state.link(hop.link()).stream())
                .mapToInt(Link::mtu)
                .min()
                .orElse(ETHERNET_MTU);
    }

    /** The IGP withdraws its route when the link fails, and the rule must then keep the length that it had. */
    private int lengthOfIgpRoute(Prefix prefix, Set<Integer> guarded) {
        Set<Integer> up = guarded.stream().filter(state::isUp).collect(Collectors.toSet());
        Optional<Route> best = state.covering(prefix).findFirst();
        return best.filter(route -> route.hops().stream().anyMatch(hop -> up.contains(hop.link())))
                .map(Srv6Roles::length)
                .or(() -> IntStream.rangeClosed(0, prefix.length())
                        .filter(length -> state.marked(new Rule(IGP_FIRST, prefix, Item.MAIN_TABLE, length))
                                .isPresent())
                        .boxed()
                        .findFirst())
                .or(() -> best.map(Srv6Roles::length).filter(length -> length > 0 && !up.isEmpty()))
                .orElse(prefix.length());
    }

    private static int length(Route route) {
        return ((Prefix) route.key().destination()).length();
    }

    private void requirePassingOver(int index) throws RefusedException {
        Optional<Link> link = state.link(index);
        if (link.isPresent()) {
            draft.requireOn("ipv6/conf/" + link.get().name() + "/ignore_routes_with_linkdown");
        }
    }

    private void requireForwarding() throws RefusedException {
        draft.requireOn("ipv6/conf/all/forwarding");
        // Otherwise the kernel does not show the next hops and behaviours of routes that use next-hop objects, as FRR's
        // do.
        draft.requireOn("ipv4/nexthop_compat_mode");
    }
}
