package dev.waymark.db.sql;

import com.google.common.base.Strings;
import com.google.protobuf.Message;
import dev.waymark.api.json.Json;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.Collection;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Values as columns hold them. The API's messages say "absent" with an empty string, and the tables with null. */
public final class Columns {
    /** What PostgreSQL's text cannot hold. A pair of surrogates is one code point, and does not match. */
    private static final Pattern UNSTORABLE = Pattern.compile("[\\x00\\p{Cs}]");

    private static final Pattern ESCAPE = Pattern.compile("\\\\(\\\\|u[0-9a-f]{4})");

    private Columns() {}

    public static String escape(String text) {
        return escapeUnstorable(text.replace("\\", "\\\\"));
    }

    public static String unescape(@Nullable String column) {
        return ESCAPE.matcher(Strings.nullToEmpty(column))
                .replaceAll(match -> Matcher.quoteReplacement(
                        match.group(1).equals("\\")
                                ? "\\"
                                : Character.toString(
                                        HexFormat.fromHexDigits(match.group(1).substring(1)))));
    }

    public static @Nullable String optional(String text) {
        return text.isEmpty() ? null : escape(text);
    }

    /** PostgreSQL writes some IPv6 addresses in another way than RFC 5952. */
    public static String address(@Nullable String column) {
        return column == null ? "" : IpAddress.parse(column).toString();
    }

    public static String prefix(@Nullable String column) {
        return column == null ? "" : Prefix.parse(column).toString();
    }

    public static @Nullable Long unsigned(boolean present, int value) {
        return present ? Integer.toUnsignedLong(value) : null;
    }

    public static void ifPresent(@Nullable Number column, IntConsumer setter) {
        if (column != null) {
            setter.accept(column.intValue());
        }
    }

    /** One value of each row, for a statement that takes many rows as arrays. */
    public static <T> @Nullable String[] array(Collection<T> rows, Function<T, @Nullable String> value) {
        return rows.stream().map(value).toArray(String[]::new);
    }

    /** Null for a message with no field set. */
    public static @Nullable String json(Message message) {
        return message.getSerializedSize() == 0 ? null : escapeUnstorable(Json.print(message));
    }

    public static <B extends Message.Builder> B merge(@Nullable String json, B builder) {
        return json == null ? builder : Json.read(json, builder);
    }

    private static String escapeUnstorable(String text) {
        return UNSTORABLE
                .matcher(text)
                .replaceAll(match ->
                        "\\\\u" + HexFormat.of().toHexDigits(match.group().charAt(0)));
    }
}
