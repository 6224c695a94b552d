package dev.waymark.bgp.message;

import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * RFC 4271 section 4.2.
 *
 * @param as the sender's, from its four-octet capability if it has one
 */
public record Open(long as, Duration holdTime, IpAddress identifier, Capabilities capabilities) {
    /** Stands in for an AS that two octets cannot hold (RFC 6793). */
    public static final int AS_TRANS = 23_456;

    private static final byte VERSION = 4;
    private static final int CAPABILITIES = 2;
    private static final int EXTENDED_LENGTH = 255;

    /** The OPEN that Waymark sends. */
    public static byte[] encode(long as, Duration holdTime, IpAddress identifier) {
        byte[] capabilities = Capabilities.offered(as);
        return MessageType.OPEN.frame(ByteBuffer.allocate(12 + capabilities.length)
                .put(VERSION)
                .putShort((short) (as > 0xffff ? AS_TRANS : as))
                .putShort((short) holdTime.toSeconds())
                .put(identifier.octets())
                .put((byte) (2 + capabilities.length))
                .put((byte) CAPABILITIES)
                .put((byte) capabilities.length)
                .put(capabilities)
                .array());
    }

    public static Open read(Slice body) throws SessionError {
        try {
            int version = body.u8();
            if (version != VERSION) {
                throw new SessionError(
                        Cause.UNSUPPORTED_VERSION,
                        "the peer speaks BGP version " + version + ", not 4",
                        (byte) 0,
                        VERSION);
            }
            long shortAs = body.u16();
            Duration holdTime = Duration.ofSeconds(body.u16());
            IpAddress identifier = body.ipv4();
            Capabilities capabilities = Capabilities.read(parameters(body));
            return new Open(
                    Objects.requireNonNullElse(capabilities.fourOctetAs(), shortAs),
                    holdTime,
                    identifier,
                    capabilities);
        } catch (MalformedException e) {
            throw new SessionError(Cause.OPEN_MESSAGE_ERROR, "the peer's OPEN is malformed: " + e.getMessage());
        }
    }

    private static List<Slice> parameters(Slice body) throws MalformedException, SessionError {
        int length = body.u8();
        // RFC 9072: a first parameter of type 255 says that all lengths have two octets.
        boolean extended = length > 0 && body.peek(0) == EXTENDED_LENGTH;
        if (extended) {
            body.skip(1);
            length = body.u16();
        }
        body.exactly(length);
        List<Slice> values = new ArrayList<>();
        while (body.hasMore()) {
            int type = body.u8();
            if (type != CAPABILITIES) {
                throw new SessionError(
                        Cause.UNSUPPORTED_OPTIONAL_PARAMETER,
                        "the peer's OPEN has a parameter of the unknown type " + type);
            }
            values.add(body.take(extended ? body.u16() : body.u8()));
        }
        return values;
    }
}
