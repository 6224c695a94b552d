package dev.waymark.controller.policy;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Multimap;
import dev.waymark.api.v1.Bypass;
import dev.waymark.api.v1.ContextTable;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.db.protection.StoredGroup;
import dev.waymark.path.protection.Groups;
import dev.waymark.path.protection.Reserved;
import dev.waymark.path.query.Sid;
import dev.waymark.push.Headends;
import dev.waymark.topology.Label;
import dev.waymark.topology.address.IpAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gathers the labels and SIDs that only the controller knows to be taken. */
final class Reservations {
    private Reservations() {}

    /**
     * While a PLR or a protector still has a context, it must not come to mean another egress: one egress's traffic would be read in the
     * other's table, and reach the wrong VPN.
     */
    static Reserved of(Stream<Intent> policies, List<StoredGroup> groups, Headends headends) {
        Reserved reserved = new Reserved(HashMultimap.create(), contexts(headends.installedProtection()));
        policies.forEach(policy -> {
            policy.givenBinding().ifPresent(sid -> reserved.inUse().put(policy.from(), sid));
            policy.service().ifPresent(sid -> reserved.inUse().put(policy.to(), sid));
            policy.allocated().ifPresent(sid -> reserved.lingering().put(policy.from(), sid));
        });
        for (StoredGroup stored : groups) {
            Groups.context(stored.group())
                    .ifPresent(sid -> reserved.lingering().put(stored.group().getProtector(), sid));
        }
        headends.installed()
                .forEach(report -> binding(report.getInstalled().getPolicy())
                        .ifPresent(sid -> reserved.lingering().put(report.getHeadend(), sid)));
        return reserved;
    }

    /** The contexts that routers still have or lead to, by their protectors. */
    static Multimap<String, Sid> contexts(Stream<HeadendReport> installed) {
        Multimap<String, Sid> contexts = HashMultimap.create();
        installed.forEach(report -> {
            RouterEntry entry = report.getInstalled();
            if (entry.hasContextTable()) {
                ContextTable table = entry.getContextTable();
                (table.hasContextLabel() ? label(table.getContextLabel()) : address(table.getMirrorSid()))
                        .ifPresent(sid -> contexts.put(report.getHeadend(), sid));
            } else if (entry.hasBackup() || entry.getPolicy().hasBypass()) {
                Bypass bypass = entry.hasBackup()
                        ? entry.getBackup().getBypass()
                        : entry.getPolicy().getBypass();
                last(bypass).ifPresent(sid -> contexts.put(bypass.getProtector(), sid));
            }
        });
        return contexts;
    }

    static Optional<Sid> binding(HeadendPolicy policy) {
        if (policy.hasBindingLabel()) {
            return label(policy.getBindingLabel());
        }
        return policy.getBindingSid().isEmpty() ? Optional.empty() : address(policy.getBindingSid());
    }

    private static Optional<Sid> last(Bypass bypass) {
        return Stream.concat(
                        bypass.getNextHop().getLabelsList().stream().map(Reservations::label),
                        bypass.getNextHop().getSidsList().stream().map(Reservations::address))
                .flatMap(Optional::stream)
                .reduce((upper, lower) -> lower);
    }

    /** What a router says that it kept may be malformed. */
    private static Optional<Sid> label(int value) {
        return value >= 0 && value <= Label.MAX ? Optional.of(Sid.label(value)) : Optional.empty();
    }

    private static Optional<Sid> address(String text) {
        return IpAddress.tryParse(text).map(Sid.Srv6::new);
    }
}
