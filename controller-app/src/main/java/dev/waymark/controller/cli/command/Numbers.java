package dev.waymark.controller.cli.command;

import com.google.common.primitives.Ints;
import dev.waymark.path.query.Sid;
import dev.waymark.topology.Label;
import java.math.BigDecimal;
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

    public static final class Positive implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            Integer number = Ints.tryParse(text);
            if (number == null || number < 1) {
                throw new TypeConversionException("'" + text + "' is not a whole number of at least 1");
            }
            return number;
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
