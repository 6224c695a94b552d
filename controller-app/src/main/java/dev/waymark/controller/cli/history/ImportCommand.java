package dev.waymark.controller.cli.history;

import com.google.protobuf.Message;
import dev.waymark.api.v1.ImportExportResponse;
import dev.waymark.api.v1.ImportTopologyResponse;
import dev.waymark.controller.cli.client.Target;
import dev.waymark.controller.cli.client.Upload;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.command.Input;
import dev.waymark.controller.cli.policy.PauseCommand;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Progress;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description =
                "Replace a controller's topology with what the files hold, or take in an export. Policies are recomputed and pushed.",
        footer = {"waymark import core.pcap", "waymark import waymark.json --replace"})
public final class ImportCommand extends ControllerCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Captures and topology documents, which are merged; or one export. - is standard input.")
    private List<Input> files = new ArrayList<>();

    @Option(
            names = "--replace",
            description = "With an export: change and delete policies, groups and drains until they are the export's.")
    private boolean replace;

    @Option(names = "--dry-run", description = "With an export: check and count, and change nothing.")
    private boolean dryRun;

    @Override
    public Integer call() {
        Message answer;
        try (Progress progress = terminal().progress("Sending " + Input.describe(files), Progress.Unit.BYTES)) {
            answer = send(Upload.of(Input.counted(files, progress)));
        }
        if (answer instanceof ImportExportResponse restored) {
            restored.getWarningsList().forEach(terminal()::warn);
            return show(restored, this::print);
        }
        ImportTopologyResponse imported = (ImportTopologyResponse) answer;
        imported.getWarningsList().forEach(terminal()::warn);
        return show(imported, ImportCommand::printTopology);
    }

    private Message send(Upload upload) {
        if (!upload.isExport()) {
            require(!replace && !dryRun, "--replace and --dry-run are for one file that `waymark export` wrote");
            return controller().importFiles(upload);
        }
        Target target = Target.of("export:import")
                .with("replace", replace)
                .with("dryRun", dryRun)
                .withHeader("Content-Type", upload.contentType());
        return controller()
                .http()
                .call("POST", target, upload.body(), ImportExportResponse.newBuilder())
                .build();
    }

    private static void printTopology(ImportTopologyResponse imported, Terminal terminal) {
        terminal.line("Topology version " + imported.getVersion() + ": " + Cells.count(imported.getNodes(), "router")
                + ", " + Cells.count(imported.getLinks(), "directed link") + ", "
                + Cells.count(imported.getFindings(), "finding"));
    }

    private void print(ImportExportResponse restored, Terminal terminal) {
        terminal.line("Policies: " + counts(restored.getPolicies()));
        terminal.line("Protection groups: " + counts(restored.getGroups()));
        terminal.line("Drains: " + counts(restored.getDrains()));
        terminal.line(restored.getTopologyReplaced() ? "Topology: replaced." : "Topology: unchanged.");
        terminal.line(PauseCommand.describe(restored.getPause()));
        if (dryRun) {
            terminal.line(Cells.DRY_RUN);
        }
    }

    private static String counts(ImportExportResponse.Count count) {
        return "%d created, %d updated, %d deleted, %d unchanged."
                .formatted(count.getCreated(), count.getUpdated(), count.getDeleted(), count.getUnchanged());
    }
}
