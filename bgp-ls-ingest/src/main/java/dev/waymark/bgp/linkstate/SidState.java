package dev.waymark.bgp.linkstate;

import dev.waymark.topology.Finding;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Srv6Fields;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an SRv6 SID NLRI offers (RFC 9514 sections 6 to 8).
 *
 * @param end null unless it is an End SID: the NLRI also carries service SIDs such as End.DT6, which are no segments
 */
record SidState(@Nullable Srv6Sid end, int algorithm) implements State {
    private static final SidState NONE = new SidState(null, 0);

    static SidState read(IpAddress address, Slice attribute, Reading reading) {
        List<SidState> found = new ArrayList<>(1);
        Slice whole = attribute.copy();
        reading.each(attribute, (type, value) -> {
            if (type == TlvType.ENDPOINT_BEHAVIOR && found.isEmpty()) {
                found.add(NONE);
                Srv6Sid sid = reading.withStructure(address, value.exactly(4).u16(), whole);
                value.skip(1);
                found.set(0, Srv6Fields.isEnd(sid.behavior()) ? new SidState(sid, value.u8()) : NONE);
            }
        });
        if (reading.protocol() == Protocol.BGP) {
            reportPeering(reading);
        } else if (found.isEmpty()) {
            reading.ignore("it has no endpoint behaviour (RFC 9514 section 7.1)");
        }
        return found.isEmpty() ? NONE : found.get(0);
    }

    static void reportPeering(Reading reading) {
        reading.report(
                Finding.Code.UNSUPPORTED, "it has an SRv6 peering SID", "only labels are used towards BGP peers");
    }
}
