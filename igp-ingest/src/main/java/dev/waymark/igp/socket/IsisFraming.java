package dev.waymark.igp.socket;

import com.google.common.primitives.Bytes;
import com.google.common.primitives.Longs;
import dev.waymark.igp.link.Port;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** IS-IS behind an LLC header on Ethernet, and bare in a GRE tunnel. */
final class IsisFraming implements Framing {
    private static final byte[] LLC_HEADER = {(byte) 0xfe, (byte) 0xfe, 0x03};
    private static final int LONGEST_802_3_FRAME = 1500;
    private static final byte[] ALL_SYSTEMS = mac(0x09002b000005L);
    private static final List<byte[]> GROUPS = List.of(mac(0x0180c2000014L), mac(0x0180c2000015L), ALL_SYSTEMS);

    @Override
    public RawSocket newSocket() throws LinkException {
        return PacketAddress.newSocket();
    }

    @Override
    public void attach(RawSocket socket, Port port) throws LinkException {
        PacketAddress.bind(socket, port, FrameFilter.isis());
        for (byte[] group : isTunnel(port) ? List.<byte[]>of() : GROUPS) {
            PacketAddress.join(socket, port, group);
        }
    }

    @Override
    public List<?> essentials(Port port) {
        return List.of(port.index(), port.mtu(), port.mac(), port.ipv4(), port.linkLocal());
    }

    /** The kernel tells only whether a frame went to a group, not to which. A PDU's type says that anyway. */
    @Override
    public @Nullable Arrival unwrap(RawSocket.Received received, Port port) {
        int audience = PacketAddress.audience(received.address());
        byte[] data = received.data();
        int header = PacketAddress.etherType(received.address()) == FrameFilter.OSI_IN_GRE ? 0 : LLC_HEADER.length;
        if (audience > PacketAddress.FOR_A_GROUP
                || data.length < header
                || !Arrays.equals(data, 0, header, LLC_HEADER, 0, header)) {
            return null;
        }
        return new Arrival(
                PacketAddress.sender(received.address()),
                audience == PacketAddress.FOR_THIS_HOST ? mac(port.mac()) : ALL_SYSTEMS.clone(),
                Arrays.copyOfRange(data, header, data.length));
    }

    @Override
    public void send(RawSocket socket, Port port, byte[] to, byte[] pdu) throws LinkException {
        byte[] frame = isTunnel(port) ? pdu : Bytes.concat(LLC_HEADER, pdu);
        int type = isTunnel(port)
                ? FrameFilter.OSI_IN_GRE
                : frame.length > LONGEST_802_3_FRAME ? FrameFilter.JUMBO_LLC : FrameFilter.LLC;
        socket.send(PacketAddress.of(port, type, to), new byte[0], frame);
    }

    private static boolean isTunnel(Port port) {
        return port.mac() == 0;
    }

    private static byte[] mac(long bits) {
        return Arrays.copyOfRange(Longs.toByteArray(bits), Long.BYTES - PacketAddress.MAC, Long.BYTES);
    }
}
