package dev.waymark.bgp.linkstate;

import dev.waymark.wire.Slice;

/** What a BGP-LS Attribute says of the subject of its NLRI. It does not change once it is read. */
sealed interface State permits NodeState, LinkState, PrefixState, SidState {
    static State read(Nlri.Subject subject, Slice attribute, Reading reading) {
        if (subject instanceof Nlri.OfLink link) {
            return new LinkState(link, attribute, reading);
        } else if (subject instanceof Nlri.OfPrefix prefix) {
            return new PrefixState(prefix, attribute, reading);
        } else if (subject instanceof Nlri.OfSid sid) {
            return SidState.read(sid.sid(), attribute, reading);
        }
        return new NodeState(attribute, reading);
    }
}
