package dev.waymark.push.pcep.message;

import dev.waymark.wire.MalformedException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;

/** A router's messages in hexadecimal, put together with none of the codec's code. */
public final class Wire {
    public static final int DELEGATED = 0x01;
    public static final int SYNC = 0x02;
    public static final int REMOVED = 0x04;
    public static final int ENABLED = 0x08;
    public static final int UP = 0x10;
    public static final int CREATED = 0x80;

    /** As pathd 8.4.4 and 10.3 sent them. */
    public static final String FRR_OPEN =
            "2001002801100024201e78000010000400000005002200100000000101000000001a000400000008";

    public static final String KEEPALIVE = "20020004";
    public static final String END_OF_SYNC = "200a00242012001c00000000001200100000000000000000000000000000000007120004";
    public static final String FRR_REQUEST =
            "2003004c 021200140000008000000001001c000400000001 0412000cc6336401c0000203"
                    + "0912001400000001000000000000000004040000 0510000847c35000 0610000c0000000241200000";
    public static final String FRR_REPORT = "200a008c 211200140000000000000000001c000400000001"
            + "20120038000020a900120010c633640100000000c6336401c00002030011000c636f6d70757465642d64796effe100060000008ae0000000"
            + "071200142408000903e82000240800090426b000"
            + "0912001400000001000000000000000004040000 0510000847c35000 0610000c0000000241200000";

    public static final String STATEFUL = tlv(16, "00000005");

    private Wire() {}

    public static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replaceAll("\\s", ""));
    }

    public static String hex(Message message) {
        return HexFormat.of().formatHex(message.encode());
    }

    public static String plain(String hex) {
        return hex.replaceAll("\\s", "");
    }

    public static Message decode(String hex) {
        try {
            return Message.decode(bytes(hex));
        } catch (MalformedException e) {
            throw new AssertionError(e);
        }
    }

    public static String message(int type, String... objects) {
        String body = String.join("", objects);
        return "20%02x%04x".formatted(type, 4 + bytes(body).length) + body;
    }

    /** The second octet has the type in its high half, and 2 for the P flag. */
    public static String object(int objectClass, int typeAndFlags, String body) {
        return "%02x%02x%04x".formatted(objectClass, typeAndFlags, 4 + bytes(body).length) + body;
    }

    public static String tlv(int type, String value) {
        int length = bytes(value).length;
        return "%04x%04x".formatted(type, length) + value + "00".repeat(-length & 3);
    }

    public static String text(String text) {
        return HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8));
    }

    public static String open(String... tlvs) {
        return message(1, object(1, 0x10, "201e7800" + String.join("", tlvs)));
    }

    /** A stateful router with both data planes, an MSD of 4 for MPLS and 3 for SRv6, and these association types. */
    public static String openWith(String associationTypes) {
        return open(
                STATEFUL,
                tlv(34, "00000002 01030000" + tlv(26, "00000004") + tlv(27, "00000000 2908 2c03")),
                tlv(35, associationTypes));
    }

    public static String srp(long id, int setupType) {
        return object(33, 0x10, "00000000%08x".formatted(id) + tlv(28, "%08x".formatted(setupType)));
    }

    public static String lsp(int id, int flags, String tlvs) {
        return object(32, 0x10, "%05x%03x".formatted(id, flags) + tlvs);
    }

    /** An LSP's name, and its identifiers from 192.0.2.1 to 192.0.2.N. */
    public static String named(String name, int instance, int endpoint) {
        return tlv(17, text(name)) + tlv(18, "c0000201 %04x 0000 c0000201 c00002%02x".formatted(instance, endpoint));
    }

    public static String ero(int... labels) {
        return object(
                7,
                0x10,
                Arrays.stream(labels).mapToObj("24080009%05x000"::formatted).collect(Collectors.joining()));
    }

    public static String metric(int typeAndFlags, int flags, int type, float value) {
        return object(6, typeAndFlags, "0000%02x%02x%08x".formatted(flags, type, Float.floatToIntBits(value)));
    }

    public static String rp(int id, int setupType) {
        return object(2, 0x12, "00000000%08x".formatted(id) + tlv(28, "%08x".formatted(setupType)));
    }

    /** A PCReq for SR-MPLS from 192.0.2.1 to 192.0.2.3. */
    public static String request(int id, String... constraints) {
        return message(3, rp(id, 1), object(4, 0x12, "c0000201 c0000203"), String.join("", constraints));
    }

    public static String error(long srpId, int type, int value) {
        return message(6, srp(srpId, 1), object(13, 0x10, "0000%02x%02x".formatted(type, value)));
    }
}
