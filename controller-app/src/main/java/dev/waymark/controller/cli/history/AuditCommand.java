package dev.waymark.controller.cli.history;

import com.google.protobuf.Message;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.AuditEntry;
import dev.waymark.api.v1.ListAuditEntriesResponse;
import dev.waymark.controller.cli.client.Target;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.command.ListOptions;
import dev.waymark.controller.cli.policy.FieldDiff;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "audit",
        description = "Show who changed what, newest first.",
        footer = "waymark audit --kind policy --name gold --since 7d")
public final class AuditCommand extends ControllerCommand {
    @Option(names = "--kind", paramLabel = "KIND", description = "policy, group, drain, pause, topology or token.")
    private AuditEntry.@Nullable Kind kind;

    @Option(names = "--name", paramLabel = "NAME", description = "Of a policy, group, drain or token.")
    private String name = "";

    @Option(names = "--actor", paramLabel = "ACTOR", description = "Such as token:ci.")
    private String actor = "";

    @Mixin
    private ListOptions list = new ListOptions();

    @Override
    public Integer call() {
        Target target = Target.of("audit")
                .with("kind", kind == null ? "" : kind.name())
                .with("name", name)
                .with("actor", actor);
        return list.show(
                controller().http(),
                target,
                ListAuditEntriesResponse.newBuilder(),
                terminal(),
                read -> show(
                        read.build(),
                        (all, terminal) -> all.getEntriesList().forEach(entry -> print(entry, terminal))));
    }

    private static void print(AuditEntry entry, Terminal terminal) {
        terminal.line("%s  %s%s %sd %s %s"
                .formatted(
                        Timestamps.toString(entry.getTime()),
                        entry.getActor(),
                        entry.getAddress().isEmpty() ? "" : " at " + entry.getAddress(),
                        Cells.word(entry.getAction()),
                        Cells.word(entry.getKind()),
                        entry.getName())
                .strip());
        List<String> fields = entry.hasBefore() && entry.hasAfter()
                ? FieldDiff.between(content(entry.getBefore()), content(entry.getAfter()))
                : FieldDiff.all(content(entry.hasAfter() ? entry.getAfter() : entry.getBefore()));
        fields.stream().filter(line -> !line.startsWith("name: ")).forEach(line -> terminal.line("    " + line));
    }

    private static Message content(AuditEntry.State state) {
        return (Message) state.getAllFields().values().iterator().next();
    }
}
