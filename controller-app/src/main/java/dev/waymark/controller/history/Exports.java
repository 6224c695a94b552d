package dev.waymark.controller.history;

import com.google.common.collect.Lists;
import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Export;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.ImportExportResponse;
import dev.waymark.api.v1.Pause;
import dev.waymark.controller.files.ExportFile;
import dev.waymark.controller.files.TopologyFiles;
import dev.waymark.controller.network.Network;
import dev.waymark.controller.policy.Policies;
import dev.waymark.controller.policy.PushDuty;
import dev.waymark.controller.policy.Restoration;
import dev.waymark.db.declared.Declarations;
import dev.waymark.db.graph.TopologyStore;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.sql.Journal;
import dev.waymark.db.sql.Times;
import dev.waymark.db.sql.Transactions;
import dev.waymark.db.status.ReportStore;
import dev.waymark.push.Headends;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.TopologyDocuments;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Takes all that the operator declared out of one database, and into another. */
@Component
public class Exports {
    private final Transactions transactions;
    private final Declarations declarations;
    private final ReportStore reports;
    private final TopologyStore topologies;
    private final Network network;
    private final Policies policies;
    private final Restoration restoration;
    private final Headends headends;
    private final PushDuty pushing;
    private final Turns exports = new Turns("exports", 1, 2);
    private final Turns imports = new Turns("the import of an export", 1, 2);

    Exports(
            Transactions transactions,
            Declarations declarations,
            ReportStore reports,
            TopologyStore topologies,
            Network network,
            Policies policies,
            Restoration restoration,
            Headends headends,
            PushDuty pushing) {
        this.transactions = transactions;
        this.declarations = declarations;
        this.reports = reports;
        this.topologies = topologies;
        this.network = network;
        this.policies = policies;
        this.restoration = restoration;
        this.headends = headends;
        this.pushing = pushing;
    }

    /** What was committed at one instant. */
    public Export export() {
        return exports.take(() -> transactions.read(() -> {
            Export.Builder export = Export.newBuilder()
                    .setExportFormat(ExportFile.FORMAT)
                    .setExportTime(Times.message(Instant.now()))
                    .setPause(declarations.pause());
            Declarations.Update all = declarations.since(Journal.NONE);
            all.policies().rows().stream()
                    .sorted(Comparator.comparing(each -> each.policy().getName()))
                    .map(Exports::item)
                    .forEach(export::addPolicies);
            Objects.requireNonNull(all.groups()).stream()
                    .sorted(Comparator.comparing(each -> each.group().getName()))
                    .forEach(each ->
                            export.addGroupsBuilder().setGroup(each.group()).setClaimTime(exact(each.claimedAt())));
            Objects.requireNonNull(all.drains()).stream()
                    .sorted(Comparator.comparing(Drain::getName))
                    .forEach(export::addDrains);
            reports.since(Journal.NONE).rows().stream()
                    .filter(HeadendReport::hasInstalled)
                    .sorted(Comparator.comparing(HeadendReport::getHeadend).thenComparing(HeadendReport::getName))
                    .forEach(report ->
                            export.addReports(report.toBuilder().clearRefusal().clearRefused()));
            Topology topology = network.isLive() ? Topology.EMPTY : topologies.newest();
            if (topology.version() > 0) {
                export.setTopology(TopologyDocuments.toDocument(topology.withVersion(0)))
                        .addAllTopologyFindings(Lists.transform(topology.findings(), Finding::toMessage));
            }
            return export.build();
        }));
    }

    /** The file is read once it is this import's turn, and goes by its name in the audit log. */
    public ImportExportResponse restore(Supplier<Export> file, String name, boolean replace, boolean dryRun) {
        network.requireLeader("an export");
        return imports.take(() -> restore(file.get(), name, replace, dryRun));
    }

    /** No router is told anything between the policies and the topology that they are for. */
    private ImportExportResponse restore(Export export, String name, boolean replace, boolean dryRun) {
        if (export.getExportFormat() != ExportFile.FORMAT) {
            throw ExportFile.unknownFormat(export.getExportFormat());
        }
        Restoration.Declared declared = Restoration.read(export);
        export.getReportsList().forEach(Exports::check);
        Optional<Topology> topology = topology(export).filter(given -> !network.isLive() && !network.isCurrent(given));
        boolean holding = topology.isPresent() && !dryRun;
        ImportExportResponse.Builder answer;
        if (holding) {
            pushing.hold();
        }
        try {
            answer = restoration.restore(declared, replace, dryRun, () -> prepare(export));
            if (holding) {
                importOrPause(new TopologyFiles.Loaded(topology.get(), List.of(), List.of(name)));
            }
        } finally {
            if (holding) {
                pushing.release();
            }
        }
        if (export.hasTopology() && network.isLive()) {
            answer.addWarnings("the export's topology is left out, since this controller's comes from live sources");
        }
        if (policies.pause().getPaused() && !export.getPause().getPaused()) {
            answer.addWarnings("pushing stays paused, although it was not at the export");
        }
        return answer.setTopologyReplaced(topology.isPresent())
                .setPause(dryRun && export.getPause().getPaused() ? export.getPause() : policies.pause())
                .build();
    }

    /** The policies are committed by now. On the old topology they may have no path, which routers would be told to withdraw. */
    private void importOrPause(TopologyFiles.Loaded topology) {
        try {
            network.importTopology(topology);
        } catch (WaymarkException e) {
            try {
                if (!policies.pause().getPaused()) {
                    policies.pause(Pause.newBuilder()
                            .setPaused(true)
                            .setReason("an export's policies were imported without its topology")
                            .build());
                }
            } catch (WaymarkException unstored) {
                // The pause holds on this replica all the same, and is stored later.
                e.addSuppressed(unstored);
            }
            throw e.at(
                    "the policies are imported and the topology is not, so pushing is paused; import again, and resume");
        }
    }

    /** What this controller has heard from a router itself is worth more than the export's word. */
    private void prepare(Export export) {
        if (export.getPause().getPaused() && !policies.pause().getPaused()) {
            policies.pause(export.getPause());
        }
        export.getReportsList().stream()
                .collect(Collectors.groupingBy(HeadendReport::getHeadend))
                .forEach((router, confirmed) -> {
                    if (!headends.isConnected(router)
                            && headends.installed(router).findAny().isEmpty()) {
                        confirmed.forEach(headends::mirror);
                    }
                });
    }

    private static void check(HeadendReport report) {
        if (report.getHeadend().isEmpty()
                || report.getName().isEmpty()
                || !report.getInstalled().getName().equals(report.getName())
                || !Timestamps.isValid(report.getInstalledTime())) {
            throw WaymarkException.badRequest(
                    "the report of " + Text.quoted(report.getName()) + " at " + Text.quoted(report.getHeadend())
                            + " needs a headend, a name, and an installed entry of that name");
        }
    }

    private static Optional<Topology> topology(Export export) {
        if (!export.hasTopology()) {
            return Optional.empty();
        }
        try {
            Topology graph = TopologyDocuments.toTopology(export.getTopology());
            if (graph.nodes().isEmpty()) {
                throw WaymarkException.badRequest("it has no router");
            }
            return Optional.of(graph.next(
                    0, graph.nodes(), graph.links(), Lists.transform(export.getTopologyFindingsList(), Finding::of)));
        } catch (WaymarkException e) {
            throw e.at("topology");
        }
    }

    private static Export.PolicyItem item(StoredPolicy stored) {
        Export.PolicyItem.Builder item = Export.PolicyItem.newBuilder()
                .setPolicy(stored.policy())
                .setClaimTime(exact(stored.claimedAt()))
                .setAllocatedSid(stored.allocatedSid());
        Optional.ofNullable(stored.allocatedLabel()).ifPresent(item::setAllocatedLabel);
        return item.build();
    }

    private static Timestamp exact(Instant time) {
        return Timestamp.newBuilder()
                .setSeconds(time.getEpochSecond())
                .setNanos(time.getNano())
                .build();
    }
}
