package dev.waymark.bgp.message;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** RFC 4271 section 4.1, and RFC 2918. The lengths include the header, and are those of RFC 8654. */
public enum MessageType {
    OPEN(1, 29, 4096),
    UPDATE(2, 23, 65_535),
    NOTIFICATION(3, 21, 65_535),
    KEEPALIVE(4, 19, 19),
    ROUTE_REFRESH(5, 23, 65_535);

    static final int MARKER = 16;
    static final int HEADER = 19;

    private final int code;
    private final int shortest;
    private final int longest;

    MessageType(int code, int shortest, int longest) {
        this.code = code;
        this.shortest = shortest;
        this.longest = longest;
    }

    static @Nullable MessageType of(int code) {
        for (MessageType type : values()) {
            if (type.code == code) {
                return type;
            }
        }
        return null;
    }

    boolean allows(int length) {
        return length >= shortest && length <= longest;
    }

    /** A whole message of this type. */
    public byte[] frame(byte... body) {
        return ByteBuffer.allocate(HEADER + body.length)
                .putLong(-1)
                .putLong(-1)
                .putShort((short) (HEADER + body.length))
                .put((byte) code)
                .put(body)
                .array();
    }
}
