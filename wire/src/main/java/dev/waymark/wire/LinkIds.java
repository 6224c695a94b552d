package dev.waymark.wire;

import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.address.IpAddress;
import java.util.List;
import java.util.function.Function;

/** What a link's TLVs say to tell it from its parallels (RFC 5305, RFC 5307, RFC 6119). Of a field that repeats the first counts. */
public final class LinkIds {
    private static final int LINK_IDENTIFIERS = 4;
    private static final int IPV4_INTERFACE = 6;
    private static final int IPV4_NEIGHBOUR = 8;
    private static final int IPV6_INTERFACE = 12;
    private static final int IPV6_NEIGHBOUR = 13;

    /** The IPv4 addresses and the identifiers. */
    private LinkEnds ipv4 = LinkEnds.UNKNOWN;

    private LinkEnds ipv6 = LinkEnds.UNKNOWN;

    /** Takes any IS-IS sub-TLV of a link, and passes over those that do not identify it. */
    public void readIsis(int type, Slice value) throws MalformedException {
        switch (type) {
            case LINK_IDENTIFIERS -> identifiers(value.exactly(8).u32(), value.u32());
            case IPV4_INTERFACE -> localAddress(value.exactly(4).ipv4());
            case IPV4_NEIGHBOUR -> remoteAddress(value.exactly(4).ipv4());
            case IPV6_INTERFACE -> localAddress(value.exactly(16).ipv6());
            case IPV6_NEIGHBOUR -> remoteAddress(value.exactly(16).ipv6());
            default -> {}
        }
    }

    /** Zero stands for an identifier that the router does not know. */
    public void identifiers(long local, long remote) {
        add(false, new LinkEnds(null, null, local == 0 ? null : local, remote == 0 ? null : remote));
    }

    public void localAddress(IpAddress address) {
        add(address.ipv6(), new LinkEnds(address, null, null, null));
    }

    /** Zero stands for the many neighbours of a LAN. */
    public void remoteAddress(IpAddress address) {
        if (address.high() != 0 || address.low() != 0) {
            add(address.ipv6(), new LinkEnds(null, address, null, null));
        }
    }

    public LinkIds addAll(LinkIds other) {
        add(false, other.ipv4);
        add(true, other.ipv6);
        return this;
    }

    private void add(boolean toIpv6, LinkEnds more) {
        if (toIpv6) {
            ipv6 = ipv6.equals(LinkEnds.UNKNOWN) ? more : ipv6.or(more);
        } else {
            ipv4 = ipv4.equals(LinkEnds.UNKNOWN) ? more : ipv4.or(more);
        }
    }

    public boolean isEmpty() {
        return ipv4.equals(LinkEnds.UNKNOWN) && ipv6.equals(LinkEnds.UNKNOWN);
    }

    /** Whether the two give different values for something, and so are of two links. */
    public boolean contradicts(LinkIds other) {
        return ipv4.differsFrom(other.ipv4)
                || ipv4.reversed().differsFrom(other.ipv4.reversed())
                || ipv6.differsFrom(other.ipv6);
    }

    /** Whether the two agree on something and differ in nothing. */
    public boolean matches(LinkIds other) {
        return (ipv4.agreesWith(other.ipv4) || ipv6.agreesWith(other.ipv6)) && !contradicts(other);
    }

    /** Of some links to one neighbour, those that these identifiers match, or else those that they do not rule out. */
    public <T> List<T> candidates(List<T> parallel, Function<T, LinkIds> idsOf) {
        List<T> matching =
                parallel.stream().filter(link -> matches(idsOf.apply(link))).toList();
        return !matching.isEmpty()
                ? matching
                : parallel.stream()
                        .filter(link -> !contradicts(idsOf.apply(link)))
                        .toList();
    }

    /**
     * Gives a link the ends that it has in the standard topology, since that of IPv6 may name it by its IPv6 addresses alone.
     *
     * @param standard the links to the same neighbour there
     * @param alone whether the link has no parallels in its own topology
     */
    public void completeFrom(List<LinkIds> standard, boolean alone) {
        List<LinkIds> twins = candidates(standard, Function.identity());
        if (twins.size() == 1 && (alone || matches(twins.get(0)))) {
            addAll(twins.get(0));
        }
    }

    /** The IPv4 addresses, or else the IPv6 ones. */
    public LinkEnds ends() {
        return ipv4.localAddress() != null || ipv4.remoteAddress() != null ? ipv4 : ipv6.or(ipv4);
    }
}
