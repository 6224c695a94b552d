package dev.waymark.wire;

/** A type and its value, bounded by the TLV's own length. */
public record Tlv(int type, Slice value) {
    /** A protocol's way of framing TLVs. */
    @FunctionalInterface
    public interface Reader {
        Tlv read(Slice in) throws MalformedException;
    }

    /** One octet each of type and length, and no padding. */
    public static Tlv readIsis(Slice in) throws MalformedException {
        int type = in.u8();
        return new Tlv(type, value(in, type, in.u8()));
    }

    /** Two octets each of type and length, and no padding. */
    public static Tlv readBgpLs(Slice in) throws MalformedException {
        int type = in.u16();
        return new Tlv(type, value(in, type, in.u16()));
    }

    /** Two octets each of type and length, then padding to four octets, which the last TLV of a slice may lack. */
    public static Tlv readOspf(Slice in) throws MalformedException {
        int type = in.u16();
        int length = in.u16();
        Slice value = value(in, type, length);
        in.skip(Math.min(-length & 3, in.remaining()));
        return new Tlv(type, value);
    }

    private static Slice value(Slice in, int type, int length) throws MalformedException {
        if (length > in.remaining()) {
            throw new MalformedException(
                    "TLV " + type + " has length " + length + " where " + in.remaining() + " octets remain");
        }
        return in.take(length);
    }
}
