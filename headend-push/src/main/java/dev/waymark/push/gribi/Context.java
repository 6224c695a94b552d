package dev.waymark.push.gribi;

import com.google.common.base.Ticker;
import dev.waymark.push.gribi.proto.Uint128;
import java.time.Duration;
import java.util.concurrent.Executor;

/**
 * What all parts of one router's client go by.
 *
 * @param thread runs one task at a time, in order. Nothing in this package is called from elsewhere unless it says so
 */
record Context(Target target, long epoch, Outlook outlook, Pace pace, Ticker clock, Executor thread) {
    Uint128 electionId() {
        return Uint128.newBuilder().setHigh(target.electionHigh()).setLow(epoch).build();
    }

    long now() {
        return clock.read();
    }

    boolean hasPassed(Duration time, long since) {
        return now() - since >= time.toNanos();
    }

    static String shown(Duration time) {
        return time.toMillisPart() == 0 ? time.toSeconds() + " s" : time.toMillis() + " ms";
    }
}
