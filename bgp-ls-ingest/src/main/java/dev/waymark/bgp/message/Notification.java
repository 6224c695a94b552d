package dev.waymark.bgp.message;

import dev.waymark.api.json.Text;
import dev.waymark.wire.Slice;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** RFC 4271 section 4.5. */
public final class Notification {
    private final int code;
    private final int subcode;
    private final byte[] data;

    Notification(int code, int subcode, byte[] data) {
        this.code = code;
        this.subcode = subcode;
        this.data = data.clone();
    }

    public static Notification of(Cause cause) {
        return new Notification(cause.code(), cause.subcode(), new byte[0]);
    }

    /** An administrative shutdown with a few words for the peer's log (RFC 9003). */
    public static Notification shutdown(String words) {
        byte[] text = words.getBytes(StandardCharsets.UTF_8);
        Cause cause = Cause.ADMINISTRATIVE_SHUTDOWN;
        return new Notification(
                cause.code(),
                cause.subcode(),
                ByteBuffer.allocate(1 + text.length)
                        .put((byte) text.length)
                        .put(text)
                        .array());
    }

    /** Reads the body of a message that a {@link Framer} has passed, and so has its two codes. */
    public static Notification read(Slice body) {
        return read(body.toArray());
    }

    private static Notification read(byte[] body) {
        return new Notification(body[0] & 0xff, body[1] & 0xff, Arrays.copyOfRange(body, 2, body.length));
    }

    public boolean is(Cause cause) {
        return code == cause.code() && subcode == cause.subcode();
    }

    /** Whether it says that a message is malformed, and not that it is unwelcome. */
    public boolean isAboutForm() {
        return code == Cause.MESSAGE_HEADER_ERROR.code()
                || code == Cause.UPDATE_MESSAGE_ERROR.code()
                || is(Cause.OPEN_MESSAGE_ERROR);
    }

    public byte[] encode() {
        return MessageType.NOTIFICATION.frame(ByteBuffer.allocate(2 + data.length)
                .put((byte) code)
                .put((byte) subcode)
                .put(data)
                .array());
    }

    /** In words, with the numbers that routers log. */
    @Override
    public String toString() {
        // RFC 8538 section 3.1: a hard reset wraps the notification that it stands for.
        return is(Cause.HARD_RESET) && data.length >= 2
                ? "hard reset: " + read(data).words()
                : words();
    }

    private String words() {
        String name = Cause.of(code, subcode)
                .or(() -> Cause.of(code, 0))
                .map(Cause::words)
                .orElse("unknown error");
        return name + " (" + code + "/" + subcode + ")" + communication();
    }

    private String communication() {
        int length = data.length == 0 ? 0 : data[0] & 0xff;
        boolean carriesText = is(Cause.ADMINISTRATIVE_SHUTDOWN) || is(Cause.ADMINISTRATIVE_RESET);
        if (!carriesText || length == 0 || length >= data.length) {
            return "";
        }
        return " \"" + Text.printable(new String(data, 1, length, StandardCharsets.UTF_8)) + '"';
    }
}
