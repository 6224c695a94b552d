package dev.waymark.igp.isis.listener;

import com.google.common.collect.Range;
import dev.waymark.igp.isis.LspEntry;
import dev.waymark.igp.isis.LspId;
import dev.waymark.igp.isis.TlvType;
import dev.waymark.topology.SystemId;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sequence number PDU (ISO 10589 sections 9.10 to 9.13).
 *
 * @param range where a CSNP lists all that its sender holds; null in a PSNP
 */
record Snp(SystemId source, @Nullable Range<LspId> range, List<LspEntry> entries) {
    static Snp read(Pdu pdu) throws MalformedException {
        Slice header = pdu.from(Pdu.COMMON_HEADER + 2);
        SystemId source = new SystemId(header.number(6));
        header.skip(1);
        Range<LspId> range = null;
        if (pdu.type() == PduType.CSNP) {
            LspId first = new LspId(header.number(8));
            LspId last = new LspId(header.number(8));
            if (first.compareTo(last) > 0) {
                throw new MalformedException("it is a CSNP from " + first + " back to " + last);
            }
            range = Range.closed(first, last);
        }
        return new Snp(source, range, pdu.items(TlvType.LSP_ENTRIES, LspEntry::read));
    }
}
