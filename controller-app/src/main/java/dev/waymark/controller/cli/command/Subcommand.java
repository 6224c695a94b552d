package dev.waymark.controller.cli.command;

import com.google.protobuf.Message;
import dev.waymark.api.WaymarkException;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: a terminal, {@code --json}, and a way to object to its flags. */
public abstract class Subcommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = "--json", description = "Print JSON, also for an error.")
    protected boolean json;

    private @Nullable Terminal terminal;

    /** Runs it, and reports a request that cannot be met. */
    public final int runOn(Terminal given) throws Exception {
        terminal = given;
        try {
            return call();
        } catch (WaymarkException e) {
            report(e);
            return ExitCode.of(e.code());
        }
    }

    protected final Terminal terminal() {
        return Objects.requireNonNull(terminal);
    }

    /** Prints an answer for people or, with --json, as it is. */
    protected final <T extends Message> int show(T answer, BiConsumer<T, Terminal> view) {
        if (json) {
            terminal().json(answer);
        } else {
            view.accept(answer, terminal());
        }
        return ExitCode.OK;
    }

    protected final void report(WaymarkException error) {
        if (json) {
            terminal().jsonError(error);
        }
        terminal().note(error.getMessage());
    }

    protected final ParameterException usageError(String problem) {
        return new ParameterException(commandLine(), problem);
    }

    protected final void require(boolean condition, String problem) {
        if (!condition) {
            throw usageError(problem);
        }
    }

    protected final boolean isGiven(String flag) {
        return commandLine().getParseResult().hasMatchedOption(flag);
    }

    /** A signal ends the JVM, whose shutdown hooks then stop what is running. */
    protected static int runUntilSignalled() throws InterruptedException {
        Thread.currentThread().join();
        return ExitCode.OK;
    }

    protected final CommandLine commandLine() {
        return Objects.requireNonNull(spec).commandLine();
    }
}
