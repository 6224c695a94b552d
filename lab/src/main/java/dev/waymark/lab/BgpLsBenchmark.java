package dev.waymark.lab;

import com.google.common.primitives.Bytes;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.bgp.message.MessageType;
import dev.waymark.bgp.session.PeerSettings;
import dev.waymark.bgp.speaker.BgpSpeaker;
import dev.waymark.controller.feed.Feeds;
import dev.waymark.controller.feed.LiveTopology;
import dev.waymark.controller.feed.OwnIds;
import dev.waymark.controller.feed.Pace;
import dev.waymark.lab.bgp.Adverts;
import dev.waymark.lab.bgp.BgpLsEncoder;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.SourceStatus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** From the start of a BGP session with a full feed to the first path. Each router brings six links, and each link has an NLRI for each direction. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 2,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 5, time = 3)
@Measurement(iterations = 5, time = 3)
@SuppressWarnings("NullAway.Init") // JMH sets the fields, through the setup method.
public class BgpLsBenchmark {
    private static final int LINKS_PER_ROUTER = 6;
    static final int AS = 64496;
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** With no hold time, and the capability for BGP-LS. */
    private static final byte[] OPEN = HexFormat.of().parseHex("04fbf00000c0000265" + "080206010440040047");

    @Param({"1000", "10000"})
    int routers;

    private byte[] feed;

    static Topology network(int routers) {
        return IspNetwork.generate(routers, LINKS_PER_ROUTER, 1);
    }

    static byte[] greeting() {
        return Bytes.concat(MessageType.OPEN.frame(OPEN), MessageType.KEEPALIVE.frame());
    }

    /** One UPDATE for each route. BGP promises no order, so they are shuffled. */
    static byte[] feed(Topology network) {
        List<byte[]> updates = new ArrayList<>(BgpLsEncoder.updates(Adverts.inLevelTwo(network), AS));
        Collections.shuffle(updates.subList(0, updates.size() - 1), new Random(1));
        return Bytes.concat(updates.toArray(byte[][]::new));
    }

    /** Takes the feed as the controller does: from a peer on loopback, through the speaker and the merge of sources. */
    static Topology read(byte[] feed) throws IOException, InterruptedException {
        Semaphore bell = new Semaphore(0);
        LiveTopology live = new LiveTopology(
                Topology.EMPTY,
                List.of(),
                OwnIds.NONE,
                new Pace(Duration.ZERO, Duration.ZERO, Duration.ZERO),
                InstantSource.system(),
                bell::release);
        SourceStatus status = new SourceStatus(InstantSource.system());
        try (ServerSocket peer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            PeerSettings settings = new PeerSettings(
                    IpAddress.of(peer.getInetAddress().getAddress()),
                    peer.getLocalPort(),
                    null,
                    false,
                    AS,
                    AS,
                    IpAddress.parse("192.0.2.200"),
                    Duration.ZERO,
                    PATIENCE,
                    null);
            try (BgpSpeaker speaker = BgpSpeaker.start(List.of(
                            new BgpSpeaker.Peer(settings, live.feeds().open("peer", Feeds.Kind.BGP_LS), status)));
                    Socket session = peer.accept()) {
                session.getOutputStream().write(greeting());
                session.getOutputStream().write(feed);
                if (!bell.tryAcquire(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                    throw new IllegalStateException("the feed was not taken: " + status.read());
                }
                return live.update().orElseThrow().withVersion(1);
            }
        }
    }

    @Setup
    public void generate() {
        feed = feed(network(routers));
    }

    @Benchmark
    public Path wholeFeed() throws IOException, InterruptedException {
        return new PathEngine(read(feed))
                .compute(PathRequest.newBuilder().setFrom("r1").setTo("r2").build());
    }

    /** The same in a new JVM, as when the controller has just started. */
    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    @Fork(value = 5, jvmArgsAppend = "-Xmx1g")
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    public Path firstFeed() throws IOException, InterruptedException {
        return wholeFeed();
    }
}
