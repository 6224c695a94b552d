package dev.waymark.bgp.session;

import com.google.common.net.InetAddresses;
import dev.waymark.api.WaymarkException;
import dev.waymark.bgp.message.Open;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Secret;
import dev.waymark.wire.tcp.Sockets;
import java.net.InetAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A BGP-LS peer.
 *
 * @param port the peer's, or with {@code passive} our own
 * @param localAddress where connections start from; with {@code passive}, where they are accepted, and then required
 * @param passive whether to wait for the peer to connect
 * @param holdTime what is offered; zero for no keepalives
 * @param endOfRibWait how long a peer that sends no End-of-RIB must send no new route for its routes to count as complete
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
        @Nullable Secret password) {
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);

    /** Refuses, as a bad request, settings that no session could work with. */
    public PeerSettings {
        InetAddress address = InetAddresses.forString(peer.toString());
        require(
                !address.isAnyLocalAddress() && !address.isMulticastAddress(),
                "the peer's address " + peer + " is not that of one host");
        require(
                peer.bitLength() == address.getAddress().length * 8,
                "the peer's address " + peer + " is to be written as IPv4");
        require(
                !peer.ipv6() || !address.isLinkLocalAddress(),
                "the peer's address " + peer + " is link-local; use a global one");
        require(port >= 1 && port <= 0xffff, "port " + port + " is not from 1 to 65535");
        require(!passive || localAddress != null, "a passive session needs the local address to listen on");
        require(
                localAddress == null || localAddress.ipv6() == peer.ipv6(),
                "the local address " + localAddress + " and the peer's address " + peer + " are not of one family");
        requireAs("the local AS", localAs);
        requireAs("the peer's AS", peerAs);
        require(
                !routerId.ipv6() && routerId.high() != 0,
                "the router ID " + routerId + " must be an IPv4 address other than 0.0.0.0");
        require(isHoldTime(holdTime), "the hold time must be 0, or whole seconds from 3 to 65535");
        require(
                endOfRibWait.compareTo(Duration.ZERO) > 0 && endOfRibWait.compareTo(LONGEST_WAIT) <= 0,
                "the wait for End-of-RIB must be more than 0 and at most an hour");
        require(
                password == null || (password.length() > 0 && password.length() <= Sockets.LONGEST_KEY),
                "a TCP MD5 password must have from 1 to " + Sockets.LONGEST_KEY + " octets");
    }

    boolean isInternal() {
        return localAs == peerAs;
    }

    /** RFC 4271 section 4.2. */
    static boolean isHoldTime(Duration time) {
        return time.isZero() || (time.toNanosPart() == 0 && time.toSeconds() >= 3 && time.toSeconds() <= 0xffff);
    }

    private static void requireAs(String whose, long as) {
        require(as >= 1 && as <= 0xffff_ffffL, whose + " " + as + " is not from 1 to 4294967295");
        require(as != Open.AS_TRANS, whose + " " + as + " only stands in for a four-octet AS; give that one");
    }

    private static void require(boolean met, String problem) {
        if (!met) {
            throw WaymarkException.badRequest(problem);
        }
    }
}
