package dev.waymark.controller.grpc;

import dev.waymark.api.v1.GetSummaryRequest;
import dev.waymark.api.v1.Summary;
import dev.waymark.api.v1.SummaryServiceGrpc;
import dev.waymark.controller.summary.Summaries;
import io.grpc.stub.StreamObserver;
import org.springframework.stereotype.Component;

@Component
class SummaryCalls extends SummaryServiceGrpc.SummaryServiceImplBase {
    private final Summaries summaries;

    SummaryCalls(Summaries summaries) {
        this.summaries = summaries;
    }

    @Override
    public void getSummary(GetSummaryRequest request, StreamObserver<Summary> observer) {
        Replies.reply(observer, summaries::get);
    }
}
