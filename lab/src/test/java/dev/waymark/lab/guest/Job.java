package dev.waymark.lab.guest;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

/** A process in the guest's background. */
public final class Job implements AutoCloseable {
    private final Guest guest;
    private final String file;
    private int skipped;

    private Job(Guest guest, String file) {
        this.guest = guest;
        this.file = file;
    }

    /** Job control keeps the process from ignoring SIGINT, on which ping prints its summary. */
    static Job start(Guest guest, String file, String command) {
        guest.sh("""
                job=%s
                : >$job.out
                (set +e -m; %s >$job.out 2>&1 & echo $! >$job.pid; set +m; wait $!; echo $? >$job.code) &>/dev/null &
                until [[ -s $job.pid ]]; do sleep 0.01; done""".formatted(file, command));
        return new Job(guest, file);
    }

    /** What it has printed so far. */
    public String output() {
        return guest.sh("echo \"$(<" + file + ".out)\"");
    }

    /** Keeps {@link #awaitOutput} from finding what has been printed so far. */
    public void skipOutput() {
        skipped = output().length();
    }

    public void awaitOutput(String text) {
        eventually(() -> assertThat(output().substring(skipped)).contains(text));
    }

    /** Waits until it ends by itself. */
    public Result await() {
        eventually(() -> assertThat(guest.run("[[ -s " + file + ".code ]]").succeeded())
                .as(() -> "the end of the job that printed: " + output())
                .isTrue());
        return new Result(Integer.parseInt(guest.sh("echo $(<" + file + ".code)")), output());
    }

    /** Sends a signal, such as {@code INT} or {@code KILL}, and waits for the end. */
    public Result stop(String signal) {
        guest.run("[[ -s %s.code ]] || kill -%s $(<%s.pid)".formatted(file, signal, file));
        return await();
    }

    @Override
    public void close() {
        stop("TERM");
    }
}
