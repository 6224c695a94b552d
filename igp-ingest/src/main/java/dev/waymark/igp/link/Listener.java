package dev.waymark.igp.link;

import java.time.Instant;

/**
 * A protocol's side of one link, as a state machine. One thread calls it, with times that never go back. No packet makes it throw, but for
 * a {@link WaymarkException} when its database is full.
 */
public interface Listener {
    /** The interface has come up. If it changes, it goes down and comes up again. */
    void up(Port port, Transmitter transmitter, Instant now);

    /** Nothing can be sent any more. The caller sets the status. */
    void down(Instant now);

    /**
     * Takes a packet that another machine sent. The listener may keep the arrays.
     *
     * @param from an IP address for OSPF, a MAC address for IS-IS
     * @param to the same kind of address
     * @param packet the IP payload, or the IS-IS PDU with any padding after it
     */
    void receive(byte[] from, byte[] to, byte[] packet, Instant now);

    /** Runs the timers and passes changes on. It is called after each burst of packets, and at least every 50 ms while the link is up. */
    void tick(Instant now);

    /** Takes leave of the neighbours, so that they need not wait for a timer. No call follows. */
    void stop(Instant now);
}
