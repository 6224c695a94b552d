package dev.waymark.controller.grpc;

import dev.waymark.api.v1.AccessServiceGrpc;
import dev.waymark.api.v1.CallerInfo;
import dev.waymark.api.v1.CreateTokenRequest;
import dev.waymark.api.v1.CreateTokenResponse;
import dev.waymark.api.v1.GetCallerRequest;
import dev.waymark.api.v1.ListTokensRequest;
import dev.waymark.api.v1.ListTokensResponse;
import dev.waymark.api.v1.RevokeTokenRequest;
import dev.waymark.api.v1.RevokeTokenResponse;
import dev.waymark.controller.access.auth.Tokens;
import io.grpc.stub.StreamObserver;
import org.springframework.stereotype.Component;

@Component
class AccessCalls extends AccessServiceGrpc.AccessServiceImplBase {
    private final Tokens tokens;

    AccessCalls(Tokens tokens) {
        this.tokens = tokens;
    }

    @Override
    public void getCaller(GetCallerRequest request, StreamObserver<CallerInfo> observer) {
        Replies.reply(observer, Tokens::caller);
    }

    @Override
    public void createToken(CreateTokenRequest request, StreamObserver<CreateTokenResponse> observer) {
        Replies.reply(observer, () -> tokens.create(request));
    }

    @Override
    public void listTokens(ListTokensRequest request, StreamObserver<ListTokensResponse> observer) {
        Replies.reply(observer, tokens::list);
    }

    @Override
    public void revokeToken(RevokeTokenRequest request, StreamObserver<RevokeTokenResponse> observer) {
        Replies.reply(observer, () -> tokens.revoke(request.getName()));
    }
}
