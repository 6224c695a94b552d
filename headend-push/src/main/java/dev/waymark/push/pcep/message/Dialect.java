package dev.waymark.push.pcep.message;

import dev.waymark.api.v1.Dataplane;
import java.util.Set;

/** How a router takes a colour and a binding SID, and what it must not be sent. */
public enum Dialect {
    /** Whichever its Open shows. One that shows none may be FRR, and is spared what FRR is. */
    AUTO,
    /** The association of RFC 9862, and the binding TLV of RFC 9604. */
    STANDARD,
    /** A vendor object, and the early binding TLV. */
    CISCO,
    /** The association of older Junos, which is for IPv4 only, and the early binding TLV. */
    JUNIPER,
    /** As Cisco's, within the limits of pathd. Nothing in its Open tells it. */
    FRR;

    /** This dialect, unless it is {@link #AUTO} and the router's Open shows another. */
    public Dialect with(Open open) {
        Set<Integer> types = open.associationTypes();
        if (this != AUTO) {
            return this;
        } else if (types.contains(Colours.JUNIPER_ASSOCIATION)) {
            return JUNIPER;
        } else if (types.contains(Colours.CISCO_ASSOCIATION)) {
            return CISCO;
        }
        return open.takesPolicyAssociation() || open.depths().containsKey(Dataplane.SRV6) ? STANDARD : AUTO;
    }

    public boolean mayBeFrr() {
        return this == FRR || this == AUTO;
    }
}
