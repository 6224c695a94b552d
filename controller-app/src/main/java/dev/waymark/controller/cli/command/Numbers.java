package dev.waymark.controller.cli.command;

import dev.waymark.path.query.Sid;
import dev.waymark.topology.Label;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the numbers of flags into protobuf's unsigned 32-bit values. */
public final class Numbers {
    private Numbers() {}

    public static final class Unsigned implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            try {
                return Integer.parseUnsignedInt(text);
            } catch (NumberFormatException e) {
                throw new TypeConversionException("'" + text + "' is not a whole number from 0 to 4294967295");
            }
        }
    }

    public static final class LabelOrSid implements ITypeConverter<Sid> {
        @Override
        public Sid convert(String text) {
            try {
                return text.contains(":") ? Sid.address(text) : Sid.label(Integer.parseInt(text));
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(
                        "'" + text + "' is neither a label up to " + Label.MAX + " nor an IPv6 address");
            }
        }
    }

    /** A delay such as {@code 20ms}, in microseconds. */
    public static final class Delay implements ITypeConverter<Integer> {
        private static final Pattern FORM =
                Pattern.compile("(\\d{1,10}(?:\\.\\d{1,9})?) ?(us|µs|ms|s)", Pattern.CASE_INSENSITIVE);

        @Override
        public Integer convert(String text) {
            Matcher parts = FORM.matcher(text);
            if (!parts.matches()) {
                throw new TypeConversionException("'" + text + "' is not a delay such as 20ms or 250us");
            }
            int digits = switch (parts.group(2).toLowerCase(Locale.ROOT)) {
                case "s" -> 6;
                case "ms" -> 3;
                default -> 0;
            };
            long microseconds =
                    new BigDecimal(parts.group(1)).movePointRight(digits).longValue();
            if (microseconds >>> 32 != 0) {
                throw new TypeConversionException("'" + text + "' is more than 4294 s");
            }
            return (int) microseconds;
        }
    }

    /** A time such as {@code 2s}, in milliseconds. It is rounded up, since 0 stands for the default. */
    public static final class Milliseconds implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return (int) Math.max(1, (Integer.toUnsignedLong(new Delay().convert(text)) + 999) / 1000);
        }
    }

    /** A time such as {@code 90s} or {@code 5m}. A bare number is seconds. */
    public static final class Wait implements ITypeConverter<Duration> {
        private static final Pattern FORM = Pattern.compile("(\\d{1,6}) ?(ms|s|m|h|)");

        @Override
        public Duration convert(String text) {
            Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
            if (!parts.matches()) {
                throw new TypeConversionException("'" + text + "' is not a time such as 90s or 5m");
            }
            long number = Long.parseLong(parts.group(1));
            return switch (parts.group(2)) {
                case "ms" -> Duration.ofMillis(number);
                case "m" -> Duration.ofMinutes(number);
                case "h" -> Duration.ofHours(number);
                default -> Duration.ofSeconds(number);
            };
        }
    }

    /** A bit rate such as {@code 10G}, in Mbit/s. */
    public static final class Bandwidth implements ITypeConverter<Double> {
        private static final Pattern FORM =
                Pattern.compile("(\\d{1,10}(?:\\.\\d{1,9})?) ?([kMGT])(?:bps|bit/s)?", Pattern.CASE_INSENSITIVE);

        @Override
        public Double convert(String text) {
            Matcher parts = FORM.matcher(text);
            if (!parts.matches()) {
                throw new TypeConversionException("'" + text + "' is not a bandwidth such as 400M or 10G");
            }
            int thousands = "kmgt".indexOf(parts.group(2).toLowerCase(Locale.ROOT)) - 1;
            return new BigDecimal(parts.group(1)).movePointRight(3 * thousands).doubleValue();
        }
    }
}
