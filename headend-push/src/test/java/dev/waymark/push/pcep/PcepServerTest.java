package dev.waymark.push.pcep;

import static dev.waymark.push.pcep.message.Wire.END_OF_SYNC;
import static dev.waymark.push.pcep.message.Wire.FRR_OPEN;
import static dev.waymark.push.pcep.message.Wire.FRR_REPORT;
import static dev.waymark.push.pcep.message.Wire.KEEPALIVE;
import static dev.waymark.push.pcep.message.Wire.bytes;
import static dev.waymark.push.pcep.message.Wire.decode;
import static dev.waymark.push.pcep.message.Wire.ero;
import static dev.waymark.push.pcep.message.Wire.message;
import static dev.waymark.push.pcep.message.Wire.metric;
import static dev.waymark.push.pcep.message.Wire.request;
import static dev.waymark.push.pcep.message.Wire.rp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Segment;
import dev.waymark.push.Headends;
import dev.waymark.push.Requests;
import dev.waymark.push.pcep.message.Dialect;
import dev.waymark.push.pcep.message.Message;
import dev.waymark.push.pcep.session.PeerSettings;
import dev.waymark.push.pcep.session.Unheard;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Secret;
import dev.waymark.wire.tcp.Sockets;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** On real sockets. Only Linux has all of 127.0.0.0/8 on its loopback. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PcepServerTest implements Requests {
    private static final IpAddress LOOPBACK = IpAddress.parse("127.0.0.1");

    private final Headends headends = new Headends(List.of(), new Unheard());
    private final CountDownLatch released = new CountDownLatch(1);
    private final List<Socket> sockets = new ArrayList<>();
    private final Semaphore searching = new Semaphore(0);
    private final CountDownLatch delegated = new CountDownLatch(1);
    private final CountDownLatch revoked = new CountDownLatch(1);
    private PcepServer server;

    private static PeerSettings peer(int n, Secret key) {
        return new PeerSettings(
                "pe" + n,
                IpAddress.parse("127.0.0." + n),
                key,
                Dialect.FRR,
                Duration.ZERO,
                Duration.ZERO,
                null,
                Duration.ofSeconds(30),
                100);
    }

    @BeforeEach
    void start() {
        List<PeerSettings> peers = List.of(peer(2, null), peer(3, null), peer(4, Secret.of("key")));
        peers.forEach(peer -> headends.assign(peer.node(), HeadendStatus.Protocol.PCEP));
        headends.follow(Optional::of);
        server = PcepServer.start(LOOPBACK, 0, peers, headends, this);
    }

    @AfterEach
    void stop() throws IOException {
        released.countDown();
        for (Socket socket : sockets) {
            socket.close();
        }
        server.close();
    }

    private Socket from(int n) throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.bind(new InetSocketAddress("127.0.0." + n, 0));
        return socket;
    }

    private Socket connect(int n) throws IOException {
        Socket socket = from(n);
        socket.connect(new InetSocketAddress(Sockets.inet(LOOPBACK), server.port()));
        return socket;
    }

    /** The answer to a request shows that the session is up. */
    private Socket establish(int n) throws IOException {
        Socket socket = connect(n);
        for (byte octet : bytes(FRR_OPEN + KEEPALIVE + request(1))) {
            socket.getOutputStream().write(octet);
        }
        assertThat(Stream.of(next(socket), next(socket), next(socket))
                        .map(message -> decode(message).type()))
                .containsExactly(Message.OPEN, Message.KEEPALIVE, Message.REPLY);
        return socket;
    }

    private static String next(Socket socket) throws IOException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        int header = in.readInt();
        return HexFormat.of().toHexDigits(header) + HexFormat.of().formatHex(in.readNBytes((header & 0xffff) - 4));
    }

    @Test
    void aStrangerHearsNothing() throws IOException {
        assertThat(connect(9).getInputStream().read()).isEqualTo(-1);
    }

    @Test
    void aPeerWithAKeyCannotConnectWithoutIt() {
        assertThatThrownBy(() -> from(4).connect(new InetSocketAddress(Sockets.inet(LOOPBACK), server.port()), 500))
                .isInstanceOf(SocketTimeoutException.class);
        assertThat(headends.overview().statuses().get(2).getProblem()).contains("another TCP MD5 key, or none");
    }

    @Test
    void aSecondConnectionIsRefusedAndTheFirstIsProbed() throws IOException {
        Socket first = establish(2);
        assertThat(next(connect(2))).isEqualTo("2006000c0d10000800000900");
        assertThat(next(first)).isEqualTo(KEEPALIVE);
    }

    @Test
    void aLengthThatNoMessageHasEndsTheSession() throws IOException {
        Socket socket = establish(2);
        socket.getOutputStream().write(bytes("20020002"));
        assertThat(next(socket)).isEqualTo("2007000c0f10000800000003");
        assertThat(socket.getInputStream().read()).isEqualTo(-1);
    }

    @Test
    void aSlowSearchDelaysNoOtherRouter() throws IOException {
        Socket slow = establish(2);
        slow.getOutputStream().write(bytes(request(2, metric(0x10, 0, 12, 0))));
        establish(3);
        assertThat(slow.getInputStream().available()).isZero();
        released.countDown();
        assertThat(next(slow)).endsWith(ero(16003));
    }

    @Test
    void aRouterThatDoesNotReadIsDroppedAndTheOthersGoOn() throws IOException {
        Socket deaf = establish(2);
        byte[] refused = bytes(message(3, rp(1, 0).repeat(3000)));
        assertThatThrownBy(() -> {
                    while (true) {
                        deaf.getOutputStream().write(refused);
                    }
                })
                .isInstanceOf(IOException.class);
        establish(3);
    }

    @Test
    void aServerThatStopsSendsAClose() throws IOException {
        Socket socket = establish(2);
        server.close();
        assertThat(next(socket)).isEqualTo("2007000c0f10000800000001");
    }

    /** A leader that stands down would otherwise list them for ever. */
    @Test
    void aServerThatStopsWhileEverySearchThreadIsBusyStillEndsItsDelegations() throws Exception {
        int last = 2 + PcepServer.SEARCHES;
        List<PeerSettings> peers =
                IntStream.rangeClosed(2, last).mapToObj(n -> peer(n, null)).toList();
        peers.stream().skip(3).forEach(peer -> headends.assign(peer.node(), HeadendStatus.Protocol.PCEP));
        server.close();
        server = PcepServer.start(LOOPBACK, 0, peers, headends, this);
        establish(last).getOutputStream().write(bytes(END_OF_SYNC + FRR_REPORT));
        delegated.await();
        for (int n = 2; n < last; n++) {
            establish(n).getOutputStream().write(bytes(request(2, metric(0x10, 0, 12, 0))));
            searching.acquire();
        }

        server.close();
        released.countDown();

        assertThat(revoked.await(1, TimeUnit.MINUTES)).isTrue();
    }

    /** A loop that is shut down at the wrong moment closes no channel. The bound socket keeps others from the port. */
    @Test
    void eachTermFindsThePortFree() throws IOException {
        Socket reservation = new Socket();
        sockets.add(reservation);
        reservation.setReuseAddress(true);
        reservation.bind(new InetSocketAddress(Sockets.inet(LOOPBACK), 0));

        for (int term = 0; term < 200; term++) {
            try (PcepServer next = PcepServer.start(LOOPBACK, reservation.getLocalPort(), List.of(), headends, this)) {
                assertThat(next.port()).isEqualTo(reservation.getLocalPort());
            }
        }
    }

    @Test
    void aPortInUseIsNamed() {
        assertThatThrownBy(() -> PcepServer.start(LOOPBACK, server.port(), List.of(), headends, this))
                .hasMessage("PCEP cannot listen on 127.0.0.1 port " + server.port() + ": Address already in use");
    }

    @Override
    public Path compute(PathRequest request) {
        if (request.getMinimize() == PathRequest.Objective.DELAY) {
            searching.release();
            Uninterruptibles.awaitUninterruptibly(released);
        }
        return Path.newBuilder()
                .addSegments(Segment.newBuilder().setLabel(16003))
                .build();
    }

    @Override
    public void delegate(String node, Delegation delegation) {
        delegated.countDown();
    }

    @Override
    public void revoke(String node, String name) {}

    @Override
    public void revokeAll(String node) {
        revoked.countDown();
    }

    @Override
    public void limit(String node, Dataplane dataplane, int msd) {}
}
