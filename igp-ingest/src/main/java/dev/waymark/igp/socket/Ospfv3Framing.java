package dev.waymark.igp.socket;

import dev.waymark.igp.link.Port;
import dev.waymark.topology.address.IpAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** IP protocol 89 over IPv6, from the link-local address (RFC 5340 appendix A.1). */
final class Ospfv3Framing implements Framing {
    private static final byte[] ALL_SPF_ROUTERS = IpAddress.parse("ff02::5").octets();
    private static final int IPV6 = 41;
    private static final int IPV6_UNICAST_HOPS = 16;
    private static final int IPV6_MULTICAST_LOOP = 19;
    private static final int IPV6_JOIN_GROUP = 20;
    private static final int IPV6_RECVPKTINFO = 49;
    private static final int IPV6_TCLASS = 67;
    private static final int ADDRESS_OFFSET = 8;

    @Override
    public RawSocket newSocket() throws LinkException {
        return new RawSocket(Libc.AF_INET6, Libc.SOCK_RAW, Ospfv2Framing.OSPF);
    }

    @Override
    public void attach(RawSocket socket, Port port) throws LinkException {
        IpAddress source = port.linkLocal()
                .orElseThrow(() -> new LinkException("interface " + port.name() + " has no link-local IPv6 address"));
        socket.set(Libc.SOL_SOCKET, Ospfv2Framing.SO_BINDTODEVICE, port.name().getBytes(StandardCharsets.UTF_8));
        if (!socket.tryBind(address(source.octets(), port))) {
            throw new LinkException(source + " on " + port.name() + " has not passed duplicate address detection");
        }
        socket.set(IPV6, IPV6_TCLASS, Ospfv2Framing.INTERNETWORK_CONTROL);
        socket.set(IPV6, IPV6_UNICAST_HOPS, 1);
        socket.set(IPV6, IPV6_MULTICAST_LOOP, 0);
        socket.set(IPV6, IPV6_RECVPKTINFO, 1);
        socket.set(
                IPV6,
                IPV6_JOIN_GROUP,
                Libc.struct(20).put(ALL_SPF_ROUTERS).putInt(port.index()).array());
    }

    @Override
    public List<?> essentials(Port port) {
        return List.of(port.index(), port.mtu(), port.linkLocal());
    }

    @Override
    public Arrival unwrap(RawSocket.Received received, Port port) {
        byte[] from = new byte[16];
        byte[] to = new byte[16];
        received.address().get(ADDRESS_OFFSET, from);
        received.control().get(RawSocket.CONTROL_HEADER, to);
        return new Arrival(from, to, received.data());
    }

    @Override
    public void send(RawSocket socket, Port port, byte[] to, byte[] packet) throws LinkException {
        socket.send(address(to, port), new byte[0], packet);
    }

    private static byte[] address(byte[] octets, Port port) {
        return Libc.struct(28)
                .putShort((short) Libc.AF_INET6)
                .put(ADDRESS_OFFSET, octets)
                .putInt(24, port.index())
                .array();
    }
}
