package dev.waymark.lab.guest;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;

/** Waits for real processes, which under emulation may take long. */
public final class Eventually {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final long SHORTEST_PAUSE_MILLIS = 20;
    private static final long LONGEST_PAUSE_MILLIS = 250;

    private Eventually() {}

    /** Repeats an assertion until it holds, and otherwise throws its last failure. */
    public static void eventually(Runnable assertion) {
        eventually(PATIENCE, assertion);
    }

    public static void eventually(Duration patience, Runnable assertion) {
        Stopwatch waited = Stopwatch.createStarted();
        for (long pause = SHORTEST_PAUSE_MILLIS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            try {
                assertion.run();
                return;
            } catch (AssertionError e) {
                if (waited.elapsed().compareTo(patience) > 0) {
                    throw e;
                }
                Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(pause));
            }
        }
    }
}
