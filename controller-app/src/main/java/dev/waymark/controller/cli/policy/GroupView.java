package dev.waymark.controller.cli.policy;

import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.ServiceMapping;
import dev.waymark.controller.cli.network.ProtectionView;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.List;

/** Protection groups as people read them. */
final class GroupView {
    private GroupView() {}

    static Table table(List<ProtectionGroup> groups) {
        Table table = new Table("GROUP", "EGRESS", "PROTECTOR", "PLANE", "CONTEXT", "SERVICES", "STATE");
        for (ProtectionGroup group : groups) {
            ProtectionGroup.Status status = group.getStatus();
            long installed = status.getInstallationsList().stream()
                    .filter(each -> each.getState() == PolicyStatus.State.INSTALLED)
                    .count();
            table.add(
                    group.getName(),
                    group.getEgress(),
                    group.getProtector(),
                    Cells.word(group.getDataplane()),
                    Cells.optional(status.hasContextLabel(), status.getContextLabel()) + status.getMirrorSid(),
                    group.getServicesCount(),
                    status.hasError() ? "failed" : installed + " of " + status.getInstallationsCount() + " installed");
        }
        return table;
    }

    static void print(ProtectionGroup group, Terminal terminal) {
        table(List.of(group)).print(terminal);
        if (group.getStatus().hasError()) {
            terminal.blankLine();
            terminal.line(group.getStatus().getError().getMessage());
        }
        Table services = new Table("AT THE EGRESS", "AT THE PROTECTOR");
        for (ServiceMapping mapping : group.getServicesList()) {
            services.add(
                    Cells.optional(mapping.hasEgressLabel(), mapping.getEgressLabel()) + mapping.getEgressSid(),
                    Cells.optional(mapping.hasProtectorLabel(), mapping.getProtectorLabel())
                            + mapping.getProtectorSid());
        }
        services.printAsSection(terminal);
        ProtectionView.installations(group.getStatus().getInstallationsList()).printAsSection(terminal);
        group.getStatus().getWarningsList().forEach(terminal::warn);
    }
}
