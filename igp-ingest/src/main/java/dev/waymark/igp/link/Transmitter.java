package dev.waymark.igp.link;

/** Sends on one link. A packet that cannot be sent is lost, as it may be on the wire. */
@FunctionalInterface
public interface Transmitter {
    /**
     * Sends an OSPF packet to an IP address, or an IS-IS PDU to a MAC address. The source is the port's first IPv4 address, its link-local
     * IPv6 address or its MAC address. The packet goes as it is: its checksum is the caller's to fill in.
     */
    void send(byte[] to, byte[] packet);
}
