package dev.waymark.bgp.message;

import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an OPEN offers (RFC 5492), as far as it bears on BGP-LS.
 *
 * @param fourOctetAs the sender's AS, if it knows RFC 6793
 * @param sendsPaths whether it offers to send BGP-LS with path identifiers (RFC 7911)
 */
public record Capabilities(
        boolean linkState,
        @Nullable Long fourOctetAs,
        @Nullable Restart restart,
        boolean sendsPaths,
        boolean receivesPaths) {
    private static final int MULTIPROTOCOL = 1;
    private static final int EXTENDED_MESSAGE = 6;
    private static final int GRACEFUL_RESTART = 64;
    private static final int FOUR_OCTET_AS = 65;
    private static final int ADD_PATH = 69;
    private static final int GRACEFUL_NOTIFICATION = 0x4000;
    private static final int FORWARDING_STATE = 0x80;

    /**
     * The graceful restart capability (RFC 4724 section 3). Whoever sends it also promises an End-of-RIB.
     *
     * @param afterNotification whether it holds after a NOTIFICATION too (RFC 8538)
     * @param linkState whether the sender's BGP-LS routes are to be kept while it restarts
     * @param stateKept whether it has kept its BGP-LS state through the restart before this session
     */
    public record Restart(Duration time, boolean afterNotification, boolean linkState, boolean stateKept) {}

    /** The one capability without which there is no session. */
    public static byte[] required() {
        return ByteBuffer.allocate(6)
                .put((byte) MULTIPROTOCOL)
                .put((byte) 4)
                .putShort((short) Family.AFI)
                .putShort((short) Family.SAFI)
                .array();
    }

    /** Waymark's own. Its graceful restart names no family, since it has no routes that a peer could keep. */
    static byte[] offered(long as) {
        return ByteBuffer.allocate(18)
                .put(required())
                .put((byte) EXTENDED_MESSAGE)
                .put((byte) 0)
                .put((byte) GRACEFUL_RESTART)
                .put((byte) 2)
                .putShort((short) GRACEFUL_NOTIFICATION)
                .put((byte) FOUR_OCTET_AS)
                .put((byte) 4)
                .putInt((int) as)
                .array();
    }

    static Capabilities read(List<Slice> parameters) throws MalformedException {
        boolean linkState = false;
        Long as = null;
        Restart restart = null;
        int paths = 0;
        for (Slice parameter : parameters) {
            while (parameter.hasMore()) {
                int code = parameter.u8();
                Slice value = parameter.take(parameter.u8());
                switch (code) {
                    case MULTIPROTOCOL -> linkState |= value.u16() == Family.AFI && value.peek(1) == Family.SAFI;
                    case FOUR_OCTET_AS -> as = value.exactly(4).u32();
                    case GRACEFUL_RESTART -> restart = restart(value);
                    case ADD_PATH -> paths = Math.max(paths, linkStateFlags(value));
                    default -> {}
                }
            }
        }
        return new Capabilities(linkState, as, restart, paths == 2 || paths == 3, paths == 1 || paths == 3);
    }

    private static @Nullable Restart restart(Slice value) throws MalformedException {
        // Routers from before the RFC send it empty.
        if (value.remaining() < 2) {
            return null;
        }
        int head = value.u16();
        int flags = linkStateFlags(value);
        return new Restart(
                Duration.ofSeconds(head & 0xfff),
                (head & GRACEFUL_NOTIFICATION) != 0,
                flags >= 0,
                flags >= 0 && (flags & FORWARDING_STATE) != 0);
    }

    /** The octet that a list of families has for BGP-LS, or -1. */
    private static int linkStateFlags(Slice families) throws MalformedException {
        while (families.remaining() >= 4) {
            boolean found = Family.isLinkState(families);
            int flags = families.u8();
            if (found) {
                return flags;
            }
        }
        return -1;
    }
}
