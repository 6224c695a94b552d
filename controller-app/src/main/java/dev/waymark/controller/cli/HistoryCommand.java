package dev.waymark.controller.cli;

import dev.waymark.api.v1.CompareVersionsResponse;
import dev.waymark.api.v1.ListPathChangesResponse;
import dev.waymark.api.v1.ListVersionsResponse;
import dev.waymark.controller.history.Moments;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        description = "Show the versions of the topology with what changed, newest first.",
        footer = {"%nExamples:", "  waymark history --router r1 --since 2h", "  waymark path r1 r7 --at 41"})
final class HistoryCommand extends ControllerCommand {
    @Option(
            names = "--router",
            paramLabel = "NAME",
            description = "Only where this router changed, or one of its links.")
    private String router = "";

    @Mixin
    private ListOptions list = new ListOptions();

    @Override
    public Integer call() {
        return show(
                list.read(
                                controller().http(),
                                Target.of("history/versions").with("router", router),
                                ListVersionsResponse.newBuilder(),
                                terminal())
                        .build(),
                HistoryView::printVersions);
    }

    @Command(
            name = "diff",
            description = "Show how two versions of the topology differ, field by field.",
            footer = {"%nExamples:", "  waymark diff 41 45", "  waymark diff 1h"})
    static final class Diff extends ControllerCommand {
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

        @Override
        public Integer call() {
            CompareVersionsResponse.Builder all = CompareVersionsResponse.newBuilder();
            ListOptions.readPages(
                    controller().http(),
                    Target.of("history/diff").with("from", from).with("to", to),
                    all,
                    Integer.MAX_VALUE);
            return show(all.build(), HistoryView::printComparison);
        }
    }

    @Command(
            name = "history",
            description = "Show how paths changed and why, newest first.",
            footer = {"%nExamples:", "  waymark policy history gold", "  waymark policy history --topology-version 42"})
    static final class OfPolicies extends ControllerCommand {
        @Parameters(
                index = "0",
                arity = "0..1",
                paramLabel = "NAME",
                description = "A policy, which may have been deleted. By default, all.")
        private String name = "";

        @Option(
                names = "--topology-version",
                paramLabel = "N",
                description = "Only the paths that were computed on this version.")
        private long version;

        @Mixin
        private ListOptions list = new ListOptions();

        @Override
        public Integer call() {
            Target target = Target.of("history/path-changes")
                    .with("policy", name)
                    .with("topologyVersion", version == 0 ? "" : Long.toString(version));
            return show(
                    list.read(controller().http(), target, ListPathChangesResponse.newBuilder(), terminal())
                            .build(),
                    HistoryView::printPathChanges);
        }
    }
}
