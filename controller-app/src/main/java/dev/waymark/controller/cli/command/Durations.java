package dev.waymark.controller.cli.command;

import dev.waymark.controller.cli.terminal.Cells;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads delays and durations, which all have one form: {@code 250us}, {@code 1.5ms}, {@code 90s}, {@code 1h30m}, {@code 7d}. */
public final class Durations {
    /** A capital M is left out, since it may be meant as months. */
    private static final Pattern PART = Pattern.compile("(\\d{1,10}(?:\\.\\d{1,9})?) ?((?i:us|µs|μs|ms|s|h|d)|m) ?");

    private static final Duration LONGEST = Duration.ofDays(9999);
    private static final Duration LONGEST_DELAY = Duration.ofNanos(0xffffffffL * 1000);

    private Durations() {}

    /** In microseconds, as an unsigned value. */
    public static final class Delay implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return (int)
                    (parse(text, "a delay such as 20ms or 250us", LONGEST_DELAY).toNanos() / 1000);
        }
    }

    /** Rounded up, since 0 stands for the default. */
    public static final class Milliseconds implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return (int) Math.max(
                    1,
                    parse(text, "a duration such as 500ms or 2s", Duration.ofDays(1))
                            .plusNanos(999_999)
                            .toMillis());
        }
    }

    /** Rounded up, since 0 stands for no end. */
    public static final class Seconds implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            Duration duration = parse(text, "a duration such as 15m, 8h or 90d", LONGEST);
            if (duration.isZero()) {
                throw new TypeConversionException("'" + text + "' is no time at all");
            }
            return (int) duration.plusNanos(999_999_999).toSeconds();
        }
    }

    public static final class Any implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            return parse(text, "a duration such as 90s or 5m", LONGEST);
        }
    }

    private static Duration parse(String text, String wanted, Duration longest) {
        BigDecimal microseconds = BigDecimal.ZERO;
        Matcher part = PART.matcher(text);
        int at = 0;
        do {
            if (!part.region(at, text.length()).lookingAt()) {
                throw new TypeConversionException("'" + text + "' is not " + wanted);
            }
            long unit = switch (part.group(2).toLowerCase(Locale.ROOT)) {
                case "d" -> TimeUnit.DAYS.toMicros(1);
                case "h" -> TimeUnit.HOURS.toMicros(1);
                case "m" -> TimeUnit.MINUTES.toMicros(1);
                case "s" -> TimeUnit.SECONDS.toMicros(1);
                case "ms" -> TimeUnit.MILLISECONDS.toMicros(1);
                default -> 1;
            };
            microseconds = microseconds.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit)));
            at = part.end();
        } while (at < text.length());
        BigDecimal nanoseconds = microseconds.movePointRight(3);
        if (nanoseconds.compareTo(BigDecimal.valueOf(longest.toNanos())) > 0) {
            throw new TypeConversionException("'" + text + "' is more than " + Cells.duration(longest));
        }
        return Duration.ofNanos(nanoseconds.longValue());
    }
}
