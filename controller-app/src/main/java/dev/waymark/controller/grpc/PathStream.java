package dev.waymark.controller.grpc;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathResult;
import dev.waymark.controller.limits.Kind;
import dev.waymark.controller.limits.Limits;
import dev.waymark.controller.path.PathJobs;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;

/** Answers a stream of requests in order. It reads ahead only so far, and so no faster than the caller takes the answers. */
final class PathStream implements StreamObserver<PathRequest> {
    static final int READ_AHEAD = 256;

    private final ServerCallStreamObserver<PathResult> call;
    private final PathJobs jobs;
    private final Limits limits;
    private final Deque<CompletableFuture<PathResult>> unsent = new ArrayDeque<>();
    private boolean allRead;
    private boolean ended;

    private PathStream(ServerCallStreamObserver<PathResult> call, PathJobs jobs, Limits limits) {
        this.limits = limits;
        this.call = call;
        this.jobs = jobs;
    }

    static PathStream open(ServerCallStreamObserver<PathResult> call, PathJobs jobs, Limits limits) {
        PathStream stream = new PathStream(call, jobs, limits);
        call.disableAutoRequest();
        call.setOnReadyHandler(stream::send);
        call.setOnCancelHandler(stream::end);
        call.request(READ_AHEAD);
        return stream;
    }

    @Override
    public synchronized void onNext(PathRequest request) {
        CompletableFuture<PathResult> result = request.getSerializedSize() > limits.bytes(Kind.STREAMS)
                ? CompletableFuture.completedFuture(PathJobs.failed(limits.tooLong(Kind.STREAMS)))
                : jobs.submit(request);
        unsent.add(result);
        var unused = result.thenRun(this::send);
    }

    @Override
    public synchronized void onCompleted() {
        allRead = true;
        send();
    }

    @Override
    public void onError(Throwable cause) {
        end();
    }

    private synchronized void send() {
        while (!ended && call.isReady() && !unsent.isEmpty() && unsent.element().isDone()) {
            call.onNext(unsent.remove().join());
            call.request(1);
        }
        if (!ended && allRead && unsent.isEmpty()) {
            end();
            call.onCompleted();
        }
    }

    private synchronized void end() {
        ended = true;
        jobs.close();
    }

    /** Ends a call before it has read anything. */
    static StreamObserver<PathRequest> refuse(ServerCallStreamObserver<PathResult> call, WaymarkException failure) {
        call.disableAutoRequest();
        Replies.fail(call, failure.code(), failure.getMessage());
        return new StreamObserver<>() {
            @Override
            public void onNext(PathRequest request) {}

            @Override
            public void onError(Throwable cause) {}

            @Override
            public void onCompleted() {}
        };
    }
}
