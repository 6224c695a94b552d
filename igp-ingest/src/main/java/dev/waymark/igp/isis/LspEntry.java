package dev.waymark.igp.isis;

import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;

/** What tells one instance of an LSP from another. Its header and a sequence number PDU lay it out alike (ISO 10589 section 9.10). */
public record LspEntry(int lifetime, LspId id, long sequence, int checksum) {
    public static LspEntry read(Slice in) throws MalformedException {
        return new LspEntry(in.u16(), new LspId(in.number(8)), in.u32(), in.u16());
    }

    public boolean isPurge() {
        return lifetime == 0;
    }

    /** Section 7.3.16. Of two live instances that differ only in their checksums, each replaces the other. */
    public boolean replaces(LspEntry other) {
        if (sequence != other.sequence) {
            return sequence > other.sequence;
        }
        return !other.isPurge() && (isPurge() || checksum != other.checksum);
    }
}
