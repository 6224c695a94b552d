package dev.waymark.api.json;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Locale;
import java.util.stream.Collectors;

/** Turns a scalar's text into a value of its field's type. */
final class Scalars {
    private static final int LONGEST_NUMBER = 100;

    private enum Range {
        INT32("-2147483648", "2147483647"),
        UINT32("0", "4294967295"),
        INT64("-9223372036854775808", "9223372036854775807"),
        UINT64("0", "18446744073709551615");

        private final BigDecimal least;
        private final BigDecimal most;

        Range(String least, String most) {
            this.least = new BigDecimal(least);
            this.most = new BigDecimal(most);
        }
    }

    private Scalars() {}

    static boolean isTimestamp(FieldDescriptor field) {
        return field.getJavaType() == FieldDescriptor.JavaType.MESSAGE
                && field.getMessageType().getFullName().equals("google.protobuf.Timestamp");
    }

    static Object parse(FieldDescriptor field, String text) {
        return switch (field.getType()) {
            case STRING -> text;
            case BOOL -> bool(text);
            case INT32, SINT32, SFIXED32 -> (int) whole(text, Range.INT32);
            case UINT32, FIXED32 -> (int) whole(text, Range.UINT32);
            case INT64, SINT64, SFIXED64 -> whole(text, Range.INT64);
            case UINT64, FIXED64 -> whole(text, Range.UINT64);
            case FLOAT -> (float) real(text, Float.MAX_VALUE);
            case DOUBLE -> real(text, Double.MAX_VALUE);
            case BYTES -> bytes(text);
            case ENUM -> constant(field.getEnumType(), text);
            case MESSAGE, GROUP -> timestamp(text);
        };
    }

    private static boolean bool(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw isNot(text, "true or false");
        };
    }

    private static long whole(String text, Range range) {
        BigDecimal number = number(text);
        if (number.compareTo(range.least) < 0 || number.compareTo(range.most) > 0) {
            throw isNot(text, "in " + range.least + ".." + range.most);
        }
        if (number.scale() > 0 && number.stripTrailingZeros().scale() > 0) {
            throw isNot(text, "a whole number");
        }
        return number.longValue();
    }

    private static double real(String text, double most) {
        if (text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity")) {
            return Double.parseDouble(text);
        }
        double value = number(text).doubleValue();
        if (Math.abs(value) > most) {
            throw isNot(text, "in -" + most + ".." + most);
        }
        return value;
    }

    private static BigDecimal number(String text) {
        if (text.length() > LONGEST_NUMBER) {
            throw isNot(text, "a number of at most " + LONGEST_NUMBER + " characters");
        }
        try {
            return new BigDecimal(text.strip());
        } catch (NumberFormatException e) {
            throw isNot(text, "a number");
        }
    }

    private static ByteString bytes(String text) {
        try {
            return ByteString.copyFrom(
                    Base64.getDecoder().decode(text.replace('-', '+').replace('_', '/')));
        } catch (IllegalArgumentException e) {
            throw isNot(text, "base64");
        }
    }

    private static EnumValueDescriptor constant(EnumDescriptor type, String text) {
        String wanted = MessageReader.folded(text);
        for (EnumValueDescriptor value : type.getValues()) {
            if (MessageReader.folded(value.getName()).equals(wanted)
                    || text.equals(Integer.toString(value.getNumber()))) {
                return value;
            }
        }
        throw isNot(
                text,
                type.getValues().stream()
                        .map(EnumValueDescriptor::getName)
                        .filter(name -> !name.endsWith("UNSPECIFIED"))
                        .collect(Collectors.joining(", ", "one of ", "")));
    }

    /** RFC 3339 section 5.6 allows a space for the T, and YAML libraries write one. */
    private static Timestamp timestamp(String text) {
        try {
            Instant instant = OffsetDateTime.parse(text.replace(' ', 'T')).toInstant();
            return Timestamps.checkValid(
                    Timestamp.newBuilder().setSeconds(instant.getEpochSecond()).setNanos(instant.getNano()));
        } catch (DateTimeParseException | IllegalArgumentException e) {
            throw isNot(text, "a time such as 2026-01-31T12:00:00Z");
        }
    }

    private static WaymarkException isNot(String text, String wanted) {
        return WaymarkException.badRequest(Text.quoted(text) + " is not " + wanted);
    }
}
