package dev.waymark.controller.cli;

import com.google.common.base.Throwables;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Input;
import dev.waymark.controller.cli.command.Subcommand;
import dev.waymark.controller.cli.help.Mistakes;
import dev.waymark.controller.cli.terminal.Screen;
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.controller.cli.terminal.WatchedOutput;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The program's entry point. */
public final class Waymark {
    private Waymark() {}

    public static void main(String[] arguments) {
        System.exit(run(new FileOutputStream(FileDescriptor.out), System.err, Screen::columns, arguments));
    }

    static int run(OutputStream out, OutputStream err, IntSupplier columns, String... arguments) {
        WatchedOutput watched = new WatchedOutput(out);
        Terminal terminal = new Terminal(writer(watched), writer(err), columns);
        int exitCode = run(terminal, arguments);
        Optional<String> trouble = watched.trouble();
        trouble.ifPresent(cause -> terminal.note("the output is incomplete: " + cause));
        return trouble.isPresent() ? ExitCode.OUTPUT : exitCode;
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)));
    }

    static int run(Terminal terminal, String... arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        if (words.indexOf("help") == 0) {
            words.remove(0);
            words.add("--help");
        }
        boolean json = words.stream().takeWhile(word -> !word.equals("--")).anyMatch("--json"::equals);
        try {
            return dispatch(
                    CommandTree.beginningWith(words.isEmpty() ? "" : words.get(0))
                            .parseArgs(words.toArray(String[]::new)),
                    terminal);
        } catch (ParameterException e) {
            report(WaymarkException.badRequest(Mistakes.explain(e)), json, terminal);
            return ExitCode.USAGE;
        } catch (OutOfMemoryError e) {
            report(
                    new WaymarkException(
                            Failure.Code.INTERNAL, "out of memory; allow more with, for example, WAYMARK_OPTS=-Xmx8g"),
                    json,
                    terminal);
            return ExitCode.INTERNAL;
        } catch (Exception e) {
            report(
                    new WaymarkException(
                            Failure.Code.INTERNAL,
                            "a fault in Waymark; please report it with the trace on standard error"),
                    json,
                    terminal);
            Throwables.getStackTraceAsString(e).replace("\t", "    ").lines().forEach(terminal::detail);
            return ExitCode.INTERNAL;
        } finally {
            terminal.flush();
        }
    }

    private static int dispatch(ParseResult parsed, Terminal terminal) throws Exception {
        List<CommandLine> chain = parsed.asCommandLineList();
        CommandLine last = chain.get(chain.size() - 1);
        CommandSpec command = last.getCommandSpec();
        if (!command.subcommands().isEmpty() && !last.getUnmatchedArguments().isEmpty()) {
            throw new UnmatchedArgumentException(last, last.getUnmatchedArguments());
        }
        if (chain.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
            CommandTree.help(command).lines().forEach(terminal::line);
            return ExitCode.OK;
        }
        if (parsed.isVersionHelpRequested()) {
            terminal.line(parsed.commandSpec().version()[0]);
            return ExitCode.OK;
        }
        if (command.userObject() instanceof Subcommand subcommand) {
            checkStandardInput(last);
            return subcommand.runOn(terminal);
        }
        CommandTree.help(command).lines().forEach(terminal::detail);
        return ExitCode.USAGE;
    }

    private static void checkStandardInput(CommandLine command) {
        long readers = command.getCommandSpec().args().stream()
                .filter(argument -> argument.auxiliaryTypes()[0] == Input.class)
                .flatMap(argument -> argument.originalStringValues().stream())
                .filter(path -> new Input(path).isStandard())
                .count();
        if (readers > 1) {
            throw new ParameterException(command, "only one file can be -, for standard input");
        }
    }

    private static void report(WaymarkException error, boolean json, Terminal terminal) {
        if (json) {
            terminal.jsonError(error);
        }
        terminal.note(error.getMessage());
    }
}
