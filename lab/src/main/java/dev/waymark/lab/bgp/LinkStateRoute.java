package dev.waymark.lab.bgp;

import static dev.waymark.lab.bgp.Tlvs.number;
import static dev.waymark.lab.bgp.Tlvs.tlv;

import com.google.common.primitives.Bytes;
import dev.waymark.topology.address.IpAddress;
import java.util.HexFormat;

/** One Link-State NLRI, with the value of its BGP-LS Attribute. */
public final class LinkStateRoute {
    private static final byte[] FAMILY = number(16388 << 8 | 71, 3);
    private static final byte[] NEXT_HOP = IpAddress.parse("192.0.2.254").octets();
    /** ORIGIN, an empty AS_PATH and LOCAL_PREF. */
    private static final byte[] INTERNAL = HexFormat.of().parseHex("40010100" + "400200" + "40050400000064");

    private static final int MP_REACH_NLRI = 14;
    private static final int MP_UNREACH_NLRI = 15;
    private static final int BGP_LS = 29;

    private final byte[] nlri;
    private final byte[] attribute;

    LinkStateRoute(byte[] nlri, byte[] attribute) {
        this.nlri = nlri;
        this.attribute = attribute;
    }

    /** The End-of-RIB marker (RFC 4724 section 2). */
    public static byte[] endOfRib() {
        return update(pathAttribute(MP_UNREACH_NLRI, FAMILY));
    }

    public byte[] nlri() {
        return nlri.clone();
    }

    public byte[] attribute() {
        return attribute.clone();
    }

    /** A whole UPDATE message, as an internal peer sends it. */
    public byte[] announcement() {
        return update(
                pathAttribute(MP_REACH_NLRI, FAMILY, number(NEXT_HOP.length, 1), NEXT_HOP, number(0, 1), nlri),
                INTERNAL,
                attribute.length == 0 ? attribute : pathAttribute(BGP_LS, attribute));
    }

    /** A whole UPDATE message. */
    public byte[] withdrawal() {
        return update(pathAttribute(MP_UNREACH_NLRI, FAMILY, nlri));
    }

    /** An optional one, with a length of two octets, is framed like a TLV. */
    private static byte[] pathAttribute(int type, byte[]... parts) {
        return tlv(0x9000 | type, parts);
    }

    private static byte[] update(byte[]... pathAttributes) {
        byte[] all = Bytes.concat(pathAttributes);
        return Bytes.concat(
                number(-1, 8),
                number(-1, 8),
                number(23L + all.length, 2),
                number(2, 1),
                number(0, 2),
                number(all.length, 2),
                all);
    }
}
