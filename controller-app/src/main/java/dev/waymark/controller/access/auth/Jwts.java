package dev.waymark.controller.access.auth;

import com.google.common.base.Splitter;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Sets;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.controller.access.Role;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.core.OAuth2TokenValidatorResult;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;

/** Reads the issuer's JWTs. A signature is checked once a minute, and the expiry at each use. */
final class Jwts {
    /** How far the issuer's clock may be ahead. */
    private static final Duration SKEW = Duration.ofMinutes(1);

    private static final int LONGEST_NAME = 255;

    private final OidcSettings settings;
    private final IssuerKeys keys;
    private final InstantSource clock;
    private final NimbusJwtDecoder decoder;
    private final Cache<String, Identity> verified = CacheBuilder.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofMinutes(1))
            .build();

    Jwts(OidcSettings settings, IssuerKeys keys, InstantSource clock) {
        this.settings = settings;
        this.keys = keys;
        this.clock = clock;
        DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
        processor.setJWSKeySelector(
                new JWSVerificationKeySelector<>(Sets.union(JWSAlgorithm.Family.RSA, JWSAlgorithm.Family.EC), keys));
        processor.setJWSTypeVerifier(new DefaultJOSEObjectTypeVerifier<>(
                JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), new JOSEObjectType("application/at+jwt"), null));
        // The claims are checked below, where a refusal can say which is wrong.
        processor.setJWTClaimsSetVerifier((claims, context) -> {});
        decoder = new NimbusJwtDecoder(processor);
        decoder.setJwtValidator(jwt -> OAuth2TokenValidatorResult.success());
    }

    Identity identify(String token, String hash) {
        Identity identity = verified.getIfPresent(hash);
        if (identity == null) {
            identity = identity(decode(token));
            verified.put(hash, identity);
        }
        return identity;
    }

    /** The library's messages may quote the token. */
    private Jwt decode(String token) {
        try {
            return decoder.decode(token);
        } catch (JwtException | IllegalArgumentException e) {
            throw e.getCause() instanceof WaymarkException known
                    ? known
                    : Identity.invalid(
                            "the JWT is malformed, or is not signed with one of the issuer's RSA or EC keys");
        }
    }

    private Identity identity(Jwt jwt) {
        Instant expiry = jwt.getExpiresAt();
        Instant start = jwt.getNotBefore();
        List<String> audiences = jwt.getAudience();
        if (!settings.issuer().equals(jwt.getClaimAsString("iss"))) {
            throw Identity.invalid("the JWT's issuer is not " + settings.issuer());
        }
        if (audiences == null || !audiences.contains(settings.audience())) {
            throw Identity.invalid("the JWT's audience does not include " + settings.audience());
        }
        if (expiry == null) {
            throw Identity.invalid("the JWT has no expiry");
        }
        if (start != null && start.isAfter(clock.instant().plus(SKEW))) {
            throw Identity.invalid("the JWT is not valid before " + start);
        }
        if (!(claim(jwt.getClaims(), settings.nameClaim()) instanceof String name)
                || name.isBlank()
                || name.length() > LONGEST_NAME) {
            throw Identity.invalid("the JWT has no name in its claim " + settings.nameClaim());
        }
        Object keyId = jwt.getHeaders().get("kid");
        return new Identity("oidc:" + Text.printable(name), role(jwt), "", () -> lapse(expiry, keyId));
    }

    private Optional<String> lapse(Instant expiry, @Nullable Object keyId) {
        if (!clock.instant().isBefore(expiry)) {
            return Optional.of("the JWT expired at " + expiry);
        }
        return keyId == null || keys.has(keyId.toString())
                ? Optional.empty()
                : Optional.of("the issuer has withdrawn the JWT's key");
    }

    /** The highest that the claim gives. A string is one value, but for OAuth's scopes, which have spaces between them. */
    private Role role(Jwt jwt) {
        Object claim = claim(jwt.getClaims(), settings.roleClaim());
        Collection<?> values = claim instanceof Collection<?> list
                ? list
                : claim instanceof String text && settings.roleClaim().matches("scope|scp")
                        ? Splitter.on(' ').splitToList(text)
                        : Collections.singleton(claim);
        return values.stream()
                .filter(String.class::isInstance)
                .map(settings.roles()::get)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> new WaymarkException(
                        Failure.Code.FORBIDDEN,
                        "the JWT is valid, but nothing in its claim " + settings.roleClaim() + " gives a role"));
    }

    /** A claim's own name may have dots, as when it is a URL. */
    private static @Nullable Object claim(Map<?, ?> claims, String path) {
        for (int dot = path.indexOf('.'); dot > 0 && !claims.containsKey(path); dot = path.indexOf('.', dot + 1)) {
            if (claims.get(path.substring(0, dot)) instanceof Map<?, ?> inner) {
                return claim(inner, path.substring(dot + 1));
            }
        }
        return claims.get(path);
    }
}
