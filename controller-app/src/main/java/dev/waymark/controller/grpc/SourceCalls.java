package dev.waymark.controller.grpc;

import dev.waymark.api.v1.ListSourcesRequest;
import dev.waymark.api.v1.SourceList;
import dev.waymark.api.v1.SourceServiceGrpc;
import dev.waymark.controller.sources.Sources;
import io.grpc.stub.StreamObserver;
import org.springframework.stereotype.Component;

@Component
class SourceCalls extends SourceServiceGrpc.SourceServiceImplBase {
    private final Sources sources;

    SourceCalls(Sources sources) {
        this.sources = sources;
    }

    @Override
    public void listSources(ListSourcesRequest request, StreamObserver<SourceList> observer) {
        Replies.reply(observer, sources::list);
    }
}
