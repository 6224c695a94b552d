package dev.waymark.controller.grpc;

import dev.waymark.api.v1.DeleteDrainRequest;
import dev.waymark.api.v1.DeleteDrainResponse;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.DrainServiceGrpc;
import dev.waymark.api.v1.GetDrainRequest;
import dev.waymark.api.v1.ListDrainsRequest;
import dev.waymark.api.v1.ListDrainsResponse;
import dev.waymark.api.v1.PutDrainRequest;
import dev.waymark.controller.policy.Drains;
import io.grpc.stub.StreamObserver;
import org.springframework.stereotype.Component;

@Component
class DrainCalls extends DrainServiceGrpc.DrainServiceImplBase {
    private final Drains drains;

    DrainCalls(Drains drains) {
        this.drains = drains;
    }

    @Override
    public void putDrain(PutDrainRequest request, StreamObserver<Drain> observer) {
        Replies.reply(
                observer,
                () -> drains.put(request.getDrain(), request.getAllowUnknown()).drain());
    }

    @Override
    public void getDrain(GetDrainRequest request, StreamObserver<Drain> observer) {
        Replies.reply(observer, () -> drains.get(request.getName()));
    }

    @Override
    public void listDrains(ListDrainsRequest request, StreamObserver<ListDrainsResponse> observer) {
        Replies.reply(observer, drains::list);
    }

    @Override
    public void deleteDrain(DeleteDrainRequest request, StreamObserver<DeleteDrainResponse> observer) {
        Replies.reply(observer, () -> {
            drains.delete(request.getName());
            return DeleteDrainResponse.getDefaultInstance();
        });
    }
}
