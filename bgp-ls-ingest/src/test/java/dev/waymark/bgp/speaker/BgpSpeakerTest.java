package dev.waymark.bgp.speaker;

import static dev.waymark.bgp.message.Wire.END_OF_RIB;
import static dev.waymark.bgp.message.Wire.KEEPALIVE;
import static dev.waymark.bgp.message.Wire.LINK_STATE;
import static dev.waymark.bgp.message.Wire.MARKER;
import static dev.waymark.bgp.message.Wire.announce;
import static dev.waymark.bgp.message.Wire.bytes;
import static dev.waymark.bgp.message.Wire.hex;
import static dev.waymark.bgp.message.Wire.message;
import static dev.waymark.bgp.message.Wire.open;
import static dev.waymark.bgp.message.Wire.plain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.v1.Source;
import dev.waymark.bgp.session.PeerSettings;
import dev.waymark.bgp.session.RecordingFeed;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Feed;
import dev.waymark.wire.source.Secret;
import dev.waymark.wire.source.SourceStatus;
import dev.waymark.wire.source.SourceStatus.Counter;
import dev.waymark.wire.tcp.Sockets;
import io.netty.channel.epoll.Epoll;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On real sockets. Only Linux has all of 127.0.0.0/8 on its loopback. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BgpSpeakerTest {
    private static final InetAddress LOOPBACK = Sockets.inet(IpAddress.parse("127.0.0.1"));
    private static final String TABLE = open(65_000, 90, LINK_STATE) + KEEPALIVE + announce(1, "a") + END_OF_RIB;

    private static BgpSpeaker.Peer peer(String address, int port, boolean passive, Secret password, Feed feed) {
        return new BgpSpeaker.Peer(
                new PeerSettings(
                        IpAddress.parse(address),
                        port,
                        IpAddress.parse("127.0.0.1"),
                        passive,
                        65_000,
                        65_000,
                        IpAddress.parse("192.0.2.9"),
                        Duration.ofSeconds(90),
                        Duration.ofSeconds(5),
                        password),
                feed,
                new SourceStatus(InstantSource.system()));
    }

    private static BgpSpeaker.Peer passive(String address, int port) {
        return peer(address, port, true, null, new RecordingFeed());
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, LOOPBACK)) {
            return socket.getLocalPort();
        }
    }

    private static Socket connect(String from, int port, String messages) throws IOException {
        Socket socket = new Socket(LOOPBACK, port, Sockets.inet(IpAddress.parse(from)), 0);
        socket.getOutputStream().write(bytes(messages));
        return socket;
    }

    private static String nextMessage(Socket socket) throws IOException {
        byte[] header = socket.getInputStream().readNBytes(19);
        return hex(header)
                + hex(socket.getInputStream().readNBytes(ByteBuffer.wrap(header).getShort(16) - 19));
    }

    private static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(5_000_000);
        }
    }

    private static void await(BgpSpeaker.Peer peer, Source.State state) {
        await(() -> peer.status().state() == state);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void passivePeersShareAPortThatNobodyElseMayUse(boolean epoll) throws IOException {
        int port = freePort();
        List<BgpSpeaker.Peer> peers = List.of(passive("127.0.0.2", port), passive("127.0.0.3", port));
        BgpSpeaker speaker = BgpSpeaker.start(peers, new Sockets(epoll && Epoll.isAvailable()));
        try (speaker;
                Socket one = connect("127.0.0.2", port, TABLE);
                Socket two = connect("127.0.0.3", port, TABLE);
                Socket stranger = connect("127.0.0.4", port, "")) {
            peers.forEach(peer -> await(peer, Source.State.SYNCHRONISED));
            assertThat(stranger.getInputStream().readAllBytes()).isEmpty();
            assertThat(peers.get(0).status().read().getLastError())
                    .isEqualTo("refused a connection from 127.0.0.4 to 127.0.0.1, for which no peer is configured");

            speaker.close();
            for (Socket socket : List.of(one, two)) {
                assertThat(hex(socket.getInputStream().readAllBytes()))
                        .contains(MARKER + "0029 03 0602".replace(" ", ""));
            }
        }
        assertThat(peers).allMatch(peer -> peer.status().state() == Source.State.DOWN);
        await(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("bgp-")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anActiveSessionTriesUntilThePeerListens(boolean epoll) throws IOException {
        int port = freePort();
        BgpSpeaker.Peer peer = peer("127.0.0.1", port, false, null, new RecordingFeed());
        BgpSpeaker speaker = BgpSpeaker.start(List.of(peer), new Sockets(epoll && Epoll.isAvailable()));
        try (speaker) {
            await(() -> peer.status().read().getReason().contains("port"));
            assertThat(peer.status().read().getReason())
                    .isEqualTo("127.0.0.1 port " + port + " refuses the connection");
            try (ServerSocket server = new ServerSocket(port, 1, LOOPBACK);
                    Socket socket = server.accept()) {
                socket.getOutputStream().write(bytes(TABLE));
                await(peer, Source.State.SYNCHRONISED);
            }
            await(peer, Source.State.CONNECTING);
            assertThat(peer.status().counted(Counter.LOSSES)).isOne();
        }
    }

    @Test
    void aPortThatIsTakenIsTriedAgain() throws IOException {
        ServerSocket squatter = new ServerSocket(0, 1, LOOPBACK);
        int port = squatter.getLocalPort();
        BgpSpeaker.Peer peer = passive("127.0.0.2", port);
        BgpSpeaker speaker = BgpSpeaker.start(List.of(peer));
        try (squatter;
                speaker) {
            await(() -> peer.status().read().getReason().contains("port"));
            assertThat(peer.status().state()).isEqualTo(Source.State.DOWN);
            assertThat(peer.status().read().getReason())
                    .isEqualTo("cannot listen on 127.0.0.1 port " + port + ": Address already in use");
            squatter.close();
            await(peer, Source.State.CONNECTING);
            assertThat(peer.status().read().getReason())
                    .isEqualTo("waiting for 127.0.0.2 to connect to 127.0.0.1 port " + port);
        }
    }

    @Test
    void aFeedThatIsBusyStopsNeitherKeepalivesNorAnotherPeer() throws IOException {
        int port = freePort();
        CountDownLatch release = new CountDownLatch(1);
        BgpSpeaker.Peer busy = peer("127.0.0.2", port, true, null, new RecordingFeed() {
            @Override
            public void synchronised() {
                Uninterruptibles.awaitUninterruptibly(release);
            }
        });
        BgpSpeaker.Peer other = passive("127.0.0.3", port);
        BgpSpeaker speaker = BgpSpeaker.start(List.of(busy, other));
        try (speaker;
                Socket one = connect("127.0.0.2", port, open(65_000, 3, LINK_STATE) + KEEPALIVE + END_OF_RIB);
                Socket two = connect("127.0.0.3", port, TABLE)) {
            await(other, Source.State.SYNCHRONISED);
            assertThat(nextMessage(two)).isEqualTo(nextMessage(one));
            assertThat(List.of(nextMessage(one), nextMessage(one))).contains(plain(END_OF_RIB));
            // Four of them outlast the hold time.
            for (int i = 0; i < 4; i++) {
                assertThat(nextMessage(one)).isEqualTo(KEEPALIVE);
            }
            release.countDown();
            await(busy, Source.State.SYNCHRONISED);
            assertThat(busy.status().counted(Counter.LOSSES)).isZero();
        }
    }

    @Test
    void aFeedThatThrowsCostsOneConnection() throws IOException {
        int port = freePort();
        AtomicBoolean broken = new AtomicBoolean(true);
        BgpSpeaker.Peer peer = peer("127.0.0.2", port, true, null, new RecordingFeed() {
            @Override
            public void synchronised() {
                if (broken.getAndSet(false)) {
                    throw new IllegalStateException("broken");
                }
            }
        });
        BgpSpeaker speaker = BgpSpeaker.start(List.of(peer));
        try (speaker;
                Socket first = connect("127.0.0.2", port, TABLE)) {
            assertThat(hex(first.getInputStream().readAllBytes())).endsWith(message(3, "0608"));
            try (Socket second = connect("127.0.0.2", port, TABLE)) {
                await(peer, Source.State.SYNCHRONISED);
                assertThat(nextMessage(second)).startsWith(MARKER + "003101");
                assertThat(peer.status().read().getLastError()).contains("broken");
            }
        }
    }

    @Test
    void withoutTheNativeTransportAPasswordIsNeverDroppedInSilence() throws IOException {
        BgpSpeaker.Peer peer = peer("127.0.0.1", freePort(), false, Secret.of("key"), new RecordingFeed());
        BgpSpeaker.start(List.of(peer), new Sockets(false)).close();
        assertThat(peer.status().state()).isEqualTo(Source.State.DOWN);
        assertThat(peer.status().read().getReason()).startsWith("a TCP MD5 password needs Linux");
    }

    @Test
    void aSpeakerThatIsClosedFreesItsPort() throws IOException {
        int port = freePort();
        for (int term = 0; term < 100; term++) {
            BgpSpeaker.start(List.of(passive("127.0.0.2", port))).close();
            assertThatThrownBy(() -> new Socket(LOOPBACK, port).close()).hasMessageContaining("refused");
        }
    }

    @Test
    void onePeerCannotBeAwaitedTwice() throws IOException {
        int port = freePort();
        assertThatThrownBy(() -> BgpSpeaker.start(List.of(passive("127.0.0.2", port), passive("127.0.0.2", port))))
                .hasMessage("the BGP peer 127.0.0.2 is awaited twice on 127.0.0.1 port " + port);
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.9, 0.0.0.0, 179, 0.0.0.0",
        "192.0.2.9, ::, 179, ::",
        "2001:db8::9, 0.0.0.0, 179, 2001:db8::9",
        "192.0.2.9, 0.0.0.0, 1790, 192.0.2.9"
    })
    void aWildcardServesTheOtherAddressesOnItsPort(String address, String other, int otherPort, String serving) {
        Acceptor.Endpoint endpoint = new Acceptor.Endpoint(IpAddress.parse(address), 179);
        assertThat(endpoint.widest(Set.of(endpoint, new Acceptor.Endpoint(IpAddress.parse(other), otherPort))))
                .hasToString(serving + " port 179");
    }
}
