package dev.waymark.lab;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.protobuf.util.JsonFormat;
import dev.waymark.api.v1.FindingList;
import dev.waymark.api.v1.ListFindingsRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathServiceGrpc;
import dev.waymark.api.v1.TopologyServiceGrpc;
import dev.waymark.controller.files.TopologyFile;
import dev.waymark.controller.server.Controller;
import dev.waymark.controller.server.ControllerOptions;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.TopologyDocuments;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Unary calls to a whole controller on loopback, which has 1,000 routers. Empty calls and requests for the least TE metric take turns in
 * blocks, from one caller and from several at once. The results are the {@link Rates}.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Fork(
        value = 1,
        jvmArgs = {"-Xms2g", "-Xmx2g"})
@Warmup(iterations = 1, time = 45)
@Measurement(iterations = 1, time = 10)
@SuppressWarnings("NullAway.Init") // JMH sets the fields, through the setup method.
public class GrpcBenchmark {
    static final int SEVERAL = 16;
    private static final int BLOCK = 1000;

    /** Calls a second in one iteration. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Rates {
        private final long[] nanos = new long[4];
        private long calls;

        @Setup(Level.Iteration)
        public void clear() {
            Arrays.fill(nanos, 0);
            calls = 0;
        }

        public double emptyFromOne() {
            return rate(0);
        }

        public double pathsFromOne() {
            return rate(1);
        }

        public double emptyFromSeveral() {
            return rate(2);
        }

        public double pathsFromSeveral() {
            return rate(3);
        }

        private double rate(int kind) {
            return calls * 1e9 / (double) nanos[kind];
        }
    }

    private final ExecutorService callers = Executors.newFixedThreadPool(SEVERAL);
    private java.nio.file.Path directory;
    private Controller controller;
    private ManagedChannel channel;
    private RandomPairs pairs;

    @Setup
    public void start() throws IOException {
        Topology topology = IspNetwork.generate(1000, 1);
        pairs = new RandomPairs(topology, 1);
        byte[] document = JsonFormat.printer()
                .print(TopologyDocuments.toDocument(topology))
                .getBytes(StandardCharsets.UTF_8);
        directory = Files.createTempDirectory("waymark-bench");
        controller = Controller.start(new ControllerOptions(directory)
                .httpPort(0)
                .grpcPort(0)
                .quiet(true)
                .files(List.of(new TopologyFile("generated", () -> new ByteArrayInputStream(document)))));
        channel = Grpc.newChannelBuilderForAddress(
                        ControllerOptions.DEFAULT_ADDRESS, controller.grpcPort(), InsecureChannelCredentials.create())
                .build();
        if (emptyCall().getSerializedSize() > 2) {
            throw new IllegalStateException("the network has findings, so listing them is no empty call");
        }
    }

    @Benchmark
    public void blocks(Rates rates) {
        rates.nanos[0] += nanosOfBlock(this::emptyCall, 1);
        rates.nanos[1] += nanosOfBlock(this::pathCall, 1);
        rates.nanos[2] += nanosOfBlock(this::emptyCall, SEVERAL);
        rates.nanos[3] += nanosOfBlock(this::pathCall, SEVERAL);
        rates.calls += BLOCK;
    }

    @TearDown
    public void stop() throws IOException {
        callers.shutdown();
        channel.shutdownNow();
        controller.close();
        MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
    }

    /** Each caller waits for its answer before it calls again. */
    private long nanosOfBlock(Supplier<?> call, int count) {
        AtomicInteger left = new AtomicInteger(BLOCK);
        Runnable caller = () -> {
            while (left.getAndDecrement() > 0) {
                var unused = call.get();
            }
        };
        long start = System.nanoTime();
        Stream.generate(() -> CompletableFuture.runAsync(caller, callers))
                .limit(count)
                .toList()
                .forEach(CompletableFuture::join);
        return System.nanoTime() - start;
    }

    /** The findings are worked out once, and there are none: the answer has at most the topology's version. */
    private FindingList emptyCall() {
        return TopologyServiceGrpc.newBlockingStub(channel).listFindings(ListFindingsRequest.getDefaultInstance());
    }

    private Path pathCall() {
        return PathServiceGrpc.newBlockingStub(channel)
                .computePath(nextPair()
                        .request()
                        .setMinimize(PathRequest.Objective.TE)
                        .build());
    }

    private synchronized RandomPairs.Ends nextPair() {
        return pairs.next();
    }
}
