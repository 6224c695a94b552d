package dev.waymark.lab.bgp;

import com.google.common.primitives.Bytes;
import com.google.common.primitives.Longs;
import dev.waymark.topology.Srv6Sid;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A run of BGP-LS TLVs. */
final class Tlvs {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    static byte[] tlv(int type, byte[]... parts) {
        byte[] value = Bytes.concat(parts);
        return Bytes.concat(number(type, 2), number(value.length, 2), value);
    }

    static byte[] number(long value, int octets) {
        return Arrays.copyOfRange(Longs.toByteArray(value), Long.BYTES - octets, Long.BYTES);
    }

    /** One octet of flags, from the highest bit down. */
    static byte[] bits(boolean... flags) {
        int octet = 0;
        for (int i = 0; i < flags.length; i++) {
            octet |= flags[i] ? 0x80 >> i : 0;
        }
        return number(octet, 1);
    }

    static byte[] numbers(Collection<? extends Number> values, int octets) {
        return Bytes.concat(
                values.stream().map(value -> number(value.longValue(), octets)).toArray(byte[][]::new));
    }

    /** An Extended Administrative Group (RFC 7308). */
    static byte[] groups(List<Integer> positions) {
        long[] words = new long[positions.isEmpty() ? 0 : Collections.max(positions) / 32 + 1];
        positions.forEach(position -> words[position / 32] |= 1L << position % 32);
        return numbers(Longs.asList(words), 4);
    }

    /** The SID Structure TLV, if the SID has a structure. */
    static byte[] structure(Srv6Sid sid) {
        Srv6Sid.Structure bits = sid.structure();
        return bits == null
                ? new byte[0]
                : tlv(1252, numbers(List.of(bits.block(), bits.node(), bits.function(), bits.argument()), 1));
    }

    Tlvs add(int type, byte[]... parts) {
        out.writeBytes(tlv(type, parts));
        return this;
    }

    Tlvs addUnlessEmpty(int type, byte[] value) {
        return value.length == 0 ? this : add(type, value);
    }

    <T> Tlvs addIfPresent(int type, @Nullable T value, Function<T, byte[]> encode) {
        return value == null ? this : add(type, encode.apply(value));
    }

    byte[] bytes() {
        return out.toByteArray();
    }
}
