package dev.waymark.bgp.message;

import dev.waymark.wire.Slice;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts a stream of octets into messages. Once those are taken, it holds less than one. */
public final class Framer {
    private static final int LONGEST_MESSAGE = 65_535;

    private byte[] buffer = new byte[0];
    private int start;
    private int end;

    public void add(byte[] octets) {
        int held = pending();
        if (octets.length > buffer.length - end) {
            int needed = held + octets.length;
            byte[] target =
                    needed > buffer.length ? new byte[Math.max(needed, Math.min(2 * needed, LONGEST_MESSAGE))] : buffer;
            System.arraycopy(buffer, start, target, 0, held);
            buffer = target;
            start = 0;
            end = held;
        }
        System.arraycopy(octets, 0, buffer, end, octets.length);
        end += octets.length;
    }

    public void clear() {
        start = end;
    }

    /** How many octets are not yet part of a message. */
    public int pending() {
        return end - start;
    }

    /**
     * The next message, if all of it is here.
     *
     * @throws SessionError if its header is wrong (RFC 4271 section 6.1)
     */
    public @Nullable Message next() throws SessionError {
        if (pending() < MessageType.HEADER) {
            return null;
        }
        if (!atMarker()) {
            throw new SessionError(Cause.CONNECTION_NOT_SYNCHRONISED, "a message does not start with BGP's marker");
        }
        MessageType type = MessageType.of(octet(18));
        if (type == null) {
            throw new SessionError(
                    Cause.BAD_MESSAGE_TYPE, "message type " + octet(18) + " is unknown", (byte) octet(18));
        }
        int length = length();
        if (!type.allows(length)) {
            throw new SessionError(
                    Cause.BAD_MESSAGE_LENGTH,
                    "no " + type + " can be " + length + " octets long",
                    (byte) octet(16),
                    (byte) octet(17));
        }
        if (pending() < length) {
            return null;
        }
        start += length;
        return new Message(type, Slice.of(Arrays.copyOfRange(buffer, start - length + MessageType.HEADER, start)));
    }

    /** Drops octets up to the next header that is valid, and tells whether there is one yet. */
    public boolean seek() {
        for (; pending() >= MessageType.HEADER; start++) {
            MessageType type = atMarker() ? MessageType.of(octet(18)) : null;
            // After a message that ends in 0xff, the marker seems to start early, with a length of 0xff00 or more.
            if (type != null && type.allows(length()) && octet(16) != 0xff) {
                return true;
            }
        }
        return false;
    }

    private boolean atMarker() {
        for (int i = 0; i < MessageType.MARKER; i++) {
            if (octet(i) != 0xff) {
                return false;
            }
        }
        return true;
    }

    private int length() {
        return octet(16) << 8 | octet(17);
    }

    private int octet(int offset) {
        return buffer[start + offset] & 0xff;
    }
}
