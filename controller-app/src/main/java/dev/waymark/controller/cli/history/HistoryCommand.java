package dev.waymark.controller.cli.history;

import dev.waymark.api.v1.CompareVersionsResponse;
import dev.waymark.api.v1.ListVersionsResponse;
import dev.waymark.controller.cli.client.Target;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.command.ListOptions;
import dev.waymark.controller.history.Moments;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        description =
                "Show the versions of the topology with what changed, newest first. `topology` and `path` take one with --at.",
        footer = {"waymark history --node r1 --since 2h", "waymark history --limit 5"})
public final class HistoryCommand extends ControllerCommand {
    @Option(
            names = "--node",
            paramLabel = "ROUTER",
            description = "Only where this router changed, or one of its links.")
    private String router = "";

    @Mixin
    private ListOptions list = new ListOptions();

    @Override
    public Integer call() {
        return list.show(
                controller().http(),
                Target.of("history/versions").with("router", router),
                ListVersionsResponse.newBuilder(),
                terminal(),
                read -> show(read.build(), HistoryView::printVersions));
    }

    @Command(
            name = "diff",
            description = "Show how two versions of the topology differ, field by field.",
            footer = {"waymark diff 41 45", "waymark diff 1h"})
    @Exits(ExitCode.DIFFERENT)
    public static final class Diff extends ControllerCommand {
        @Parameters(
                index = "0",
                arity = "0..1",
                paramLabel = "FROM",
                description = "By default the last but one; or " + Moments.MOMENT + ".")
        private String from = "";

        @Parameters(
                index = "1",
                arity = "0..1",
                paramLabel = "TO",
                description = "Likewise, and by default the newest.")
        private String to = "";

        @Option(names = "--exit-code", description = "Exit with 8 if they differ.")
        private boolean exitCode;

        @Override
        public Integer call() {
            CompareVersionsResponse.Builder all = CompareVersionsResponse.newBuilder();
            ListOptions.readPages(
                    controller().http(),
                    Target.of("history/diff").with("from", from).with("to", to),
                    all,
                    Integer.MAX_VALUE);
            show(all.build(), HistoryView::printComparison);
            return exitCode && all.getChangesCount() > 0 ? ExitCode.DIFFERENT : ExitCode.OK;
        }
    }
}
