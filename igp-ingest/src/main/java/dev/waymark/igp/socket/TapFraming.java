package dev.waymark.igp.socket;

import dev.waymark.igp.link.Port;
import dev.waymark.wire.capture.LiveFrames;
import java.nio.ByteBuffer;
import java.util.List;

/** Every routing packet on a mirror port, as {@link LiveFrames} takes it. It has no way to send. */
final class TapFraming implements Framing {
    private static final byte[] NO_ADDRESS = {};

    @Override
    public RawSocket newSocket() throws LinkException {
        return PacketAddress.newSocket();
    }

    @Override
    public void attach(RawSocket socket, Port port) throws LinkException {
        PacketAddress.bind(socket, port, FrameFilter.routing());
        PacketAddress.hearEverything(socket, port);
    }

    @Override
    public List<?> essentials(Port port) {
        return List.of(port.index());
    }

    @Override
    public Arrival unwrap(RawSocket.Received received, Port port) {
        return new Arrival(
                NO_ADDRESS,
                NO_ADDRESS,
                ByteBuffer.allocate(LiveFrames.HEADER + received.data().length)
                        .putShort(LiveFrames.HEADER - 2, (short) PacketAddress.etherType(received.address()))
                        .put(LiveFrames.HEADER, received.data())
                        .array());
    }

    @Override
    public void send(RawSocket socket, Port port, byte[] to, byte[] packet) {
        throw new UnsupportedOperationException("a tap sends nothing");
    }
}
