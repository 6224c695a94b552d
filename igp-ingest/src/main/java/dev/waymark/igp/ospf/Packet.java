package dev.waymark.igp.ospf;

import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;

/**
 * An OSPF packet (RFC 2328 appendix A.3.1, RFC 5340 appendix A.3.1).
 *
 * @param body ends at the packet's own length, before any digest, LLS block or authentication trailer
 */
public record Packet(
        int version, int type, int length, long sender, int area, int instanceId, Checksum checksum, Slice body) {
    public enum Checksum {
        /** Or it cannot be checked. */
        RIGHT,
        /** Right but for the order of its two octets, as some senders write it. */
        SWAPPED,
        WRONG
    }

    static final int LINK_STATE_UPDATE = 4;

    public static final int V2_HEADER = 24;
    public static final int V3_HEADER = 16;

    private static final int AUTHENTICATION_OFFSET = 16;
    private static final int SIMPLE_PASSWORD = 1;

    public static Packet read(Slice in) throws MalformedException {
        Slice whole = in.copy();
        int version = in.u8();
        if (version != 2 && version != 3) {
            throw new MalformedException("version " + version + " is neither 2 nor 3");
        }
        int type = in.u8();
        int length = in.u16();
        int header = version == 2 ? V2_HEADER : V3_HEADER;
        if (length < header || length > whole.remaining()) {
            throw new MalformedException("its length is " + length + ", and " + whole.remaining() + " octets arrived");
        }
        long sender = in.u32();
        int area = (int) in.u32();
        int stated = in.u16();
        int instanceId = in.u8();
        Slice packet = whole.take(length);
        // A digest replaces the checksum (RFC 2328 appendix D.4.3), and OSPFv3's covers IPv6 addresses that are not at
        // hand.
        Checksum checksum = version == 3 || in.u8() > SIMPLE_PASSWORD ? Checksum.RIGHT : check(packet.copy(), stated);
        packet.skip(header);
        return new Packet(version, type, length, sender, area, instanceId, checksum, packet);
    }

    private static Checksum check(Slice packet, int stated) throws MalformedException {
        Slice header = packet.take(AUTHENTICATION_OFFSET);
        packet.skip(V2_HEADER - AUTHENTICATION_OFFSET);
        int shortfall = InternetChecksum.of(header, packet);
        if (shortfall == 0) {
            return Checksum.RIGHT;
        }
        return (shortfall + stated - Character.reverseBytes((char) stated)) % 0xffff == 0
                ? Checksum.SWAPPED
                : Checksum.WRONG;
    }
}
