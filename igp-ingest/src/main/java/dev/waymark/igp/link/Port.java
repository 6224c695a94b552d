package dev.waymark.igp.link;

import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.List;
import java.util.Optional;

/**
 * A network interface that is up.
 *
 * @param mac its 48 bits; 0 on a tunnel
 * @param addresses in the kernel's order, which has the primary IPv4 address first
 */
public record Port(String name, int index, int mtu, long mac, List<Address> addresses) {
    /** An address, and the length of its subnet. */
    public record Address(IpAddress address, int length) {
        public Prefix subnet() {
            return new Prefix(address, length);
        }
    }

    private static final Prefix LINK_LOCAL = Prefix.parse("fe80::/10");

    public Port {
        addresses = List.copyOf(addresses);
    }

    public Optional<Address> ipv4() {
        return addresses.stream().filter(each -> !each.address.ipv6()).findFirst();
    }

    public Optional<IpAddress> linkLocal() {
        return addresses.stream()
                .map(Address::address)
                .filter(LINK_LOCAL::contains)
                .findFirst();
    }
}
