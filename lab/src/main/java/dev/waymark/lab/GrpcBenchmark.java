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
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Unary calls to a whole controller on loopback, which has 1,000 routers. Each thread is a caller that waits for its answer. */
@State(Scope.Benchmark)
@Fork(
        value = 1,
        jvmArgs = {"-Xms2g", "-Xmx2g"})
@Warmup(iterations = 1, time = 25)
@Measurement(iterations = 1, time = 6)
@SuppressWarnings("NullAway.Init") // JMH sets the fields, through the setup method.
public class GrpcBenchmark {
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

    /** The findings are worked out once, and there are none: the answer has only the topology's version. */
    @Benchmark
    public FindingList emptyCall() {
        return TopologyServiceGrpc.newBlockingStub(channel).listFindings(ListFindingsRequest.getDefaultInstance());
    }

    @Benchmark
    public Path leastTe() {
        return PathServiceGrpc.newBlockingStub(channel)
                .computePath(nextPair()
                        .request()
                        .setMinimize(PathRequest.Objective.TE)
                        .build());
    }

    @TearDown
    public void stop() throws IOException {
        channel.shutdownNow();
        controller.close();
        MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
    }

    private synchronized RandomPairs.Ends nextPair() {
        return pairs.next();
    }
}
