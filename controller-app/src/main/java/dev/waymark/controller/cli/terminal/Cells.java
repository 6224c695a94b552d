package dev.waymark.controller.cli.terminal;

import com.google.protobuf.Timestamp;
import dev.waymark.path.graph.Metric;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Values as people read them. */
public final class Cells {
    /** How the output of every dry run ends. */
    public static final String DRY_RUN = "Nothing was changed.";

    private static final int MOST_NAMED = 8;
    private static final String UNITS = "dhms";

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

    public static String policies(long number) {
        return number + (number == 1 ? " policy" : " policies");
    }

    /** The first few, and how many more there are. */
    public static String some(List<String> names) {
        return names.size() <= MOST_NAMED + 1
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MOST_NAMED)) + " and " + (names.size() - MOST_NAMED) + " more";
    }

    /** In its two largest units, down to seconds, and as flags take it: {@code 45s}, {@code 3h20m}, {@code 12d}. */
    public static String duration(Duration duration) {
        long[] parts = {duration.toDays(), duration.toHoursPart(), duration.toMinutesPart(), duration.toSecondsPart()};
        for (int unit = 0; unit < 3; unit++) {
            if (parts[unit] > 0) {
                return "" + parts[unit] + UNITS.charAt(unit)
                        + (parts[unit + 1] == 0 ? "" : "" + parts[unit + 1] + UNITS.charAt(unit + 1));
            }
        }
        return parts[3] + "s";
    }

    /** As part of a command that someone will paste into a shell. */
    public static String shellWord(String text) {
        return text.matches("[\\w.:/@+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
