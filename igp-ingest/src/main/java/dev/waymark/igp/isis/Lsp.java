package dev.waymark.igp.isis;

import dev.waymark.topology.Finding;
import dev.waymark.wire.Fletcher;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Tlv;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** One link-state PDU (ISO 10589 sections 9.8 and 9.9). Its TLVs stay as they came, known or not, until they are needed. */
final class Lsp {
    private static final int DISCRIMINATOR = 0x83;
    private static final int LEVEL_1_LSP = 18;
    private static final int LEVEL_2_LSP = 20;
    private static final int HEADER_LENGTH = 27;
    private static final int CHECKSUM_START = 12;
    private static final int OVERLOAD = 0x04;

    /** One bit for each of four metrics. Only the default metric is in use, but Holo sets the bit of the error metric. */
    private static final int ATTACHED = 0x78;

    private final int level;
    private final int lifetime;
    private final NodeId node;
    private final int fragment;
    private final long sequence;
    private final int checksum;
    private final boolean intact;
    private final int flags;
    private final byte[] tlvs;

    private Lsp(int level, Slice pdu) throws MalformedException {
        this.level = level;
        pdu.skip(CHECKSUM_START - 2);
        lifetime = pdu.u16();
        Slice covered = pdu.copy();
        node = NodeId.read(pdu);
        fragment = pdu.u8();
        sequence = pdu.u32();
        checksum = pdu.u16();
        // A purge's checksum is zero or stale; in any other LSP zero is an error (RFC 3719 sections 7 and 8).
        intact = lifetime == 0 || (checksum != 0 && Fletcher.verifies(covered));
        flags = pdu.u8();
        tlvs = lifetime == 0 && instance(pdu.copy()) == 0 ? new byte[0] : pdu.toArray();
    }

    static boolean isIsis(Slice pdu) {
        return octet(pdu, 0) == DISCRIMINATOR;
    }

    static boolean isLsp(Slice pdu) {
        int type = octet(pdu, 4) & 0x1f;
        return isIsis(pdu) && (type == LEVEL_1_LSP || type == LEVEL_2_LSP);
    }

    /** Whether an LSP has as many octets as its header states. */
    static boolean isWhole(Slice pdu) {
        return pdu.remaining() >= Math.max(HEADER_LENGTH, statedLength(pdu));
    }

    /** Whatever follows the stated length is the link's padding. */
    static Lsp read(Slice pdu) throws MalformedException {
        int idLength = pdu.peek(3);
        if (idLength != 0 && idLength != 6) {
            throw new MalformedException("its system IDs have " + idLength + " octets, not 6");
        }
        if (pdu.peek(1) != HEADER_LENGTH || pdu.peek(2) != 1 || pdu.peek(5) != 1) {
            throw new MalformedException("its header is not that of IS-IS version 1");
        }
        int length = statedLength(pdu);
        if (length < HEADER_LENGTH || length > pdu.remaining()) {
            throw new MalformedException("its PDU length is " + length + " where " + pdu.remaining() + " octets came");
        }
        return new Lsp((pdu.peek(4) & 0x1f) == LEVEL_1_LSP ? 1 : 2, pdu.copy().take(length));
    }

    private static int statedLength(Slice pdu) {
        return octet(pdu, 8) << 8 | octet(pdu, 9);
    }

    /** Zero past the end. */
    private static int octet(Slice pdu, int offset) {
        try {
            return pdu.peek(offset);
        } catch (MalformedException e) {
            return 0;
        }
    }

    int level() {
        return level;
    }

    NodeId node() {
        return node;
    }

    int fragment() {
        return fragment;
    }

    long sequence() {
        return sequence;
    }

    LspEntry entry() {
        return new LspEntry(lifetime, LspId.of(node, fragment), sequence, checksum);
    }

    boolean has(int tlvType) {
        return first(tlvs(), tlvType) != null;
    }

    int lifetimeSeconds() {
        return lifetime;
    }

    boolean isPurge() {
        return lifetime == 0;
    }

    boolean isIntact() {
        return intact;
    }

    boolean attached() {
        return (flags & ATTACHED) != 0;
    }

    boolean overload() {
        return (flags & OVERLOAD) != 0;
    }

    Slice tlvs() {
        return Slice.of(tlvs);
    }

    boolean saysTheSameAs(Lsp other) {
        return isPurge() == other.isPurge() && flags == other.flags && Arrays.equals(tlvs, other.tlvs);
    }

    /** The instance of RFC 8202; 0 for the standard one. */
    int instance() {
        return instance(tlvs());
    }

    private static int instance(Slice tlvs) {
        Slice value = first(tlvs, TlvType.INSTANCE_ID);
        return value == null ? 0 : octet(value, 0) << 8 | octet(value, 1);
    }

    /** The router whose LSP space this LSP extends (RFC 5311 section 4.4), if it does. */
    @Nullable
    NodeId aliasOf() {
        Slice value = first(tlvs(), TlvType.IS_ALIAS);
        try {
            return value == null ? null : NodeId.readRouter(value);
        } catch (MalformedException e) {
            return null;
        }
    }

    /** Damage ends the search; it is reported when the LSP is decoded. */
    private static @Nullable Slice first(Slice tlvs, int type) {
        try {
            while (tlvs.hasMore()) {
                Tlv tlv = Tlv.readIsis(tlvs);
                if (tlv.type() == type) {
                    return tlv.value();
                }
            }
            return null;
        } catch (MalformedException e) {
            return null;
        }
    }

    Finding finding(Finding.Code code, String problem, String action) {
        return new Finding(code, node.system().toString(), toString(), problem, action);
    }

    @Override
    public String toString() {
        return "level-" + level + " LSP " + node + "-" + HexFormat.of().toHexDigits((byte) fragment);
    }
}
