package dev.waymark.controller.grpc;

import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PolicyEvent;
import dev.waymark.controller.pipeline.Watch;
import io.grpc.stub.ServerCallStreamObserver;

/** Sends a stream of changes no faster than its caller takes it. */
record EventCall(ServerCallStreamObserver<PolicyEvent> call, Runnable reset) implements Watch.Sink {

    static void serve(Watch watch, ServerCallStreamObserver<PolicyEvent> call) {
        call.setOnReadyHandler(watch::wake);
        call.setOnCancelHandler(watch::cancel);
        watch.start(new EventCall(call, Resets.current()));
    }

    @Override
    public boolean isReady() {
        return call.isReady();
    }

    @Override
    public void send(PolicyEvent event) {
        call.onNext(event);
    }

    @Override
    public void end(Failure reason) {
        Replies.fail(call, reason.getCode(), reason.getMessage());
        Resets.afterGrace(reset);
    }
}
