package dev.waymark.push.pcep.session;

import dev.waymark.push.pcep.message.Message;
import dev.waymark.topology.address.IpAddress;

/** The connection that a session speaks on. No method blocks. */
public interface Line {
    /** The PCE's own end. */
    IpAddress localAddress();

    void send(Message message);

    /** Closes once what was sent has left. */
    void close();
}
