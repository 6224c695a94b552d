package dev.waymark.agent.linux;

import com.google.common.base.Stopwatch;
import com.google.common.base.Ticker;
import dev.waymark.agent.kernel.KernelException;
import dev.waymark.agent.kernel.Neighbour;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Has the kernel resolve the neighbours that plans need, so that not even the first packet on a bypass waits for them. */
final class Solicitor {
    private static final Duration PATIENCE = Duration.ofMillis(1500);
    private static final Duration AGAIN_AFTER = Duration.ofSeconds(10);

    private final Consumer<Neighbour> kernel;
    private final Ticker ticker;
    private final Map<Neighbour, Stopwatch> asked = new HashMap<>();

    Solicitor(Consumer<Neighbour> kernel, Ticker ticker) {
        this.kernel = kernel;
        this.ticker = ticker;
    }

    /** A neighbour that has answered is waited for again when a flap makes the kernel forget it. */
    void answered(Set<Neighbour> neighbours) {
        asked.keySet().removeAll(neighbours);
    }

    /** Returns whether an answer may still come. A silent neighbour thus delays one entry, and not each that uses it. */
    boolean solicit(Set<Neighbour> neighbours) {
        asked.values().removeIf(since -> since.elapsed().compareTo(AGAIN_AFTER) > 0);
        boolean expected = false;
        for (Neighbour neighbour : neighbours) {
            Stopwatch since = asked.computeIfAbsent(neighbour, absent -> Stopwatch.createStarted(ticker));
            try {
                kernel.accept(neighbour);
                expected |= since.elapsed().compareTo(PATIENCE) < 0;
            } catch (KernelException linkGone) {
                asked.remove(neighbour);
            }
        }
        return expected;
    }
}
