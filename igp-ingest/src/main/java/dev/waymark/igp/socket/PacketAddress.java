package dev.waymark.igp.socket;

import dev.waymark.igp.link.Port;
import java.nio.ByteBuffer;

/** The {@code sockaddr_ll} and {@code packet_mreq} of packet(7). */
final class PacketAddress {
    static final int MAC = 6;
    static final int FOR_THIS_HOST = 0;
    static final int FOR_A_GROUP = 2;

    private static final int EVERY_TYPE = 3;
    private static final int SOL_PACKET = 263;
    private static final int ADD_MEMBERSHIP = 1;
    private static final short MULTICAST = 0;
    private static final short PROMISCUOUS = 1;

    private PacketAddress() {}

    /** It gets nothing until it is bound. */
    static RawSocket newSocket() throws LinkException {
        return new RawSocket(Libc.AF_PACKET, Libc.SOCK_DGRAM, 0);
    }

    static void bind(RawSocket socket, Port port, byte[] filter) throws LinkException {
        socket.filter(filter);
        if (!socket.tryBind(of(port, EVERY_TYPE, new byte[0]))) {
            throw new LinkException("there is no interface " + port.name());
        }
    }

    static void join(RawSocket socket, Port port, byte[] group) throws LinkException {
        addMembership(socket, port, MULTICAST, group);
    }

    /** It ends with the socket, and needs no capability of its own. */
    static void hearEverything(RawSocket socket, Port port) throws LinkException {
        addMembership(socket, port, PROMISCUOUS, new byte[0]);
    }

    static byte[] of(Port port, int etherType, byte[] mac) {
        return Libc.struct(20)
                .putShort((short) Libc.AF_PACKET)
                .put((byte) (etherType >> 8))
                .put((byte) etherType)
                .putInt(port.index())
                .put(11, (byte) mac.length)
                .put(12, mac)
                .array();
    }

    static int etherType(ByteBuffer address) {
        return (address.get(2) & 0xff) << 8 | (address.get(3) & 0xff);
    }

    static int audience(ByteBuffer address) {
        return address.get(10);
    }

    static byte[] sender(ByteBuffer address) {
        byte[] mac = new byte[MAC];
        address.get(12, mac);
        return mac;
    }

    private static void addMembership(RawSocket socket, Port port, short kind, byte[] mac) throws LinkException {
        socket.set(
                SOL_PACKET,
                ADD_MEMBERSHIP,
                Libc.struct(16)
                        .putInt(port.index())
                        .putShort(kind)
                        .putShort((short) mac.length)
                        .put(mac)
                        .array());
    }
}
