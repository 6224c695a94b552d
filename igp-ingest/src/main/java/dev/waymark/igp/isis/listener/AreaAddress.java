package dev.waymark.igp.isis.listener;

import dev.waymark.api.WaymarkException;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;

/** One to 13 octets, in lower-case hexadecimal. */
record AreaAddress(String hex) {
    static final int MOST = 3;
    private static final int LONGEST = 13;
    private static final Pattern FORM = Pattern.compile("\\p{XDigit}{2}(\\.?\\p{XDigit}{2}){0,12}");

    static AreaAddress parse(String text) {
        if (!FORM.matcher(text).matches()) {
            throw WaymarkException.badRequest(
                    "\"" + text + "\" is not an area address of 1 to 13 octets, such as 49.0001");
        }
        return new AreaAddress(text.replace(".", "").toLowerCase(Locale.ROOT));
    }

    static AreaAddress read(Slice in) throws MalformedException {
        int length = in.u8();
        if (length == 0 || length > LONGEST) {
            throw new MalformedException("an area address has " + length + " octets");
        }
        return new AreaAddress(HexFormat.of().formatHex(in.octets(length)));
    }

    /** With its length in front. */
    byte[] encoded() {
        return HexFormat.of().parseHex(HexFormat.of().toHexDigits((byte) (hex.length() / 2)) + hex);
    }

    @Override
    public String toString() {
        return hex.substring(0, 2) + hex.substring(2).replaceAll(".{1,4}", ".$0");
    }
}
