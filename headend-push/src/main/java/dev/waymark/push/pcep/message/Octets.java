package dev.waymark.push.pcep.message;

import com.google.common.base.Preconditions;
import dev.waymark.topology.address.IpAddress;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Big-endian octets in the making. */
final class Octets {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Octets u8(int value) {
        out.write(value);
        return this;
    }

    Octets u16(int value) {
        Preconditions.checkArgument(value >>> 16 == 0, "%s does not fit in two octets", value);
        return u8(value >> 8).u8(value);
    }

    Octets u32(long value) {
        return u16((int) (value >> 16) & 0xffff).u16((int) value & 0xffff);
    }

    Octets add(byte[] octets) {
        out.writeBytes(octets);
        return this;
    }

    Octets add(Octets other) {
        return add(other.toArray());
    }

    Octets address(IpAddress address) {
        return add(address.octets());
    }

    Octets text(String text) {
        return add(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Fills up to a multiple of four. */
    Octets padded() {
        return add(new byte[-size() & 3]);
    }

    Octets tlv(int type, Octets value) {
        return u16(type).u16(value.size()).add(value).padded();
    }

    int size() {
        return out.size();
    }

    byte[] toArray() {
        return out.toByteArray();
    }
}
