package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.ospf.Packet;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import java.time.Instant;

/** What guards a packet: its checksum and authentication, in which the two versions of OSPF have nothing in common. */
sealed interface Seal permits V2Seal, V3Seal {
    int CHECKSUM_AT = 12;

    /** How many octets follow the packet proper. */
    int overhead();

    /** Completes a packet whose checksum and authentication fields are zero. */
    byte[] close(byte[] packet, IpAddress from, IpAddress to, Instant now);

    /**
     * Checks a packet, and gives its cryptographic sequence number, or 0 where it has none.
     *
     * @param octets the whole IP payload
     */
    long open(Packet packet, byte[] octets, IpAddress from, IpAddress to) throws MalformedException, Rejection;
}
