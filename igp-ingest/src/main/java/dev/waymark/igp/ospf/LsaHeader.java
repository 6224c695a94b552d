package dev.waymark.igp.ospf;

import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.nio.ByteBuffer;

/**
 * What names one instance of an LSA (RFC 2328 appendix A.4.1, RFC 5340 appendix A.4.2).
 *
 * @param ageField the age, with the DoNotAge bit
 * @param options 0 in OSPFv3, which has them in the body
 */
public record LsaHeader(LsaId id, int ageField, int options, int sequence, int checksum, int length) {
    public static final int OCTETS = 20;

    static final int DO_NOT_AGE = 0x8000;
    static final int MAX_AGE_DIFF = 900;

    public static LsaHeader read(boolean v3, Slice in) throws MalformedException {
        int ageField = in.u16();
        int options = v3 ? 0 : in.u8();
        LsaId id = new LsaId(v3 ? in.u16() : in.u8(), in.u32(), in.u32());
        return new LsaHeader(id, ageField, options, (int) in.u32(), in.u16(), in.u16());
    }

    public void write(ByteBuffer out) {
        out.putShort((short) ageField).putShort((short) (options << 8 | id.type()));
        out.putInt((int) id.id()).putInt((int) id.router());
        out.putInt(sequence).putShort((short) checksum).putShort((short) length);
    }

    public int age() {
        return Math.min(ageField & ~DO_NOT_AGE, Lsa.MAX_AGE);
    }

    public boolean isFlushed() {
        return age() == Lsa.MAX_AGE;
    }

    LsaHeader aged(long age) {
        return new LsaHeader(id, (int) Math.min(age, Lsa.MAX_AGE), options, sequence, checksum, length);
    }

    /** RFC 2328 section 13.1. */
    public boolean isNewerThan(LsaHeader other) {
        if (sequence != other.sequence) {
            return sequence > other.sequence;
        }
        if (checksum != other.checksum) {
            return checksum > other.checksum;
        }
        return isFlushed() != other.isFlushed() ? isFlushed() : other.age() - age() > MAX_AGE_DIFF;
    }

    public boolean isSameInstanceAs(LsaHeader other) {
        return !isNewerThan(other) && !other.isNewerThan(this);
    }
}
