package dev.waymark.controller.cli.history;

import dev.waymark.api.v1.ImportExportResponse;
import dev.waymark.api.v1.ImportTopologyResponse;
import dev.waymark.controller.cli.client.Target;
import dev.waymark.controller.cli.client.Upload;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.policy.PauseCommand;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Terminal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description =
                "Replace a controller's topology with what the files hold, or take in an export. Policies are recomputed and pushed.",
        footer = {"%nExamples:", "  waymark import core.pcap", "  waymark import waymark.json --replace"})
public final class ImportCommand extends ControllerCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Captures and topology documents, which are merged; or one export.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--replace",
            description = "With an export: change and delete policies and groups until they are the export's.")
    private boolean replace;

    @Option(names = "--dry-run", description = "With an export: check and count, and change nothing.")
    private boolean dryRun;

    @Override
    public Integer call() {
        Upload upload = Upload.of(files);
        if (upload.isExport()) {
            Target target = Target.of("export:import")
                    .with("replace", replace)
                    .with("dryRun", dryRun)
                    .withHeader("Content-Type", upload.contentType());
            ImportExportResponse restored = controller()
                    .http()
                    .call("POST", target, upload.body(), ImportExportResponse.newBuilder())
                    .build();
            restored.getWarningsList().forEach(terminal()::warn);
            return show(restored, this::print);
        }
        if (replace || dryRun) {
            throw usageError("--replace and --dry-run are for one file that `waymark export` wrote");
        }
        ImportTopologyResponse imported = controller().importFiles(upload);
        imported.getWarningsList().forEach(terminal()::warn);
        if (json) {
            terminal().json(imported);
        } else {
            terminal()
                    .line("Topology version %d: %s, %s, %s"
                            .formatted(
                                    imported.getVersion(),
                                    Cells.count(imported.getNodes(), "router"),
                                    Cells.count(imported.getLinks(), "directed link"),
                                    Cells.count(imported.getFindings(), "finding")));
        }
        return ExitCode.OK;
    }

    private void print(ImportExportResponse restored, Terminal terminal) {
        terminal.line("Policies: " + counts(restored.getPolicies()));
        terminal.line("Protection groups: " + counts(restored.getGroups()));
        terminal.line(restored.getTopologyReplaced() ? "Topology: replaced." : "Topology: unchanged.");
        terminal.line(PauseCommand.describe(restored.getPause()));
        if (dryRun) {
            terminal.line("That was a dry run. Nothing was changed.");
        }
    }

    private static String counts(ImportExportResponse.Count count) {
        return "%d created, %d updated, %d deleted, %d unchanged."
                .formatted(count.getCreated(), count.getUpdated(), count.getDeleted(), count.getUnchanged());
    }
}
