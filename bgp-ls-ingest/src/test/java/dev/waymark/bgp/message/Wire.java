package dev.waymark.bgp.message;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** BGP messages in hexadecimal, put together without the code under test. */
public final class Wire {
    public static final String MARKER = "ffffffffffffffffffffffffffffffff";
    public static final String KEEPALIVE = MARKER + "001304";
    public static final String END_OF_RIB = MARKER + "001d02 0000 0006 800f03 4004 47";
    public static final String LINK_STATE = "0104 4004 0047";
    /** ORIGIN and an empty AS_PATH. */
    public static final String MANDATORY = "40010100 400200";

    private Wire() {}

    public static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(plain(hex));
    }

    public static String hex(byte[] octets) {
        return HexFormat.of().formatHex(octets);
    }

    public static String plain(String hex) {
        return hex.replaceAll("\\s", "");
    }

    /** The octets, after their length in so many octets. */
    public static String sized(int lengthOctets, String hex) {
        return HexFormat.of().toHexDigits(bytes(hex).length, 2 * lengthOctets) + plain(hex);
    }

    public static String message(int type, String body) {
        return MARKER + "%04x%02x".formatted(19 + bytes(body).length, type) + plain(body);
    }

    /** From 192.0.2.1. */
    public static String open(int as, int holdTime, String capabilities) {
        return message(1, "04%04x%04x c0000201".formatted(as, holdTime) + sized(1, "02" + sized(1, capabilities)));
    }

    public static String update(String attributes) {
        return message(2, "0000" + sized(2, attributes));
    }

    /** The NLRI of the IS-IS level-2 router with this system ID. */
    public static String node(int systemId) {
        return "0001 0017 02 0000000000000000 0100 000a 0203 0006 %012x".formatted(systemId);
    }

    public static String reach(String nlris) {
        return "900e" + sized(2, "4004 47 04 c0000201 00" + nlris);
    }

    public static String unreach(String nlris) {
        return "900f" + sized(2, "4004 47" + nlris);
    }

    /** A BGP-LS attribute with a node name. */
    public static String named(String name) {
        return "801d" + sized(1, "0402" + sized(2, hex(name.getBytes(StandardCharsets.US_ASCII))));
    }

    public static String announce(int systemId, String name) {
        return update(reach(node(systemId)) + MANDATORY + named(name));
    }

    public static String withdraw(int systemId) {
        return update(unreach(node(systemId)));
    }
}
