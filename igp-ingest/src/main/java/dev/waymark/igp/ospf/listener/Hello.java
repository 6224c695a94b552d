package dev.waymark.igp.ospf.listener;

import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The body of a hello (RFC 2328 appendix A.3.2, RFC 5340 appendix A.3.2).
 *
 * @param link the network mask in OSPFv2, the interface ID in OSPFv3
 * @param designated an interface address in OSPFv2, a router ID in OSPFv3, and 0 for none; so is {@code backup}
 */
record Hello(
        int link,
        int priority,
        int options,
        int helloSeconds,
        long deadSeconds,
        long designated,
        long backup,
        List<Long> neighbours) {
    private static final int FIXED_OCTETS = 20;

    static Hello read(boolean v3, Slice in) throws MalformedException {
        int link = (int) in.u32();
        if (v3) {
            return new Hello(link, in.u8(), in.u24(), in.u16(), in.u16(), in.u32(), in.u32(), routers(in));
        }
        int helloSeconds = in.u16();
        int options = in.u8();
        return new Hello(link, in.u8(), options, helloSeconds, in.u32(), in.u32(), in.u32(), routers(in));
    }

    private static List<Long> routers(Slice in) throws MalformedException {
        List<Long> routers = new ArrayList<>();
        while (in.hasMore()) {
            routers.add(in.u32());
        }
        return routers;
    }

    byte[] write(boolean v3) {
        ByteBuffer out = ByteBuffer.allocate(FIXED_OCTETS + Integer.BYTES * neighbours.size())
                .putInt(link);
        if (v3) {
            out.putInt(priority << 24 | options).putShort((short) helloSeconds).putShort((short) deadSeconds);
        } else {
            out.putShort((short) helloSeconds)
                    .put((byte) options)
                    .put((byte) priority)
                    .putInt((int) deadSeconds);
        }
        out.putInt((int) designated).putInt((int) backup);
        neighbours.forEach(router -> out.putInt(router.intValue()));
        return out.array();
    }

    /** RFC 2328 section 10.5, RFC 3101 section 2.1 and RFC 5838 section 2.4. */
    void requireAgreement(OspfSettings settings) throws Rejection {
        if (helloSeconds != settings.helloInterval().toSeconds()) {
            throw Rejection.mismatch(
                    "the hello interval",
                    helloSeconds + " s",
                    settings.helloInterval().toSeconds() + " s");
        }
        if (deadSeconds != settings.deadInterval().toSeconds()) {
            throw Rejection.mismatch(
                    "the dead interval",
                    deadSeconds + " s",
                    settings.deadInterval().toSeconds() + " s");
        }
        if (Options.areaType(options) != settings.areaType()) {
            throw Rejection.mismatch(
                    "the area type",
                    Options.areaType(options).label(),
                    settings.areaType().label());
        }
        if (settings.ipv4OverV3() && (options & Options.V3_ADDRESS_FAMILIES) == 0) {
            throw Rejection.because(
                    "lacks the address family capability (AF bit), which instance " + settings.instanceId() + " needs");
        }
        if (!settings.broadcast() && (designated != 0 || backup != 0)) {
            throw Rejection.mismatch("the network type", "broadcast", "point-to-point");
        }
    }
}
