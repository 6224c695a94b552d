package dev.waymark.controller.cli.client;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.BearerToken;
import dev.waymark.api.v1.CallerInfo;
import dev.waymark.api.v1.CreateTokenRequest;
import dev.waymark.api.v1.CreateTokenResponse;
import dev.waymark.api.v1.ListTokensResponse;
import dev.waymark.api.v1.RevokeTokenResponse;

/** A controller's tokens, through its REST API. */
public record TokenClient(Http http) {
    private static final String TOKENS = "tokens";

    public CallerInfo caller() {
        return http.get(Target.of("caller"), CallerInfo.newBuilder()).build();
    }

    public CreateTokenResponse create(CreateTokenRequest request) {
        return http.send("POST", Target.of(TOKENS), request, CreateTokenResponse.newBuilder())
                .build();
    }

    public ListTokensResponse list() {
        return http.get(Target.of(TOKENS), ListTokensResponse.newBuilder()).build();
    }

    public RevokeTokenResponse revoke(String name) {
        if (name.startsWith(BearerToken.PREFIX)) {
            // It would stand in the URL, and so in a proxy's log.
            throw WaymarkException.badRequest(
                    "give the token's name, and not its secret; `waymark whoami` with the token shows it");
        }
        return http.delete(Target.of(TOKENS, name), RevokeTokenResponse.newBuilder())
                .build();
    }
}
