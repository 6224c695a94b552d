package dev.waymark.bgp.linkstate;

import dev.waymark.topology.Finding;
import dev.waymark.wire.Slice;
import java.util.List;

/**
 * An NLRI with its attribute, decoded.
 *
 * @param damaged whether the attribute, or a TLV of it, could not be read
 */
record Route(Nlri nlri, State state, List<Finding> findings, boolean damaged) {
    static Route read(Nlri nlri, byte[] attribute) {
        Reading reading = new Reading(nlri);
        State state = State.read(nlri.subject(), Slice.of(attribute), reading);
        String error = reading.framingError();
        if (error == null) {
            return new Route(nlri, state, reading.findings(), reading.damaged());
        }
        // RFC 9552 section 8.2.2: attribute discard. The NLRI stays, so that the loss can be seen.
        Finding finding = nlri.finding(Finding.Code.MALFORMED_TLV, error, "its whole BGP-LS Attribute is discarded");
        return new Route(nlri, read(nlri, new byte[0]).state, List.of(finding), true);
    }

    boolean isIn(int topology) {
        return nlri.topologies().isEmpty() ? topology == 0 : nlri.topologies().contains(topology);
    }
}
