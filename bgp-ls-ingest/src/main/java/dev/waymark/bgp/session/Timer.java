package dev.waymark.bgp.session;

import com.google.common.base.Ticker;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;

/** A deadline that its owner asks about. */
final class Timer {
    static final Duration NEVER = Duration.ofNanos(Long.MAX_VALUE);

    private final Ticker ticker;
    private boolean running;
    private long deadline;

    Timer(Ticker ticker) {
        this.ticker = ticker;
    }

    void start(Duration time) {
        running = true;
        deadline = ticker.read() + time.toNanos();
    }

    void postpone(Duration time) {
        deadline += time.toNanos();
    }

    void stop() {
        running = false;
    }

    boolean isRunning() {
        return running;
    }

    /** Whether it has run out, which also stops it. */
    boolean fires() {
        boolean due = left().isZero();
        running &= !due;
        return due;
    }

    Duration left() {
        return running ? Duration.ofNanos(Math.max(0, deadline - ticker.read())) : NEVER;
    }

    static Duration soonest(Duration... times) {
        return Collections.min(Arrays.asList(times));
    }

    static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
