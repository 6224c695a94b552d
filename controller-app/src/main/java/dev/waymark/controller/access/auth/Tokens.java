package dev.waymark.controller.access.auth;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.BearerToken;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.ApiToken;
import dev.waymark.api.v1.CallerInfo;
import dev.waymark.api.v1.CreateTokenRequest;
import dev.waymark.api.v1.CreateTokenResponse;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.ListTokensResponse;
import dev.waymark.api.v1.RevokeTokenResponse;
import dev.waymark.controller.access.Caller;
import dev.waymark.db.token.TokenStore;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Makes, lists and revokes tokens. A change holds on this replica when its method returns. */
@Component
public class Tokens {
    private static final Logger LOG = LoggerFactory.getLogger(Tokens.class);
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.-]{0,127}");
    private static final int SECRET_OCTETS = 32;
    private static final int LONGEST_NODE = 255;

    private final SecureRandom random = new SecureRandom();
    private final AccessSettings settings;
    private final TokenStore store;
    private final Keyring keyring;

    Tokens(AccessSettings settings, TokenStore store, Keyring keyring) {
        this.settings = settings;
        this.store = store;
        this.keyring = keyring;
    }

    public static CallerInfo caller() {
        Caller caller = Caller.current();
        return CallerInfo.newBuilder()
                .setName(caller.name())
                .setRole(ApiToken.Role.valueOf(caller.role().name()))
                .setAddress(caller.address())
                .build();
    }

    public CreateTokenResponse create(CreateTokenRequest request) {
        if (!settings.required()) {
            // Anyone could otherwise leave an admin's token behind for the day that it is turned on.
            throw new WaymarkException(
                    Failure.Code.CONFLICT,
                    "the controller has no authentication; set a first token under waymark.access.tokens");
        }
        ApiToken token = described(request);
        byte[] octets = new byte[SECRET_OCTETS];
        random.nextBytes(octets);
        String secret =
                BearerToken.PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(octets);
        store.add(token, Keyring.hash(secret));
        LOG.info("{} has made the token {}", Text.printable(token.getCreatedBy()), token.getName());
        keyring.readStore();
        return CreateTokenResponse.newBuilder()
                .setToken(token)
                .setSecret(secret)
                .build();
    }

    public ListTokensResponse list() {
        keyring.readStore();
        return ListTokensResponse.newBuilder().addAllTokens(keyring.list()).build();
    }

    public RevokeTokenResponse revoke(String name) {
        requireName(name);
        if (store.remove(name).isEmpty()) {
            requireNotConfigured(name);
            throw WaymarkException.notFound("there is no token named " + name);
        }
        LOG.info("{} has revoked the token {}", Text.printable(Caller.current().name()), name);
        keyring.readStore();
        return RevokeTokenResponse.getDefaultInstance();
    }

    static void requireNodeOfHeadend(ApiToken token) {
        if ((token.getRole() == ApiToken.Role.HEADEND) == token.getNode().isEmpty()) {
            throw WaymarkException.badRequest("node: a headend's token names its router, and no other token does");
        }
        if (token.getNode().length() > LONGEST_NODE) {
            throw WaymarkException.badRequest("node: it is longer than " + LONGEST_NODE + " characters");
        }
    }

    private ApiToken described(CreateTokenRequest request) {
        requireName(request.getName());
        requireNotConfigured(request.getName());
        if (request.getRole() == ApiToken.Role.ROLE_UNSPECIFIED || request.getRole() == ApiToken.Role.UNRECOGNIZED) {
            throw WaymarkException.badRequest("role: it must be viewer, operator, admin or headend");
        }
        long now = System.currentTimeMillis();
        ApiToken.Builder token = ApiToken.newBuilder()
                .setName(request.getName())
                .setRole(request.getRole())
                .setNode(request.getNode().strip())
                .setCreateTime(Timestamps.fromMillis(now))
                .setCreatedBy(Caller.current().name());
        if (request.hasLifetimeSeconds()) {
            if (request.getLifetimeSeconds() == 0) {
                throw WaymarkException.badRequest(
                        "lifetimeSeconds: it cannot be 0; leave it out for a token that does not expire");
            }
            token.setExpireTime(
                    Timestamps.fromMillis(now + 1000 * Integer.toUnsignedLong(request.getLifetimeSeconds())));
        }
        requireNodeOfHeadend(token.build());
        return token.build();
    }

    private void requireNotConfigured(String name) {
        if (keyring.isConfigured(name)) {
            throw new WaymarkException(
                    Failure.Code.CONFLICT,
                    "the token " + name + " stands in the configuration, and is changed or removed there");
        }
    }

    /** The message does not repeat the name, which may be a secret in the wrong place. */
    private static void requireName(String name) {
        if (!NAME.matcher(name).matches() || name.startsWith(BearerToken.PREFIX)) {
            throw WaymarkException.badRequest(
                    "a token's name is 1 to 128 letters, digits, dots, - and _, and is not its secret");
        }
    }
}
