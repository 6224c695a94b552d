package dev.waymark.bgp.message;

import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an UPDATE says of BGP-LS, with the remedies of RFC 7606 applied.
 *
 * @param withdrawn fields of NLRIs to take away, before any is announced
 * @param attribute the value of the BGP-LS attribute
 * @param problem what was malformed, and what was done about it
 */
public record Update(
        List<Slice> withdrawn,
        @Nullable Slice announced,
        @Nullable Slice attribute,
        boolean endOfRib,
        @Nullable Problem problem) {

    public record Problem(String fault, String action) {}

    /**
     * Reads the body of an UPDATE.
     *
     * @throws SessionError if the routes that it is about cannot be told */
    public static Update read(Slice body, Dialect dialect) throws SessionError {
        try {
            return new UpdateReader(dialect).read(body);
        } catch (MalformedException e) {
            throw new SessionError(Cause.MALFORMED_ATTRIBUTE_LIST, "an UPDATE is malformed: " + e.getMessage());
        }
    }

    /** The error for a field of NLRIs that cannot be told apart (RFC 9552 section 8.2.2, RFC 4760 section 7). */
    public static SessionError unreadable(MalformedException cause) {
        return new SessionError(
                Cause.OPTIONAL_ATTRIBUTE_ERROR, "the NLRIs of an UPDATE are malformed: " + cause.getMessage());
    }

    /** RFC 4724 section 2: an MP_UNREACH_NLRI without NLRI. */
    public static byte[] endOfRibMarker() {
        return MessageType.UPDATE.frame(ByteBuffer.allocate(10)
                .putShort((short) 0)
                .putShort((short) 6)
                .put((byte) PathAttribute.OPTIONAL)
                .put((byte) PathAttribute.MP_UNREACH_NLRI.code())
                .put((byte) 3)
                .putShort((short) Family.AFI)
                .put((byte) Family.SAFI)
                .array());
    }

    public boolean hasRoutes() {
        return announced != null || !withdrawn.isEmpty();
    }
}
