package dev.waymark.lab;

import com.google.common.primitives.Bytes;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.bgp.linkstate.LinkStateTable;
import dev.waymark.bgp.message.Dialect;
import dev.waymark.bgp.message.Framer;
import dev.waymark.bgp.message.Message;
import dev.waymark.bgp.message.SessionError;
import dev.waymark.bgp.message.Update;
import dev.waymark.lab.bgp.Adverts;
import dev.waymark.lab.bgp.BgpLsEncoder;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Topology;
import dev.waymark.topology.merge.TopologyBuilder;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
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

/** From the octets of a full BGP-LS feed to the first path. Each router brings six links, and each link has an NLRI for each direction. */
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
    private static final int OCTETS_PER_READ = 1 << 16;

    @Param({"1000", "10000"})
    int routers;

    private byte[] feed;

    static Topology network(int routers) {
        return IspNetwork.generate(routers, LINKS_PER_ROUTER, 1);
    }

    /** One UPDATE for each route. BGP promises no order, so they are shuffled. */
    static byte[] feed(Topology network) {
        List<byte[]> updates = new ArrayList<>(BgpLsEncoder.updates(Adverts.inLevelTwo(network), 64496));
        Collections.shuffle(updates.subList(0, updates.size() - 1), new Random(1));
        return Bytes.concat(updates.toArray(byte[][]::new));
    }

    static Topology read(byte[] feed) throws SessionError, MalformedException {
        TopologyBuilder builder = new TopologyBuilder();
        LinkStateTable table = new LinkStateTable(builder);
        Framer framer = new Framer();
        for (int start = 0; start < feed.length; start += OCTETS_PER_READ) {
            framer.add(Arrays.copyOfRange(feed, start, Math.min(start + OCTETS_PER_READ, feed.length)));
            for (Message message = framer.next(); message != null; message = framer.next()) {
                Update update = Update.read(message.body(), Dialect.UNKNOWN);
                Slice announced = update.announced();
                if (announced != null) {
                    table.announce(announced, update.attribute());
                } else if (update.endOfRib()) {
                    table.flush();
                }
            }
        }
        try {
            return builder.build(1);
        } finally {
            // A session holds on to its table, which must fit into the heap beside the snapshot.
            Reference.reachabilityFence(table);
        }
    }

    @Setup
    public void generate() {
        feed = feed(network(routers));
    }

    @Benchmark
    public Path wholeFeed() throws SessionError, MalformedException {
        return new PathEngine(read(feed))
                .compute(PathRequest.newBuilder().setFrom("r1").setTo("r2").build());
    }

    /** The same in a new JVM, as when the controller has just started. */
    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    @Fork(value = 5, jvmArgsAppend = "-Xmx1g")
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    public Path firstFeed() throws SessionError, MalformedException {
        return wholeFeed();
    }
}
