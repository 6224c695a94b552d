package dev.waymark.push.pcep.message;

import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.ArrayList;
import java.util.List;

/** Explicit routes of SR-MPLS (RFC 8664 section 4.3.1) and SRv6 (RFC 9603 section 4.3.1) segments, first segment first. */
final class Ero {
    private static final int SR = 36;
    private static final int SR_OF_THE_DRAFTS = 5;
    private static final int SRV6 = 40;

    private static final int SR_NO_NAI = 0x8;
    private static final int SR_NO_SID = 0x4;
    private static final int SR_IS_LABEL = 0x1;
    private static final int SRV6_STRUCTURE = 0x4;
    private static final int SRV6_NO_NAI = 0x2;
    private static final int SRV6_NO_SID = 0x1;
    private static final int UNKNOWN_BEHAVIOUR = 0xffff;

    private Ero() {}

    static List<Sid> read(Slice in) throws MalformedException {
        List<Sid> route = new ArrayList<>();
        while (in.hasMore()) {
            int type = in.u8() & 0x7f;
            Slice hop = in.take(in.u8() - 2);
            route.add(
                    switch (type) {
                        case SR, SR_OF_THE_DRAFTS -> readMpls(hop);
                        case SRV6 -> readSrv6(hop);
                        default -> new Sid.Unresolved("a hop of type " + type);
                    });
        }
        return List.copyOf(route);
    }

    /**
     * Each hop is strict, so that the router may not replace its SID, and has no node or adjacency identifier (NAI). A router may hold
     * one against its own topology, and an anycast segment, a binding or a NEXT-CSID container has none that would be true.
     */
    static PcepObject write(List<Sid> route) {
        Octets out = new Octets();
        for (Sid sid : route) {
            if (sid instanceof Sid.Mpls mpls) {
                out.u8(SR).u8(8).u16(SR_NO_NAI | SR_IS_LABEL).u32((long) mpls.label() << 12);
            } else {
                out.u8(SRV6).u8(24).u16(SRV6_NO_NAI).u16(0).u16(UNKNOWN_BEHAVIOUR);
                out.address(((Sid.Srv6) sid).address());
            }
        }
        return PcepObject.of(PcepObject.ERO, out);
    }

    private static Sid readMpls(Slice hop) throws MalformedException {
        int flags = hop.u16();
        if ((flags & SR_NO_SID) != 0) {
            return new Sid.Unresolved(nai(flags >> 12, hop));
        }
        long sid = hop.u32();
        if ((flags & SR_NO_NAI) == 0) {
            nai(flags >> 12, hop);
        }
        return (flags & SR_IS_LABEL) != 0 ? new Sid.Mpls((int) (sid >> 12)) : new Sid.Unresolved("index " + sid);
    }

    private static Sid readSrv6(Slice hop) throws MalformedException {
        int flags = hop.u16();
        hop.skip(4);
        if ((flags & SRV6_NO_SID) != 0) {
            return new Sid.Unresolved(nai(flags >> 12, hop));
        }
        IpAddress sid = hop.ipv6();
        if ((flags & SRV6_NO_NAI) == 0) {
            nai(flags >> 12, hop);
        }
        hop.skip((flags & SRV6_STRUCTURE) != 0 ? 8 : 0);
        return new Sid.Srv6(sid);
    }

    private static String nai(int type, Slice in) throws MalformedException {
        return switch (type) {
            case 1 -> "node " + in.ipv4();
            case 2 -> "node " + in.ipv6();
            case 3 -> "link " + in.ipv4() + " to " + in.ipv4();
            case 4 -> "link " + in.ipv6() + " to " + in.ipv6();
            case 5 -> "link " + in.ipv4() + "%" + in.u32() + " to " + in.ipv4() + "%" + in.u32();
            case 6 -> "link " + in.ipv6() + "%" + in.u32() + " to " + in.ipv6() + "%" + in.u32();
            default -> "an identifier of type " + type;
        };
    }
}
