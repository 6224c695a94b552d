package dev.waymark.controller.grpc;

import dev.waymark.api.v1.AuditServiceGrpc;
import dev.waymark.api.v1.ListAuditEntriesRequest;
import dev.waymark.api.v1.ListAuditEntriesResponse;
import dev.waymark.controller.history.Logs;
import io.grpc.stub.StreamObserver;
import org.springframework.stereotype.Component;

@Component
class AuditCalls extends AuditServiceGrpc.AuditServiceImplBase {
    private final Logs logs;

    AuditCalls(Logs logs) {
        this.logs = logs;
    }

    @Override
    public void listAuditEntries(ListAuditEntriesRequest request, StreamObserver<ListAuditEntriesResponse> observer) {
        Replies.reply(observer, () -> logs.audit(request));
    }
}
