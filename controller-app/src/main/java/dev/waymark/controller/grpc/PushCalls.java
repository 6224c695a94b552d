package dev.waymark.controller.grpc;

import dev.waymark.api.v1.GetPauseRequest;
import dev.waymark.api.v1.ListHeadendsRequest;
import dev.waymark.api.v1.ListHeadendsResponse;
import dev.waymark.api.v1.ListPendingChangesRequest;
import dev.waymark.api.v1.ListPendingChangesResponse;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.PushServiceGrpc;
import dev.waymark.controller.pipeline.Pushing;
import dev.waymark.controller.policy.Policies;
import io.grpc.stub.StreamObserver;
import org.springframework.stereotype.Component;

@Component
class PushCalls extends PushServiceGrpc.PushServiceImplBase {
    private final Policies policies;
    private final Pushing pushing;

    PushCalls(Policies policies, Pushing pushing) {
        this.policies = policies;
        this.pushing = pushing;
    }

    @Override
    public void getPause(GetPauseRequest request, StreamObserver<Pause> observer) {
        Replies.reply(observer, policies::pause);
    }

    @Override
    public void putPause(Pause request, StreamObserver<Pause> observer) {
        Replies.reply(observer, () -> policies.pause(request));
    }

    @Override
    public void listPendingChanges(
            ListPendingChangesRequest request, StreamObserver<ListPendingChangesResponse> observer) {
        Replies.reply(observer, () -> pushing.pending(request));
    }

    @Override
    public void listHeadends(ListHeadendsRequest request, StreamObserver<ListHeadendsResponse> observer) {
        Replies.reply(observer, pushing::headends);
    }
}
