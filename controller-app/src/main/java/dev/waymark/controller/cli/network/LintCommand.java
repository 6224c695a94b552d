package dev.waymark.controller.cli.network;

import dev.waymark.api.v1.FindingList;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.command.NetworkCommand;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.files.TopologyFiles;
import picocli.CommandLine.Command;

@Command(
        name = "lint",
        description = "List what is wrong or unusual in the network's advertisements.",
        footer = "waymark lint -f core.pcap")
@Exits(ExitCode.FINDINGS)
public final class LintCommand extends NetworkCommand {
    /** The findings are the answer here, so they need no notice. */
    @Override
    protected void warn(TopologyFiles.Loaded loaded) {
        loaded.warnings().forEach(terminal()::warn);
    }

    @Override
    public Integer call() {
        FindingList findings = network().findings();
        if (json) {
            terminal().json(findings);
        } else if (findings.getFindingsCount() == 0) {
            terminal().line("No findings.");
        } else {
            Table table = new Table("SEVERITY", "CODE", "ROUTER", "FINDING");
            for (FindingList.Entry finding : findings.getFindingsList()) {
                table.add(
                        Cells.word(finding.getSeverity()),
                        finding.getCode(),
                        finding.getRouter(),
                        finding.getObject() + ": " + finding.getProblem() + "; " + finding.getAction());
            }
            table.print(terminal());
        }
        boolean errors = findings.getFindingsList().stream()
                .anyMatch(finding -> finding.getSeverity() == FindingList.Severity.ERROR);
        return errors ? ExitCode.FINDINGS : ExitCode.OK;
    }
}
