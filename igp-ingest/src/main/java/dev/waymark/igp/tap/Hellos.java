package dev.waymark.igp.tap;

import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;

/** Tells the hellos of a router that has no neighbour on the link. They go on when nothing is flooded there any more. */
final class Hellos {
    private static final int ISIS_LAN_LEVEL_1 = 15;
    private static final int ISIS_LAN_LEVEL_2 = 16;
    private static final int ISIS_POINT_TO_POINT = 17;
    private static final int IS_NEIGHBOURS = 6;
    private static final int THREE_WAY = 240;
    private static final int THREE_WAY_UP = 0;
    private static final int OSPF_HELLO = 1;
    private static final int EMPTY_OSPFV2_HELLO = 44;
    private static final int EMPTY_OSPFV3_HELLO = 36;

    private Hellos() {}

    /** ISO 10589 sections 9.5 to 9.7, and RFC 5303. */
    static boolean isLonelyIsis(Slice pdu) {
        try {
            Slice header = pdu.copy();
            header.skip(1);
            int headerLength = header.u8();
            header.skip(2);
            int type = header.u8() & 0x1f;
            boolean lan = type == ISIS_LAN_LEVEL_1 || type == ISIS_LAN_LEVEL_2;
            if (!lan && type != ISIS_POINT_TO_POINT) {
                return false;
            }
            header.skip(12);
            Slice in = pdu.copy().take(header.u16());
            in.skip(headerLength);
            while (in.hasMore()) {
                int tlv = in.u8();
                Slice value = in.take(in.u8());
                if (tlv == (lan ? IS_NEIGHBOURS : THREE_WAY) && value.hasMore()) {
                    return !lan && value.u8() != THREE_WAY_UP;
                }
            }
            return lan;
        } catch (MalformedException e) {
            return false;
        }
    }

    /** The neighbours are all that follows a hello's fixed fields (appendix A.3.2 of RFC 2328 and of RFC 5340). */
    static boolean isLonelyOspf(Slice packet) {
        try {
            Slice in = packet.copy();
            int empty = in.u8() == 2 ? EMPTY_OSPFV2_HELLO : EMPTY_OSPFV3_HELLO;
            return in.u8() == OSPF_HELLO && in.u16() == empty;
        } catch (MalformedException e) {
            return false;
        }
    }
}
