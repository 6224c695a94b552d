package dev.waymark.controller.cli;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.waymark.controller.cli.admin.AgentCommand;
import dev.waymark.controller.cli.admin.ReplicasCommand;
import dev.waymark.controller.cli.admin.ServeCommand;
import dev.waymark.controller.cli.admin.SourcesCommand;
import dev.waymark.controller.cli.admin.TokenCommand;
import dev.waymark.controller.cli.admin.WhoamiCommand;
import dev.waymark.controller.cli.command.Choices;
import dev.waymark.controller.cli.command.Input;
import dev.waymark.controller.cli.help.CompletionCommand;
import dev.waymark.controller.cli.help.Help;
import dev.waymark.controller.cli.history.AuditCommand;
import dev.waymark.controller.cli.history.ExportCommand;
import dev.waymark.controller.cli.history.HistoryCommand;
import dev.waymark.controller.cli.history.ImportCommand;
import dev.waymark.controller.cli.network.LfibCommand;
import dev.waymark.controller.cli.network.LintCommand;
import dev.waymark.controller.cli.network.PairCommand;
import dev.waymark.controller.cli.network.PathCommand;
import dev.waymark.controller.cli.network.ProtectCommand;
import dev.waymark.controller.cli.network.RoutesCommand;
import dev.waymark.controller.cli.network.TopologyCommand;
import dev.waymark.controller.cli.network.TraceCommand;
import dev.waymark.controller.cli.policy.ApplyCommand;
import dev.waymark.controller.cli.policy.GroupCommand;
import dev.waymark.controller.cli.policy.HeadendsCommand;
import dev.waymark.controller.cli.policy.PauseCommand;
import dev.waymark.controller.cli.policy.PendingCommand;
import dev.waymark.controller.cli.policy.PolicyCommand;
import dev.waymark.controller.cli.whatif.DrainCommand;
import dev.waymark.controller.cli.whatif.SweepCommand;
import dev.waymark.controller.cli.whatif.WhatIfCommand;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The tree of commands. */
public final class CommandTree {
    /** By the job that they are for, in the order of the help. */
    private static final Map<String, List<Class<?>>> JOBS = ImmutableMap.of(
            "See the network (with -f, on files alone)",
                    List.of(TopologyCommand.class, LfibCommand.class, RoutesCommand.class, LintCommand.class),
            "Compute paths (with -f, on files alone)",
                    List.of(PathCommand.class, PairCommand.class, ProtectCommand.class, TraceCommand.class),
            "Plan for failures and maintenance", List.of(WhatIfCommand.class, SweepCommand.class, DrainCommand.class),
            "Keep paths installed",
                    List.of(
                            PolicyCommand.class,
                            ApplyCommand.class,
                            GroupCommand.class,
                            HeadendsCommand.class,
                            PendingCommand.class,
                            PauseCommand.class,
                            PauseCommand.Resume.class),
            "Look back", List.of(HistoryCommand.class, HistoryCommand.Diff.class, AuditCommand.class),
            "Look after a controller",
                    List.of(
                            ImportCommand.class,
                            ExportCommand.class,
                            SourcesCommand.class,
                            ReplicasCommand.class,
                            TokenCommand.class,
                            WhoamiCommand.class),
            "Run Waymark", List.of(DemoCommand.class, ServeCommand.class, AgentCommand.class, CompletionCommand.class));

    @Command(
            name = "waymark",
            description =
                    "A Segment Routing controller and PCE. With -f a command works on files alone; without, it asks a running controller. Every command has --help and --json.",
            versionProvider = Version.class,
            footer = {
                "waymark demo",
                "waymark path r1 r7 --minimize delay -f core.pcap",
                "waymark what-if --fail-nodes r4",
                "waymark policy put --help"
            })
    static final class Root {
        @Option(
                names = {"-h", "--help"},
                usageHelp = true,
                scope = CommandLine.ScopeType.INHERIT,
                description = "Show this help.")
        boolean help;

        @Option(
                names = {"-V", "--version"},
                versionHelp = true,
                description = "Show the version.")
        boolean version;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "waymark "
                        + Objects.requireNonNullElse(
                                CommandTree.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }

    private CommandTree() {}

    public static CommandLine all() {
        return of(types().toList());
    }

    /** Enough of the tree for a line that begins with this word. To model all commands takes longer than most of them run. */
    static CommandLine beginningWith(String word) {
        List<Class<?>> named = types().filter(type -> name(type).equals(word) && type != CompletionCommand.class)
                .toList();
        return named.isEmpty() ? all() : of(named);
    }

    static String help(CommandSpec command) {
        return Help.of(command, Maps.transformValues(JOBS, types -> Lists.transform(types, CommandTree::name)));
    }

    private static Stream<Class<?>> types() {
        return JOBS.values().stream().flatMap(List::stream);
    }

    private static String name(Class<?> type) {
        return type.getAnnotation(Command.class).name();
    }

    private static CommandLine of(List<Class<?>> types) {
        CommandLine root = new CommandLine(new Root());
        types.forEach(root::addSubcommand);
        Help.tree(root.getCommandSpec())
                .flatMap(command -> command.args().stream())
                .map(argument -> argument.auxiliaryTypes()[0])
                .filter(Class::isEnum)
                .distinct()
                .forEach(type -> readByWord(root, type));
        return root.registerConverter(Input.class, Input::new).setExpandAtFiles(false);
    }

    private static <T> void readByWord(CommandLine root, Class<T> type) {
        root.registerConverter(type, Choices.converter(type));
    }
}
