package dev.waymark.controller.grpc;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.Pair;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathBatch;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathResult;
import dev.waymark.api.v1.PathResults;
import dev.waymark.api.v1.PathServiceGrpc;
import dev.waymark.api.v1.TraceRequest;
import dev.waymark.controller.limits.Limits;
import dev.waymark.controller.network.Network;
import dev.waymark.controller.path.PathJobs;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.path.PathEngine;
import dev.waymark.path.disjoint.Pairs;
import dev.waymark.path.walk.Tracer;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import org.springframework.stereotype.Component;

@Component
class PathCalls extends PathServiceGrpc.PathServiceImplBase {
    private final Network network;
    private final PathTimer timer;
    private final Limits limits;

    PathCalls(Network network, PathTimer timer, Limits limits) {
        this.limits = limits;
        this.network = network;
        this.timer = timer;
    }

    @Override
    public void computePath(PathRequest request, StreamObserver<Path> observer) {
        Replies.reply(observer, () -> {
            PathEngine.validate(request);
            return timer.timing(network.engine()).compute(request, Callers.deadline());
        });
    }

    @Override
    public void batchComputePaths(PathBatch batch, StreamObserver<PathResults> observer) {
        Replies.reply(observer, () -> {
            limits.requireBatchSize(batch.getRequestsCount());
            PathEngine engine = network.engine();
            PathResults.Builder results = PathResults.newBuilder()
                    .setTopologyVersion(engine.topology().version());
            try (PathJobs jobs = new PathJobs(timer.timing(engine), Callers.deadline())) {
                jobs.submitBatch(batch.getRequestsList()).forEach(result -> results.addResults(result.join()));
            }
            return results.build();
        });
    }

    @Override
    public StreamObserver<PathRequest> streamPaths(StreamObserver<PathResult> observer) {
        ServerCallStreamObserver<PathResult> call = (ServerCallStreamObserver<PathResult>) observer;
        try {
            return PathStream.open(call, new PathJobs(timer.timing(network.engine()), Callers.deadline()), limits);
        } catch (WaymarkException e) {
            return PathStream.refuse(call, e);
        }
    }

    @Override
    public void computePair(PairRequest request, StreamObserver<Pair> observer) {
        Replies.reply(observer, () -> {
            Pairs.validate(request);
            return network.engine().until(Callers.deadline()).computePair(request);
        });
    }

    @Override
    public void tracePacket(TraceRequest request, StreamObserver<PacketTrace> observer) {
        Replies.reply(observer, () -> {
            Tracer.validate(request);
            return network.engine().trace(request);
        });
    }
}
