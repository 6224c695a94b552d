package dev.waymark.bgp.session;

import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Secret;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A BGP-LS peer.
 *
 * @param port the peer's, or with {@code passive} our own
 * @param localAddress where connections start from; with {@code passive}, where they are accepted, and then required
 * @param passive whether to wait for the peer to connect
 * @param holdTime what is offered; zero for no keepalives
 * @param endOfRibWait how long a peer that sends no End-of-RIB must send no update for its routes to count as complete
 * @param password for TCP MD5 (RFC 2385)
 */
public record PeerSettings(
        IpAddress peer,
        int port,
        @Nullable IpAddress localAddress,
        boolean passive,
        long localAs,
        long peerAs,
        IpAddress routerId,
        Duration holdTime,
        Duration endOfRibWait,
        @Nullable Secret password) {}
