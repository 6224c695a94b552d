package dev.waymark.bgp.capture;

import dev.waymark.topology.address.IpAddress;

/** One direction of a TCP connection. */
record Flow(IpAddress source, int sourcePort, IpAddress destination, int destinationPort) {
    private static final int BGP_PORT = 179;

    Flow reversed() {
        return new Flow(destination, destinationPort, source, sourcePort);
    }

    boolean isOnBgpPort() {
        return sourcePort == BGP_PORT || destinationPort == BGP_PORT;
    }

    boolean joinsSameHosts(Flow other) {
        return source.equals(other.source) && destination.equals(other.destination);
    }

    @Override
    public String toString() {
        return "BGP from " + source + " to " + destination;
    }
}
