package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.ospf.LsaHeader;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of a database description (RFC 2328 appendix A.3.3, RFC 5340 appendix A.3.3). */
record Description(int mtu, int options, int flags, int sequence, List<LsaHeader> headers) {
    static final int MASTER = 0x01;
    static final int MORE = 0x02;
    static final int INITIAL = 0x04;
    static final int OPENING = INITIAL | MORE | MASTER;

    static Description read(boolean v3, Slice in) throws MalformedException {
        int v3Options = v3 ? (int) in.u32() : 0;
        int mtu = in.u16();
        int v2Options = in.u8();
        return new Description(mtu, v3 ? v3Options : v2Options, in.u8() & OPENING, (int) in.u32(), headers(v3, in));
    }

    static List<LsaHeader> headers(boolean v3, Slice in) throws MalformedException {
        List<LsaHeader> headers = new ArrayList<>();
        while (in.hasMore()) {
            headers.add(LsaHeader.read(v3, in));
        }
        return headers;
    }

    /** The only kind that the listener sends: one that describes nothing. */
    static byte[] empty(OspfSettings settings, int mtu, int flags, int sequence) {
        int options = Options.inDescription(settings);
        ByteBuffer out = settings.v3()
                ? ByteBuffer.allocate(12).putInt(options).putShort((short) mtu).put((byte) 0)
                : ByteBuffer.allocate(8).putShort((short) mtu).put((byte) options);
        return out.put((byte) flags).putInt(sequence).array();
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    boolean repeats(@Nullable Description other) {
        return other != null && flags == other.flags && sequence == other.sequence;
    }
}
