package dev.waymark.igp.isis.listener;

import dev.waymark.igp.isis.TlvType;
import dev.waymark.igp.link.Port;
import dev.waymark.topology.address.IpAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An address family, with its NLPID and the TLV that holds an interface's addresses (RFC 1195, RFC 5308). */
enum Family {
    IPV4("IPv4", 0xcc, TlvType.IP_INTERFACE_ADDRESS),
    IPV6("IPv6", 0x8e, TlvType.IPV6_INTERFACE_ADDRESS);

    private final String label;
    final int nlpid;
    final int addressTlv;

    Family(String label, int nlpid, int addressTlv) {
        this.label = label;
        this.nlpid = nlpid;
        this.addressTlv = addressTlv;
    }

    /** The address that a hello from this port gives. */
    Optional<IpAddress> addressOf(Port port) {
        return this == IPV6 ? port.linkLocal() : port.ipv4().map(Port.Address::address);
    }

    static List<Family> of(Port port) {
        return Stream.of(values())
                .filter(family -> family.addressOf(port).isPresent())
                .toList();
    }

    @Override
    public String toString() {
        return label;
    }
}
