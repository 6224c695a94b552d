package dev.waymark.bgp.message;

import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;

/** The one address family that is spoken: BGP-LS outside a VPN (RFC 9552 section 5.2). */
final class Family {
    static final int AFI = 16_388;
    static final int SAFI = 71;

    private Family() {}

    /** Reads an AFI and a SAFI that follow each other. */
    static boolean isLinkState(Slice in) throws MalformedException {
        return in.u24() == (AFI << 8 | SAFI);
    }
}
