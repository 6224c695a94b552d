package dev.waymark.controller.cli.terminal;

import com.google.protobuf.Timestamp;
import dev.waymark.path.graph.Metric;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Values as people read them. */
public final class Cells {
    private Cells() {}

    /** Protobuf's unsigned 32-bit values are signed in Java. */
    public static String unsigned(int value) {
        return Integer.toUnsignedString(value);
    }

    public static String optional(boolean present, int value) {
        return present ? unsigned(value) : "";
    }

    public static String delay(int microseconds) {
        return Metric.DELAY.format(Integer.toUnsignedLong(microseconds));
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** The distinct values, with commas. */
    public static <T> String list(List<T> items, Function<T, String> cell) {
        return items.stream().map(cell).distinct().collect(Collectors.joining(","));
    }

    /** An enum constant such as {@code INTRA_AREA} as {@code intra-area}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String time(Timestamp stamp) {
        return Instant.ofEpochSecond(stamp.getSeconds()).toString();
    }
}
