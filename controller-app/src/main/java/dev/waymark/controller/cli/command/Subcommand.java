package dev.waymark.controller.cli.command;

import dev.waymark.controller.cli.terminal.Terminal;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: a terminal, and a way to object to its flags. */
public abstract class Subcommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    protected final Terminal terminal() {
        return new Terminal(commandLine().getOut(), commandLine().getErr());
    }

    protected final ParameterException usageError(String problem) {
        return new ParameterException(commandLine(), problem);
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
