package dev.waymark.controller.cli.command;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Whether a command waits for the routers, and for how long. It asks again and again, so it takes no stream and outlasts a restart. */
public final class WaitOptions {
    private static final Duration USUAL = Duration.ofMinutes(1);
    private static final long FIRST_PAUSE_MS = 100;
    private static final long LONGEST_PAUSE_MS = 2000;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(names = "--wait", description = "Wait until the routers have confirmed it.")
    private boolean wait;

    @Option(
            names = "--timeout",
            paramLabel = "DURATION",
            converter = Durations.Any.class,
            description = "How long to --wait, such as 90s. Default: 1m.")
    private @Nullable Duration timeout;

    /** Call it before anything is changed. */
    public void check(boolean dryRun) {
        if (wait ? dryRun : timeout != null) {
            throw new ParameterException(
                    Objects.requireNonNull(command).commandLine(),
                    wait ? "a dry run changes nothing, so there is nothing to --wait for" : "--timeout needs --wait");
        }
    }

    public boolean isWanted() {
        return wait;
    }

    /** Gives the first state that is final, or the one when the time is up. */
    public <T> T poll(Supplier<T> state, Predicate<T> isFinal) throws InterruptedException {
        long deadline =
                System.nanoTime() + Objects.requireNonNullElse(timeout, USUAL).toNanos();
        for (long pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
            boolean last = deadline - System.nanoTime() <= 0;
            try {
                T seen = state.get();
                if (isFinal.test(seen) || last) {
                    return seen;
                }
            } catch (WaymarkException e) {
                if (last || e.code() != Failure.Code.UNAVAILABLE) {
                    throw e;
                }
            }
            Thread.sleep(Math.max(0, Math.min(pause, TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime()) + 1)));
        }
    }
}
