package dev.waymark.bgp.session;

import java.time.Duration;

/** A TCP connection to the peer. No call waits, or calls the session back. */
public interface Connection {
    void send(byte[] message);

    /** Sends a message at this interval until the connection is closed, however busy the session is. */
    void repeat(byte[] message, Duration interval);

    /** Closes it, after what was sent. */
    void close();
}
