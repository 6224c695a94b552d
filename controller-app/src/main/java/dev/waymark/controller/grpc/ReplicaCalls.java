package dev.waymark.controller.grpc;

import dev.waymark.api.v1.ListReplicasRequest;
import dev.waymark.api.v1.ListReplicasResponse;
import dev.waymark.api.v1.ReplicaServiceGrpc;
import dev.waymark.db.lease.Lease;
import io.grpc.stub.StreamObserver;
import org.springframework.stereotype.Component;

@Component
class ReplicaCalls extends ReplicaServiceGrpc.ReplicaServiceImplBase {
    private final Lease lease;

    ReplicaCalls(Lease lease) {
        this.lease = lease;
    }

    @Override
    public void listReplicas(ListReplicasRequest request, StreamObserver<ListReplicasResponse> observer) {
        Replies.reply(observer, lease::replicas);
    }
}
