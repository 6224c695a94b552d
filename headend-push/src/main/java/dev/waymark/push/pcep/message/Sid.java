package dev.waymark.push.pcep.message;

import dev.waymark.topology.address.IpAddress;

/** A segment, or a binding SID. */
public sealed interface Sid {
    record Mpls(int label) implements Sid {
        @Override
        public String toString() {
            return Integer.toString(label);
        }
    }

    record Srv6(IpAddress address) implements Sid {
        @Override
        public String toString() {
            return address.toString();
        }
    }

    /** A hop that a router gives without a label or SID, as words for people. */
    record Unresolved(String description) implements Sid {
        @Override
        public String toString() {
            return description;
        }
    }
}
