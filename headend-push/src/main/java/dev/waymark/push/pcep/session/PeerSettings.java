package dev.waymark.push.pcep.session;

import dev.waymark.api.WaymarkException;
import dev.waymark.push.pcep.message.Dialect;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Secret;
import dev.waymark.wire.tcp.Sockets;
import java.net.InetAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A router that may connect.
 *
 * @param node its name or router ID in the topology
 * @param address where it connects from
 * @param password for TCP MD5 (RFC 2385)
 * @param keepalive the longest that Waymark stays silent; zero for no keepalives
 * @param deadTimer how long the router is to wait for a message from Waymark
 * @param syncWait how long no new LSP must be reported after the end of synchronisation; null for what suits the dialect
 * @param answerTimeout how long the router has to report what it was told to do
 * @param preference that of the candidate paths that Waymark creates, unsigned
 */
public record PeerSettings(
        String node,
        IpAddress address,
        @Nullable Secret password,
        Dialect dialect,
        Duration keepalive,
        Duration deadTimer,
        @Nullable Duration syncWait,
        Duration answerTimeout,
        int preference) {
    public static final Duration LONGEST_TIMER = Duration.ofSeconds(255);
    static final Duration LONGEST_SYNC_WAIT = Duration.ofMinutes(1);

    /** Refuses, as a bad request, settings that no session could work with. */
    public PeerSettings {
        InetAddress host = Sockets.inet(address);
        require(
                !host.isAnyLocalAddress() && !host.isMulticastAddress(),
                "the address " + address + " is not that of one host");
        require(
                address.bitLength() == host.getAddress().length * 8,
                "the address " + address + " is to be written as IPv4");
        require(
                password == null || password.length() <= Sockets.LONGEST_KEY,
                "a TCP MD5 password has at most " + Sockets.LONGEST_KEY + " octets");
        require(fitsInOpen(keepalive), "keepalive must be whole seconds from 0 to 255");
        require(fitsInOpen(deadTimer), "dead-timer must be whole seconds from 0 to 255");
        require(
                keepalive.isZero() ? deadTimer.isZero() : deadTimer.compareTo(keepalive) > 0,
                "dead-timer must be longer than keepalive, or both must be 0");
        require(syncWait == null || syncWait.compareTo(LONGEST_SYNC_WAIT) <= 0, "sync-wait must be at most a minute");
        require(answerTimeout.toSeconds() >= 1, "answer-timeout must be at least a second");
    }

    private static boolean fitsInOpen(Duration time) {
        return time.toNanosPart() == 0 && time.compareTo(LONGEST_TIMER) <= 0;
    }

    private static void require(boolean met, String problem) {
        if (!met) {
            throw WaymarkException.badRequest(problem);
        }
    }
}
