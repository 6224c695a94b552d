package dev.waymark.igp.socket;

import dev.waymark.igp.link.Port;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one protocol's packets get on and off an interface. */
interface Framing {
    /** A packet as {@link Listener#receive} takes it. */
    @SuppressWarnings("ArrayRecordComponent")
    record Arrival(byte[] from, byte[] to, byte[] packet) {}

    RawSocket newSocket() throws LinkException;

    void attach(RawSocket socket, Port port) throws LinkException;

    /** What the protocol uses of an interface. When that changes, it starts again. */
    List<?> essentials(Port port);

    /** Null for a packet that is not for the listener. */
    @Nullable
    Arrival unwrap(RawSocket.Received received, Port port);

    void send(RawSocket socket, Port port, byte[] to, byte[] packet) throws LinkException;
}
