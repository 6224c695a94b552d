package dev.waymark.controller.grpc;

import dev.waymark.api.v1.CompareVersionsRequest;
import dev.waymark.api.v1.CompareVersionsResponse;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.GetPastTopologyRequest;
import dev.waymark.api.v1.HistoryServiceGrpc;
import dev.waymark.api.v1.ListPathChangesRequest;
import dev.waymark.api.v1.ListPathChangesResponse;
import dev.waymark.api.v1.ListVersionsRequest;
import dev.waymark.api.v1.ListVersionsResponse;
import dev.waymark.api.v1.PastPathRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.controller.history.Logs;
import dev.waymark.controller.history.Past;
import io.grpc.stub.StreamObserver;
import org.springframework.stereotype.Component;

@Component
class HistoryCalls extends HistoryServiceGrpc.HistoryServiceImplBase {
    private final Past past;
    private final Logs logs;

    HistoryCalls(Past past, Logs logs) {
        this.past = past;
        this.logs = logs;
    }

    @Override
    public void listVersions(ListVersionsRequest request, StreamObserver<ListVersionsResponse> observer) {
        Replies.reply(observer, () -> logs.versions(request));
    }

    @Override
    public void getPastTopology(GetPastTopologyRequest request, StreamObserver<Doc.TopologyDocument> observer) {
        Replies.reply(observer, () -> past.topology(request.getAt()));
    }

    @Override
    public void computePastPath(PastPathRequest request, StreamObserver<Path> observer) {
        Replies.reply(observer, () -> past.compute(request.getAt(), request.getRequest(), Callers.deadline()));
    }

    @Override
    public void compareVersions(CompareVersionsRequest request, StreamObserver<CompareVersionsResponse> observer) {
        Replies.reply(observer, () -> past.compare(request));
    }

    @Override
    public void listPathChanges(ListPathChangesRequest request, StreamObserver<ListPathChangesResponse> observer) {
        Replies.reply(observer, () -> logs.pathChanges(request));
    }
}
