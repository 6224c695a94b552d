package dev.waymark.controller.access.auth;

import com.google.common.hash.Hashing;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.ApiToken;
import dev.waymark.controller.access.Role;
import dev.waymark.db.token.TokenStore;
import java.nio.charset.StandardCharsets;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All tokens, in memory. No request reaches the database through it, whatever token it shows. */
final class Keyring {
    private static final Logger LOG = LoggerFactory.getLogger(Keyring.class);
    static final String UNKNOWN = "the token is unknown, or has been revoked";

    private final TokenStore store;
    private final InstantSource clock;
    private final Map<ConfiguredToken, Trouble> sources = new LinkedHashMap<>();
    private volatile Map<String, ApiToken> configured = Map.of();
    private volatile Map<String, ApiToken> stored = Map.of();
    private String stamp = "";

    Keyring(List<ConfiguredToken> tokens, TokenStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
        tokens.forEach(token ->
                sources.put(token, new Trouble(LOG, "the token " + token.token().getName())));
        readFiles();
    }

    /** Tokens are looked up by this, so the time that it takes tells nothing of a secret. */
    static String hash(String secret) {
        return Hashing.sha256().hashString(secret, StandardCharsets.UTF_8).toString();
    }

    Optional<Identity> identify(String hash) {
        return find(hash)
                .map(token -> new Identity(
                        "token:" + token.getName(),
                        Role.valueOf(token.getRole().name()),
                        token.getNode(),
                        () -> lapse(hash, token)));
    }

    /** By name. */
    List<ApiToken> list() {
        return Stream.concat(sources.keySet().stream().map(ConfiguredToken::token), stored.values().stream())
                .map(token -> token.toBuilder().setExpired(isExpired(token)).build())
                .sorted(Comparator.comparing(ApiToken::getName))
                .toList();
    }

    boolean isConfigured(String name) {
        return sources.keySet().stream()
                .anyMatch(source -> source.token().getName().equals(name));
    }

    /** One at a time, so that an older reading cannot bring a revoked token back. */
    synchronized void readStore() {
        String now = store.stamp();
        if (!now.equals(stamp)) {
            stored = Map.copyOf(store.tokens());
            stamp = now;
        }
    }

    void readFiles() {
        Map<String, ApiToken> byHash = new HashMap<>();
        sources.forEach((source, trouble) ->
                trouble.attempt(() -> byHash.putIfAbsent(source.hash(), source.token()), "it is refused"));
        configured = byHash;
    }

    private Optional<ApiToken> find(String hash) {
        return Optional.ofNullable(configured.getOrDefault(hash, stored.get(hash)));
    }

    private Optional<String> lapse(String hash, ApiToken token) {
        if (!find(hash).equals(Optional.of(token))) {
            return Optional.of("the token has been revoked");
        }
        return isExpired(token)
                ? Optional.of("the token expired at " + Timestamps.toString(token.getExpireTime()))
                : Optional.empty();
    }

    private boolean isExpired(ApiToken token) {
        return token.hasExpireTime() && clock.millis() >= Timestamps.toMillis(token.getExpireTime());
    }
}
