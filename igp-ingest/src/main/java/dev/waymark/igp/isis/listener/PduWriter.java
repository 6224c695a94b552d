package dev.waymark.igp.isis.listener;

import com.google.common.primitives.Bytes;
import com.google.common.primitives.Longs;
import dev.waymark.igp.isis.LspEntry;
import dev.waymark.igp.isis.TlvType;
import dev.waymark.wire.Fletcher;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Function;

/** Lays out one PDU: the fields of its header in order, then {@link #authenticate}, then its TLVs. */
final class PduWriter {
    static final int LONGEST_VALUE = 255;

    /** What an 802.3 frame holds after the LLC header. */
    static final int LONGEST_PDU = 1497;

    private final ByteBuffer out = ByteBuffer.allocate(LONGEST_PDU);
    private final PduType type;
    private final Authentication keys;

    PduWriter(PduType type, int level, int maximumAreas, Authentication keys) {
        this.type = type;
        this.keys = keys;
        number(1, Pdu.DISCRIMINATOR).number(1, type.headerLength).number(1, 1).number(1, 0);
        number(1, type.code(level)).number(1, 1).number(1, 0).number(1, maximumAreas);
    }

    static byte[] octets(int length, long value) {
        return Arrays.copyOfRange(Longs.toByteArray(value), Long.BYTES - length, Long.BYTES);
    }

    static byte[] octets(LspEntry entry) {
        return Bytes.concat(
                octets(2, entry.lifetime()),
                octets(8, entry.id().bits()),
                octets(4, entry.sequence()),
                octets(2, entry.checksum()));
    }

    PduWriter number(int length, long value) {
        out.put(octets(length, value));
        return this;
    }

    /** Leaves room for the PDU's length. */
    PduWriter length() {
        return number(2, 0);
    }

    PduWriter authenticate() {
        return tlv(TlvType.AUTHENTICATION, keys.blank());
    }

    /** An empty value is left out. */
    PduWriter tlv(int tlvType, byte[] value) {
        if (value.length > 0) {
            number(1, tlvType).number(1, value.length).out.put(value);
        }
        return this;
    }

    /** Writes as many TLVs as the items need. */
    <T> PduWriter list(int tlvType, Collection<T> items, Function<T, byte[]> encoder) {
        byte[] value = {};
        for (T item : items) {
            byte[] more = encoder.apply(item);
            if (value.length + more.length > LONGEST_VALUE) {
                tlv(tlvType, value);
                value = more;
            } else {
                value = Bytes.concat(value, more);
            }
        }
        return tlv(tlvType, value);
    }

    PduWriter padTo(int length) {
        while (length - out.position() >= 2) {
            int room = length - out.position() - 2;
            // One octet would be too little for another TLV.
            int size = room == LONGEST_VALUE + 1 ? LONGEST_VALUE - 1 : Math.min(room, LONGEST_VALUE);
            number(1, TlvType.PADDING).number(1, size).out.put(new byte[size]);
        }
        return this;
    }

    byte[] finish() {
        out.putShort(type.lengthOffset, (short) out.position());
        byte[] pdu = Arrays.copyOf(out.array(), out.position());
        keys.sign(type, pdu, type.headerLength + 2);
        if (type == PduType.LSP) {
            Fletcher.fill(pdu, Pdu.LSP_ID, pdu.length - Pdu.LSP_ID, Pdu.LSP_CHECKSUM);
        }
        return pdu;
    }
}
