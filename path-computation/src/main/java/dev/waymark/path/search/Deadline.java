package dev.waymark.path.search;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** The time at which a search gives up. */
public final class Deadline {
    public static final Deadline NONE = new Deadline(() -> false);

    private final BooleanSupplier passed;

    public Deadline(BooleanSupplier passed) {
        this.passed = passed;
    }

    public static Deadline after(Duration budget) {
        long end = System.nanoTime() + budget.toNanos();
        return new Deadline(() -> System.nanoTime() - end >= 0);
    }

    /** Whichever of the two comes first. */
    public Deadline or(Deadline other) {
        return new Deadline(() -> hasPassed() || other.hasPassed());
    }

    public boolean hasPassed() {
        return passed.getAsBoolean();
    }
}
