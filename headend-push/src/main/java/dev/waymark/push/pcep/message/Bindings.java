package dev.waymark.push.pcep.message;

import com.google.common.collect.Sets;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.HashSet;
import java.util.Set;

/** Binding SIDs in an LSP object: TLV 55 of RFC 9604, and TLV 65505 of its early drafts. */
public final class Bindings {
    private static final int LABEL = 0;
    private static final int STACK_ENTRY = 1;
    private static final int SID = 2;
    private static final int SID_WITH_STRUCTURE = 3;
    private static final int REMOVAL = 0x80;

    private Bindings() {}

    /** What a report or an update adds to an LSP's binding SIDs, and takes from them. */
    public record Change(Set<Sid> added, Set<Sid> removed) {
        public static final Change NONE = new Change(Set.of(), Set.of());

        /** A report that names no binding SID leaves them as they were. */
        public Set<Sid> applyTo(Set<Sid> before) {
            return added.isEmpty() ? Set.copyOf(Sets.difference(before, removed)) : added;
        }
    }

    static Change read(Tlvs tlvs) throws MalformedException {
        Set<Sid> added = new HashSet<>();
        Set<Sid> removed = new HashSet<>();
        for (Slice value : tlvs.all(Tlvs.BINDING)) {
            int type = value.u8();
            Set<Sid> target = (value.u8() & REMOVAL) != 0 ? removed : added;
            value.skip(2);
            if (value.hasMore() && (type == LABEL || type == STACK_ENTRY)) {
                target.add(new Sid.Mpls(value.u24() >> 4));
            } else if (value.hasMore() && (type == SID || type == SID_WITH_STRUCTURE)) {
                target.add(new Sid.Srv6(value.ipv6()));
            }
        }
        for (Slice value : tlvs.all(Tlvs.EARLY_BINDING)) {
            if (value.u16() <= STACK_ENTRY && value.hasMore()) {
                added.add(new Sid.Mpls(value.u24() >> 4));
            }
        }
        return new Change(Set.copyOf(added), Set.copyOf(removed));
    }

    /** The early TLV has no form for SRv6, and none for a removal: its label replaces the one before. */
    static void write(Change change, Dialect dialect, Octets lsp) {
        for (Sid sid : Sets.union(change.removed, change.added)) {
            int flags = change.removed.contains(sid) ? REMOVAL : 0;
            if (sid instanceof Sid.Srv6 srv6) {
                lsp.tlv(Tlvs.BINDING, new Octets().u8(SID).u8(flags).u16(0).address(srv6.address()));
            } else if (sid instanceof Sid.Mpls mpls && dialect == Dialect.STANDARD) {
                Octets value = new Octets().u8(LABEL).u8(flags).u16(0);
                lsp.tlv(Tlvs.BINDING, value.u16(mpls.label() >> 4).u8(mpls.label() << 4));
            } else if (sid instanceof Sid.Mpls mpls && flags == 0) {
                lsp.tlv(Tlvs.EARLY_BINDING, new Octets().u16(LABEL).u32((long) mpls.label() << 12));
            }
        }
    }
}
