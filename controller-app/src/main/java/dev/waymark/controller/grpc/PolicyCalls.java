package dev.waymark.controller.grpc;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.ApplyPoliciesRequest;
import dev.waymark.api.v1.ApplyPoliciesResponse;
import dev.waymark.api.v1.DeletePolicyRequest;
import dev.waymark.api.v1.DeletePolicyResponse;
import dev.waymark.api.v1.GetPolicyRequest;
import dev.waymark.api.v1.ListPoliciesRequest;
import dev.waymark.api.v1.ListPoliciesResponse;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyEvent;
import dev.waymark.api.v1.PolicyServiceGrpc;
import dev.waymark.api.v1.PutPolicyRequest;
import dev.waymark.api.v1.WatchPoliciesRequest;
import dev.waymark.controller.pipeline.PolicyReader;
import dev.waymark.controller.pipeline.PolicyWriter;
import dev.waymark.controller.pipeline.Precondition;
import dev.waymark.controller.pipeline.Watches;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import org.springframework.stereotype.Component;

@Component
class PolicyCalls extends PolicyServiceGrpc.PolicyServiceImplBase {
    private final PolicyReader reader;
    private final PolicyWriter writer;
    private final Watches watches;

    PolicyCalls(PolicyReader reader, PolicyWriter writer, Watches watches) {
        this.reader = reader;
        this.writer = writer;
        this.watches = watches;
    }

    @Override
    public void putPolicy(PutPolicyRequest request, StreamObserver<Policy> observer) {
        Replies.reply(
                observer,
                () -> writer.put(request, request.getCreateOnly() ? Precondition.ABSENT : Precondition.NONE)
                        .policy());
    }

    @Override
    public void getPolicy(GetPolicyRequest request, StreamObserver<Policy> observer) {
        Replies.reply(observer, () -> reader.get(request.getName()));
    }

    @Override
    public void listPolicies(ListPoliciesRequest request, StreamObserver<ListPoliciesResponse> observer) {
        Replies.reply(observer, () -> {
            ListPoliciesResponse.Builder page = ListPoliciesResponse.newBuilder();
            String next = reader.list(request, page::addPolicies);
            return page.setNextPageToken(next).build();
        });
    }

    @Override
    public void deletePolicy(DeletePolicyRequest request, StreamObserver<DeletePolicyResponse> observer) {
        Replies.reply(
                observer,
                () -> writer.delete(request.getName(), Precondition.matching(request.getEtag()), request.getDryRun()));
    }

    @Override
    public void applyPolicies(ApplyPoliciesRequest request, StreamObserver<ApplyPoliciesResponse> observer) {
        Replies.reply(observer, () -> writer.apply(request));
    }

    @Override
    public void watchPolicies(WatchPoliciesRequest request, StreamObserver<PolicyEvent> observer) {
        try {
            EventCall.serve(watches.open(request), (ServerCallStreamObserver<PolicyEvent>) observer);
        } catch (WaymarkException e) {
            Replies.fail(observer, e.code(), e.getMessage());
        }
    }
}
