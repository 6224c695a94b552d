package dev.waymark.controller.cli;

import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.controller.cli.admin.AgentCommand;
import dev.waymark.controller.cli.admin.ReplicasCommand;
import dev.waymark.controller.cli.admin.ServeCommand;
import dev.waymark.controller.cli.admin.SourcesCommand;
import dev.waymark.controller.cli.admin.TokenCommand;
import dev.waymark.controller.cli.admin.WhoamiCommand;
import dev.waymark.controller.cli.command.ExitCode;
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
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.controller.cli.terminal.WatchedOutput;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The program's entry point. */
@Command(
        name = "waymark",
        description =
                "A Segment Routing controller and PCE. With -f a command works on files alone; without, it asks a running controller.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = Waymark.Version.class,
        subcommands = {
            TopologyCommand.class,
            LfibCommand.class,
            RoutesCommand.class,
            LintCommand.class,
            PathCommand.class,
            PairCommand.class,
            TraceCommand.class,
            ProtectCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            HistoryCommand.class,
            HistoryCommand.Diff.class,
            AuditCommand.class,
            SourcesCommand.class,
            PolicyCommand.class,
            ApplyCommand.class,
            GroupCommand.class,
            HeadendsCommand.class,
            PauseCommand.class,
            PauseCommand.Resume.class,
            PendingCommand.class,
            ReplicasCommand.class,
            TokenCommand.class,
            WhoamiCommand.class,
            ServeCommand.class,
            AgentCommand.class,
            DemoCommand.class
        },
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            ExitCode.OK + ":done",
            ExitCode.BAD_INPUT + ":bad input, or an unknown name",
            ExitCode.USAGE + ":wrong flags",
            ExitCode.NO_PATH + ":no path, or a traced packet is lost",
            ExitCode.UNAVAILABLE + ":no answer from the controller, or none in time",
            ExitCode.FINDINGS + ":lint found an error",
            ExitCode.NOT_INSTALLED + ":apply --wait: stored, but not all installed in time",
            ExitCode.STALE + ":a policy is not as its etag or --create-only expects",
            ExitCode.DIFFERENT + ":apply --exit-code: there is something to change",
            ExitCode.UNAUTHENTICATED + ":no token, or one that is not valid",
            ExitCode.FORBIDDEN + ":the caller may not do that",
            ExitCode.INTERNAL + ":a fault in Waymark",
            ExitCode.OUTPUT + ":the output could not be written",
            ExitCode.OVERLOADED + ":the controller stayed too busy for the request"
        })
public final class Waymark {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "waymark "
                        + Objects.requireNonNullElse(
                                Waymark.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }

    private Waymark() {}

    public static void main(String[] arguments) {
        System.exit(run(new FileOutputStream(FileDescriptor.out), System.err, arguments));
    }

    static int run(OutputStream out, OutputStream err, String... arguments) {
        WatchedOutput watched = new WatchedOutput(out);
        Terminal terminal = new Terminal(writer(watched), writer(err));
        int exitCode = run(terminal, arguments);
        Optional<String> trouble = watched.trouble();
        trouble.ifPresent(cause -> terminal.note("the output is incomplete: " + cause));
        return trouble.isPresent() ? ExitCode.OUTPUT : exitCode;
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)));
    }

    static int run(Terminal terminal, String... arguments) {
        CommandLine commandLine = new CommandLine(new Waymark())
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(120)
                .setUsageHelpLongOptionsMaxWidth(36)
                .setParameterExceptionHandler((problem, given) -> misused(problem, given, terminal))
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, terminal));
        abbreviateSynopses(commandLine);
        try {
            return commandLine.execute(arguments);
        } catch (OutOfMemoryError e) {
            terminal.note("out of memory; allow more with, for example, WAYMARK_OPTS=-Xmx8g");
            return ExitCode.INTERNAL;
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    private static void abbreviateSynopses(CommandLine command) {
        command.getCommandSpec().usageMessage().abbreviateSynopsis(true);
        command.getSubcommands().values().forEach(Waymark::abbreviateSynopses);
    }

    private static int misused(ParameterException problem, String[] given, Terminal terminal) {
        if (given.length == 0) {
            problem.getCommandLine().usage(terminal.err());
            return ExitCode.USAGE;
        }
        // Picocli's own order is that of reflection, which differs between runs.
        String nearest = problem instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getUnmatched().isEmpty()
                ? Suggestions.nearest(unmatched.getUnmatched().get(0), new TreeSet<>(unmatched.getSuggestions()))
                : "";
        terminal.note(problem.getMessage() + nearest + " (see "
                + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help)");
        return ExitCode.USAGE;
    }

    private static int failed(Exception failure, Terminal terminal) {
        if (failure instanceof WaymarkException known) {
            terminal.note(known.getMessage());
            return ExitCode.of(known.code());
        }
        terminal.note("a fault in Waymark; please report it with what follows");
        failure.printStackTrace(terminal.err());
        return ExitCode.INTERNAL;
    }
}
