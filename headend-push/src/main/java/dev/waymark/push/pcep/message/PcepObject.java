package dev.waymark.push.pcep.message;

import com.google.protobuf.ByteString;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;

/**
 * An object, whose body is read by whoever knows its class (RFC 5440 section 7.2).
 *
 * @param mandatory the P flag: a PCE must take it into account, or refuse the request
 */
public record PcepObject(int objectClass, int type, boolean mandatory, ByteString body) {
    public static final int OPEN = 1;
    public static final int RP = 2;
    public static final int NO_PATH = 3;
    public static final int END_POINTS = 4;
    public static final int BANDWIDTH = 5;
    public static final int METRIC = 6;
    public static final int ERO = 7;
    public static final int RRO = 8;
    public static final int LSPA = 9;
    public static final int IRO = 10;
    public static final int SVEC = 11;
    public static final int NOTIFICATION = 12;
    public static final int ERROR = 13;
    public static final int LOAD_BALANCING = 14;
    public static final int CLOSE = 15;
    public static final int XRO = 17;
    public static final int OBJECTIVE_FUNCTION = 21;
    public static final int LSP = 32;
    public static final int SRP = 33;
    public static final int VENDOR = 34;
    public static final int ASSOCIATION = 40;

    private static final int P_FLAG = 0x02;

    static PcepObject read(Slice in) throws MalformedException {
        int objectClass = in.u8();
        int flags = in.u8();
        int length = in.u16();
        if (length < Message.HEADER || length % 4 != 0 || length - Message.HEADER > in.remaining()) {
            throw new MalformedException("object " + objectClass + " has length " + length + " where "
                    + (in.remaining() + Message.HEADER) + " octets remain");
        }
        return new PcepObject(
                objectClass,
                flags >> 4,
                (flags & P_FLAG) != 0,
                ByteString.copyFrom(in.octets(length - Message.HEADER)));
    }

    /** An optional object of the first type of its class. */
    static PcepObject of(int objectClass, Octets body) {
        return of(objectClass, 1, body);
    }

    static PcepObject of(int objectClass, int type, Octets body) {
        return new PcepObject(objectClass, type, false, ByteString.copyFrom(body.toArray()));
    }

    /** END-POINTS and ASSOCIATION have a type for each family. */
    static int typeFor(IpAddress address) {
        return address.ipv6() ? 2 : 1;
    }

    PcepObject asMandatory() {
        return new PcepObject(objectClass, type, true, body);
    }

    Slice slice() {
        return Slice.of(body.toByteArray());
    }

    void write(Octets out) {
        out.u8(objectClass)
                .u8(type << 4 | (mandatory ? P_FLAG : 0))
                .u16(Message.HEADER + body.size())
                .add(body.toByteArray());
    }
}
