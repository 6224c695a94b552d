package dev.waymark.controller.history;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** Lets a few requests work and a few wait, and refuses the rest at once. */
final class Turns {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private final String what;
    private final Semaphore working;
    private final Semaphore admitted;

    Turns(String what, int mostWorking, int mostWaiting) {
        this.what = what;
        working = new Semaphore(mostWorking, true);
        admitted = new Semaphore(mostWorking + mostWaiting);
    }

    <T> T take(Supplier<T> work) {
        if (!admitted.tryAcquire()) {
            throw busy();
        }
        try {
            if (!Uninterruptibles.tryAcquireUninterruptibly(working, LONGEST_WAIT)) {
                throw busy();
            }
            try {
                return work.get();
            } finally {
                working.release();
            }
        } finally {
            admitted.release();
        }
    }

    private WaymarkException busy() {
        return new WaymarkException(
                Failure.Code.OVERLOADED, "too many requests for " + what + " are waiting; try again");
    }
}
