package dev.waymark.igp.isis.listener;

import dev.waymark.igp.isis.LspEntry;
import dev.waymark.igp.isis.TlvType;
import dev.waymark.wire.Fletcher;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Tlv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A PDU that has come in, cut to its stated length and split into TLVs. */
final class Pdu {
    static final int DISCRIMINATOR = 0x83;
    static final int COMMON_HEADER = 8;
    static final int LSP_LIFETIME = 10;
    static final int LSP_ID = 12;
    static final int LSP_CHECKSUM = 24;
    private static final int LSP_FLAGS = 26;

    private final PduType type;
    private final byte[] octets;
    private final List<Tlv> tlvs = new ArrayList<>();
    private int authenticationOffset;

    private Pdu(PduType type, byte[] octets) throws MalformedException {
        this.type = type;
        this.octets = octets;
        Slice in = from(type.headerLength);
        try {
            // Padding cannot fill a last single octet.
            while (in.remaining() > 1) {
                Tlv tlv = Tlv.readIsis(in);
                tlvs.add(tlv);
                if (tlv.type() == TlvType.AUTHENTICATION && authenticationOffset == 0) {
                    authenticationOffset =
                            octets.length - in.remaining() - tlv.value().remaining();
                }
            }
        } catch (MalformedException e) {
            // Routers flood such an LSP, so no database is complete without it. The damage becomes a finding.
            if (type != PduType.LSP) {
                throw e;
            }
        }
    }

    /** Null for what is not meant for the standard instance of IS-IS, such as ES-IS or another instance (RFC 8202). */
    static @Nullable Pdu read(byte[] packet) throws MalformedException {
        Slice in = Slice.of(packet);
        PduType type =
                in.peek(0) == DISCRIMINATOR ? PduType.of(in.peek(4) & 0x1f).orElse(null) : null;
        if (type == null) {
            return null;
        }
        if (in.peek(3) != 0 && in.peek(3) != 6) {
            throw new MalformedException("its system IDs have " + in.peek(3) + " octets, not 6");
        }
        if (in.peek(1) != type.headerLength || in.peek(2) != 1 || in.peek(5) != 1) {
            throw new MalformedException("its header is not that of IS-IS version 1");
        }
        in.skip(type.lengthOffset);
        int length = in.u16();
        if (length < type.headerLength || length > packet.length) {
            throw new MalformedException("its PDU length is " + length + " where " + packet.length + " octets came");
        }
        Pdu pdu = new Pdu(type, Arrays.copyOf(packet, length));
        List<Slice> instances = pdu.values(TlvType.INSTANCE_ID);
        return instances.isEmpty() || instances.get(0).u16() == 0 ? pdu : null;
    }

    PduType type() {
        return type;
    }

    /** It means nothing in a point-to-point hello. */
    int level() {
        return (octets[4] & 0x1f) == type.code(1) ? 1 : 2;
    }

    /** As sent: 0 stands for 3. */
    int maximumAreas() {
        return octets[7] & 0xff;
    }

    int length() {
        return octets.length;
    }

    byte[] copy() {
        return octets.clone();
    }

    Slice from(int offset) {
        return Slice.of(octets, offset, octets.length - offset);
    }

    List<Slice> values(int tlvType) {
        return tlvs.stream()
                .filter(tlv -> tlv.type() == tlvType)
                .map(tlv -> tlv.value().copy())
                .toList();
    }

    /** Reads a TLV type whose values are lists, as one list. */
    <T> List<T> items(int tlvType, Item<T> item) throws MalformedException {
        List<T> items = new ArrayList<>();
        for (Slice value : values(tlvType)) {
            while (value.hasMore()) {
                items.add(item.read(value));
            }
        }
        return items;
    }

    @FunctionalInterface
    interface Item<T> {
        T read(Slice in) throws MalformedException;
    }

    boolean has(int tlvType) {
        return tlvs.stream().anyMatch(tlv -> tlv.type() == tlvType);
    }

    boolean hasOnly(Set<Integer> tlvTypes) {
        return tlvs.stream().allMatch(tlv -> tlvTypes.contains(tlv.type()));
    }

    /** Where the value of the first authentication TLV starts, if there is one. */
    int authenticationOffset() {
        return authenticationOffset;
    }

    int lspFlags() {
        return octets[LSP_FLAGS] & 0xff;
    }

    /** An LSP's header. A purge's checksum is zero or stale; in any other LSP zero is an error (RFC 3719 sections 7 and 8). */
    LspEntry intactLsp() throws MalformedException {
        LspEntry entry = LspEntry.read(from(LSP_LIFETIME));
        if (!entry.isPurge() && (entry.checksum() == 0 || !Fletcher.verifies(from(LSP_ID)))) {
            throw new MalformedException("the checksum of LSP " + entry.id() + " is wrong");
        }
        return entry;
    }
}
