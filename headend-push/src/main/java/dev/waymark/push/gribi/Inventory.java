package dev.waymark.push.gribi;

import com.google.protobuf.StringValue;
import com.google.protobuf.UInt64Value;
import dev.waymark.push.gribi.Forwarding.Hop;
import dev.waymark.push.gribi.proto.AFTEntry;
import dev.waymark.push.gribi.proto.Afts;
import dev.waymark.push.gribi.proto.GetResponse;
import dev.waymark.topology.Label;
import dev.waymark.topology.address.Prefix;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one Get shows of a network instance. Of other clients' entries it keeps only what Waymark must stay clear of. */
final class Inventory {
    static final int MOST_ENTRIES = 2_000_000;

    /** @param content null if it is not as Waymark writes them */
    record FoundHop(@Nullable Hop content, boolean inFib) {}

    record FoundGroup(Afts.NextHopGroup message, boolean inFib) {}

    /** @param plain whether it does nothing but send traffic to its group */
    record FoundRoute(long group, boolean plain, AFTEntry.Status fib) {
        boolean right() {
            return plain && fib == AFTEntry.Status.PROGRAMMED;
        }

        /** A router that gives no FIB status has not said that. */
        boolean displaced() {
            return fib == AFTEntry.Status.NOT_PROGRAMMED;
        }
    }

    final Map<Long, FoundHop> hops = new HashMap<>();
    final Map<Long, FoundGroup> groups = new HashMap<>();
    final Map<Destination, FoundRoute> routes = new HashMap<>();
    final Set<Destination> foreignRoutes = new HashSet<>();
    final Set<Long> borrowedHops = new HashSet<>();
    final Set<Long> borrowedGroups = new HashSet<>();

    private final Target target;
    private long size;

    Inventory(Target target) {
        this.target = target;
    }

    /** False once there is too much. A group counts as many as it has members. */
    boolean add(GetResponse response) {
        for (AFTEntry entry : response.getEntryList()) {
            size += Math.max(1, entry.getNextHopGroup().getNextHopGroup().getNextHopCount());
            if (size > MOST_ENTRIES) {
                return false;
            }
            if (isHere(entry.getNetworkInstance())) {
                add(entry);
            }
        }
        return true;
    }

    private void add(AFTEntry entry) {
        AFTEntry.Status fib = entry.getFibStatus();
        boolean inFib = fib == AFTEntry.Status.PROGRAMMED;
        switch (entry.getEntryCase()) {
            case NEXT_HOP -> {
                if (target.ids().contains(entry.getNextHop().getIndex())) {
                    hops.put(
                            entry.getNextHop().getIndex(),
                            new FoundHop(
                                    Aft.hop(entry.getNextHop().getNextHop()).orElse(null), inFib));
                }
            }
            case NEXT_HOP_GROUP ->
                group(entry.getNextHopGroup().getId(), entry.getNextHopGroup().getNextHopGroup(), inFib);
            case IPV4 -> {
                Afts.Ipv4Entry route = entry.getIpv4().getIpv4Entry();
                prefix(entry.getIpv4().getPrefix())
                        .ifPresent(prefix -> route(
                                prefix,
                                route.getNextHopGroup(),
                                route.getNextHopGroupNetworkInstance(),
                                fib,
                                Aft.isPlain(route)));
            }
            case IPV6 -> {
                Afts.Ipv6Entry route = entry.getIpv6().getIpv6Entry();
                prefix(entry.getIpv6().getPrefix())
                        .ifPresent(prefix -> route(
                                prefix,
                                route.getNextHopGroup(),
                                route.getNextHopGroupNetworkInstance(),
                                fib,
                                Aft.isPlain(route)));
            }
            case MPLS -> {
                long label = entry.getMpls().getLabelUint64();
                Afts.LabelEntry route = entry.getMpls().getLabelEntry();
                if (label >= Label.FIRST_UNRESERVED && label <= Label.MAX) {
                    route(
                            new Destination.Binding(new Label((int) label)),
                            route.getNextHopGroup(),
                            route.getNextHopGroupNetworkInstance(),
                            fib,
                            Aft.isPlain(route)
                                    && route.getPoppedMplsLabelStackList().equals(Aft.popped(label)));
                }
            }
            case ENTRY_NOT_SET -> {
                // A MAC or policy-forwarding entry, which Waymark never writes.
            }
        }
    }

    private void group(long id, Afts.NextHopGroup group, boolean inFib) {
        if (target.ids().contains(id)) {
            groups.put(id, new FoundGroup(group, inFib));
        } else {
            group.getNextHopList().stream()
                    .map(Afts.NextHopGroup.NextHopKey::getIndex)
                    .filter(target.ids()::contains)
                    .forEach(borrowedHops::add);
            if (target.ids().contains(group.getBackupNextHopGroup().getValue())) {
                borrowedGroups.add(group.getBackupNextHopGroup().getValue());
            }
        }
    }

    private void route(
            Destination destination,
            UInt64Value group,
            StringValue instanceOfGroup,
            AFTEntry.Status fib,
            boolean plain) {
        if (target.ids().contains(group.getValue()) && isHere(instanceOfGroup.getValue())) {
            routes.put(destination, new FoundRoute(group.getValue(), plain, fib));
        } else {
            foreignRoutes.add(destination);
        }
    }

    private boolean isHere(String instance) {
        return instance.isEmpty() || instance.equals(target.networkInstance());
    }

    private static Optional<Destination> prefix(String text) {
        return Prefix.tryParse(text).map(Destination.Steered::new);
    }
}
