package dev.waymark.topology.document;

import com.google.common.collect.Lists;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.topology.Area;
import dev.waymark.topology.Label;
import dev.waymark.topology.SystemId;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the values of a document's fields. Each error begins with the field's name. */
final class Fields {
    static final int MAX_OCTET = 255;

    private static final int LONGEST_NAME = 1024;

    /** An ID that is made for a link has two names, which escaping may triple, and an address. */
    private static final int LONGEST_LINK_ID = 8 * LONGEST_NAME;

    /** The last bit of the longest Extended Administrative Group that a TLV can hold (RFC 7308). */
    private static final int LAST_ADMIN_GROUP = 65_535 * 8;

    private Fields() {}

    static <D, M> List<M> each(String field, List<D> items, Function<D, M> reader) {
        List<M> read = new ArrayList<>(items.size());
        for (D item : items) {
            try {
                read.add(reader.apply(item));
            } catch (WaymarkException e) {
                throw e.at(field + "[" + read.size() + "]");
            }
        }
        return read;
    }

    /** It may be empty. */
    static String name(String field, String text) {
        return visible(field, text, LONGEST_NAME);
    }

    static String linkId(String text) {
        return visible("id", text, LONGEST_LINK_ID);
    }

    private static String visible(String field, String text, int longest) {
        String name = text.strip();
        if (name.length() > longest) {
            throw bad(field, "is longer than " + longest + " characters");
        }
        if (!Text.printable(name).equals(name)) {
            throw bad(field, Text.quoted(name) + " holds a control or invisible character");
        }
        return name;
    }

    static IpAddress address(String field, String text) {
        return IpAddress.tryParse(text.strip()).orElseThrow(() -> isNot(field, text, "an IP address"));
    }

    static @Nullable IpAddress optionalAddress(String field, String text) {
        return text.isBlank() ? null : address(field, text);
    }

    static IpAddress sid(String field, String text) {
        return IpAddress.tryParse(text.strip())
                .filter(IpAddress::ipv6)
                .orElseThrow(() -> isNot(field, text, "an IPv6 address"));
    }

    static Prefix prefix(String field, String text) {
        return Prefix.tryParse(text.strip()).orElseThrow(() -> isNot(field, text, "an IP prefix"));
    }

    static Prefix ipv6Prefix(String field, String text) {
        return Prefix.tryParse(text.strip())
                .filter(Prefix::ipv6)
                .orElseThrow(() -> isNot(field, text, "an IPv6 prefix"));
    }

    static @Nullable SystemId systemId(String text) {
        return text.isBlank()
                ? null
                : SystemId.tryParse(text.strip())
                        .orElseThrow(() -> isNot("systemId", text, "a system ID such as 1920.0000.2001"));
    }

    static Area area(String field, String text) {
        try {
            return Area.parse(text.strip());
        } catch (IllegalArgumentException e) {
            throw isNot(field, text, "an area such as ospf:0.0.0.1, ospfv3:0 or isis:l2");
        }
    }

    static Label label(int value) {
        if (value < Label.FIRST_UNRESERVED || value > Label.MAX) {
            throw bad("label", unsigned(value) + " is not in " + Label.FIRST_UNRESERVED + ".." + Label.MAX);
        }
        return new Label(value);
    }

    static int atMost(String field, int value, int most) {
        if (unsigned(value) > most) {
            throw bad(field, unsigned(value) + " is not in 0.." + most);
        }
        return value;
    }

    static int octet(String field, int value) {
        return atMost(field, value, MAX_OCTET);
    }

    static List<Integer> adminGroups(String field, List<Integer> bits) {
        bits.forEach(bit -> atMost(field, bit, LAST_ADMIN_GROUP));
        return bits;
    }

    static long unsigned(int value) {
        return Integer.toUnsignedLong(value);
    }

    static @Nullable Long unsigned(boolean present, int value) {
        return present ? Long.valueOf(unsigned(value)) : null;
    }

    static List<Long> unsigned(List<Integer> values) {
        return Lists.transform(values, Integer::toUnsignedLong);
    }

    static WaymarkException bad(String field, String problem) {
        return WaymarkException.badRequest(field + " " + problem);
    }

    private static WaymarkException isNot(String field, String text, String wanted) {
        return bad(field, text.isBlank() ? "is required" : Text.quoted(text) + " is not " + wanted);
    }
}
