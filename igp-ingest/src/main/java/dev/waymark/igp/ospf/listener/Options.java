package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.ospf.listener.OspfSettings.AreaType;

/** The bits of the options field, from IANA's registries for OSPFv2 and OSPFv3. */
final class Options {
    static final int EXTERNAL = 0x02;
    static final int NSSA = 0x08;
    static final int V2_OPAQUE = 0x40;
    static final int V3_IPV6 = 0x01;
    static final int V3_ADDRESS_FAMILIES = 0x100;
    static final int V3_SIGNALLING = 0x200;
    static final int V3_TRAILER = 0x400;

    private Options() {}

    /** OSPFv3's R bit stays clear, as it does for a host that forwards nothing. */
    static int inHello(OspfSettings settings) {
        int area = switch (settings.areaType()) {
            case NORMAL -> EXTERNAL;
            case STUB -> 0;
            case NSSA -> NSSA;
        };
        if (!settings.v3()) {
            return area;
        }
        return area
                | V3_ADDRESS_FAMILIES
                | (settings.ipv4OverV3() ? 0 : V3_IPV6)
                | (settings.keys().isEmpty() ? 0 : V3_TRAILER);
    }

    /** The O bit belongs in descriptions alone (RFC 5250 section 3.1). */
    static int inDescription(OspfSettings settings) {
        return inHello(settings) | (settings.v3() ? 0 : V2_OPAQUE);
    }

    static AreaType areaType(int options) {
        return (options & NSSA) != 0 ? AreaType.NSSA : (options & EXTERNAL) != 0 ? AreaType.NORMAL : AreaType.STUB;
    }
}
