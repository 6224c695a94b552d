package dev.waymark.igp.socket;

import dev.waymark.igp.link.Port;
import dev.waymark.topology.address.IpAddress;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** IP protocol 89 over IPv4 (RFC 2328 appendix A.1). */
final class Ospfv2Framing implements Framing {
    static final int OSPF = 89;
    static final int INTERNETWORK_CONTROL = 0xc0;
    static final int SO_BINDTODEVICE = 25;

    private static final byte[] ALL_SPF_ROUTERS = IpAddress.parse("224.0.0.5").octets();
    private static final int IP = 0;
    private static final int IP_TOS = 1;
    private static final int IP_TTL = 2;
    private static final int IP_PKTINFO = 8;
    private static final int IP_MTU_DISCOVER = 10;
    private static final int IP_MULTICAST_LOOP = 34;
    private static final int IP_ADD_MEMBERSHIP = 35;

    @Override
    public RawSocket newSocket() throws LinkException {
        return new RawSocket(Libc.AF_INET, Libc.SOCK_RAW, OSPF);
    }

    @Override
    public void attach(RawSocket socket, Port port) throws LinkException {
        source(port);
        socket.set(Libc.SOL_SOCKET, SO_BINDTODEVICE, port.name().getBytes(StandardCharsets.UTF_8));
        socket.set(IP, IP_TOS, INTERNETWORK_CONTROL);
        socket.set(IP, IP_TTL, 1);
        socket.set(IP, IP_MTU_DISCOVER, 0);
        socket.set(IP, IP_MULTICAST_LOOP, 0);
        socket.set(
                IP,
                IP_ADD_MEMBERSHIP,
                Libc.struct(12)
                        .put(ALL_SPF_ROUTERS)
                        .putInt(0)
                        .putInt(port.index())
                        .array());
    }

    @Override
    public List<?> essentials(Port port) {
        return List.of(port.index(), port.mtu(), port.ipv4());
    }

    /** The kernel has checked the IP header, and leaves it on. */
    @Override
    public Arrival unwrap(RawSocket.Received received, Port port) {
        byte[] data = received.data();
        return new Arrival(
                Arrays.copyOfRange(data, 12, 16),
                Arrays.copyOfRange(data, 16, 20),
                Arrays.copyOfRange(data, (data[0] & 0x0f) * 4, data.length));
    }

    @Override
    public void send(RawSocket socket, Port port, byte[] to, byte[] packet) throws LinkException {
        int length = RawSocket.CONTROL_HEADER + 12;
        socket.send(
                Libc.struct(16).putShort((short) Libc.AF_INET).put(4, to).array(),
                Libc.struct(length)
                        .putLong(length)
                        .putInt(IP)
                        .putInt(IP_PKTINFO)
                        .putInt(port.index())
                        .put(source(port))
                        .array(),
                packet);
    }

    private static byte[] source(Port port) throws LinkException {
        return port.ipv4()
                .orElseThrow(() -> new LinkException("interface " + port.name() + " has no IPv4 address"))
                .address()
                .octets();
    }
}
