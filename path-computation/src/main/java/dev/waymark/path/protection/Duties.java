package dev.waymark.path.protection;

import dev.waymark.api.v1.Backup;
import dev.waymark.api.v1.ContextTable;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.Repair;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Routes;
import dev.waymark.path.query.Directory;
import dev.waymark.path.query.Sid;
import dev.waymark.path.walk.NextHops;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.Label;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Derives what PLRs and protectors must install. */
final class Duties {
    private final Igp igp;
    private final Topology topology;
    private final List<Duty> duties = new ArrayList<>();

    private Duties(Igp igp) {
        this.igp = igp;
        topology = igp.topology();
    }

    /** A protector that advertises its mirror fills its context table itself. */
    static List<Duty> of(
            Igp igp, Directory directory, List<ProtectionGroup> groups, Protectors protectors, Repairs repairs) {
        Duties all = new Duties(igp);
        groups.forEach(group -> all.addContextTable(group, directory));
        for (Protectors.Share share : protectors.shares()) {
            for (Verdict verdict : repairs.of(share.protectors())) {
                if (verdict instanceof Verdict.Repaired repaired) {
                    share.covers().forEach(prefix -> all.addBackup(repaired, prefix));
                }
            }
        }
        return List.copyOf(all.duties);
    }

    /** The table stays when the egress leaves the topology, since that is when repairs bring it traffic. */
    private void addContextTable(ProtectionGroup group, Directory directory) {
        Optional<Integer> protector = directory.findNode(group.getProtector());
        Optional<Integer> egress = directory.findNode(group.getEgress());
        Optional<Sid> context = Groups.context(group);
        if (protector.isEmpty()
                || context.isEmpty()
                || (group.getStatus().hasError() && group.getStatus().getError().getCode() != Failure.Code.NOT_FOUND)) {
            return;
        }
        ContextTable.Builder table = ContextTable.newBuilder()
                .setDataplane(group.getDataplane())
                .setEgress(group.getEgress())
                .addAllServices(group.getServicesList())
                .addAllEndSids(group.getStatus().getEgressEndSidsList());
        context.get().writeTo(table::setContextLabel, table::setMirrorSid);

        String router = topology.node(protector.get()).name();
        duties.add(new Duty(
                router,
                egress.map(node -> topology.node(node).name()).orElse(group.getEgress()),
                router,
                context.get(),
                RouterEntry.newBuilder()
                        .setName("context:" + group.getName())
                        .setContextTable(table)
                        .build()));
    }

    private void addBackup(Verdict.Repaired repaired, Prefix prefix) {
        int plr = repaired.plr();
        Backup.Builder backup = Backup.newBuilder().setPrefix(prefix.toString());
        if (repaired.protector().srv6()) {
            backup.setDataplane(Dataplane.SRV6).setSource(LocalSids.source(igp, plr));
            add(repaired, backup, routesTo(prefix), "srv6:" + prefix);
            return;
        }
        Protectors.fecs(topology.node(repaired.protector().egress()))
                .filter(fec -> fec.prefix().equals(prefix))
                .forEach(fec -> {
                    for (Label label : igp.labels().allAt(plr, fec)) {
                        add(repaired, backup.clone().setInLabel(label.value()), igp.routes(fec), "mpls:" + label);
                    }
                });
    }

    /** Takes a locator or a part of one. A Flex-Algo locator is routed by its own algorithm. */
    private Routes routesTo(Prefix covered) {
        Prefix advertised = igp.advertisements().covering(covered).get(0);
        int algorithm = igp.advertisements().offers(advertised).get(0).reach().algorithm();
        return igp.routes(advertised, 0, algorithm < FlexAlgo.FIRST_ALGORITHM ? 0 : algorithm);
    }

    /** A PLR whose route does not take its link to the egress has nothing to guard. */
    private void add(Verdict.Repaired repaired, Backup.Builder backup, Routes routes, String name) {
        int egress = repaired.protector().egress();
        Arrays.stream(routes.nextHops(repaired.plr()))
                .filter(link -> topology.wiring().to(link) == egress)
                .forEach(link -> backup.addGuarded(NextHops.over(topology.link(link))));
        if (backup.getGuardedCount() > 0) {
            Repair repair = repaired.repair();
            backup.setBypass(Duty.bypass(repair));
            duties.add(new Duty(
                    repair.getPlr(),
                    repair.getEgress(),
                    repair.getProtector(),
                    repaired.protector().context(),
                    RouterEntry.newBuilder()
                            .setName("backup:" + name)
                            .setBackup(backup)
                            .build()));
        }
    }
}
