package dev.waymark.controller.limits;

import com.google.common.collect.Maps;
import dev.waymark.api.WaymarkException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The settings under {@code waymark.limits}.
 *
 * @param atOnce how many requests of each kind are served at a time
 * @param queue how many more may wait, of each kind that queues
 * @param patience for how long
 */
public record Limits(
        Map<Kind, Integer> atOnce, int queue, Duration patience, Map<Size, Long> sizes, int batchSize, int applySize) {
    /** The highest that the size of a batch or an apply may be set to. */
    public static final int MOST_ITEMS = 1_000_000;

    public static final Limits DEFAULT = new Limits(
            Maps.toMap(EnumSet.allOf(Kind.class), kind -> kind.usualLimit),
            64,
            Duration.ofSeconds(2),
            Maps.toMap(EnumSet.allOf(Size.class), size -> size.usualBytes),
            10_000,
            100_000);

    /** The kinds of body. */
    public enum Size {
        BODY(1L << 20),
        BATCH_BODY(16L << 20),
        APPLY_BODY(64L << 20),
        IMPORT_BODY(1L << 30);

        private final long usualBytes;

        Size(long usualBytes) {
            this.usualBytes = usualBytes;
        }

        public String setting() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        static Size of(Kind kind) {
            return switch (kind) {
                case BATCHES -> BATCH_BODY;
                case APPLIES -> APPLY_BODY;
                case IMPORTS -> IMPORT_BODY;
                default -> BODY;
            };
        }
    }

    public int atOnce(Kind kind) {
        return Objects.requireNonNull(atOnce.get(kind));
    }

    /** Those that are served, and those that wait. */
    public int places(Kind kind) {
        return atOnce(kind) + (kind.queues() ? queue : 0);
    }

    public long bytes(Kind kind) {
        return Objects.requireNonNull(sizes.get(Size.of(kind)));
    }

    public void requireBytes(Kind kind, long length) {
        if (length > bytes(kind)) {
            throw tooLong(kind);
        }
    }

    public WaymarkException tooLong(Kind kind) {
        long most = bytes(kind);
        return WaymarkException.tooLarge(
                "the request is longer than " + (most % (1 << 20) == 0 ? (most >> 20) + " MiB" : most + " bytes")
                        + " (waymark.limits." + Size.of(kind).setting() + ")");
    }

    public void requireBatchSize(int requests) {
        if (requests > batchSize) {
            throw WaymarkException.tooLarge("the batch has " + requests + " requests; the limit is " + batchSize
                    + " (waymark.limits.batch-size)");
        }
    }

    public void requireApplySize(int policies) {
        if (policies > applySize) {
            throw WaymarkException.tooLarge(
                    "at most " + applySize + " policies can be applied together (waymark.limits.apply-size)");
        }
    }
}
