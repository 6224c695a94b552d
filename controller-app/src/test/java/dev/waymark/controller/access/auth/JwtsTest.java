package dev.waymark.controller.access.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.JWKGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.Credentials;
import dev.waymark.api.v1.Failure;
import dev.waymark.controller.access.Caller;
import dev.waymark.controller.access.Role;
import dev.waymark.controller.sources.Section;
import dev.waymark.push.gribi.strict.Authority;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JwtsTest {
    private Issuer issuer;
    private IssuerKeys keys;
    private Instant now = Instant.now();

    @BeforeEach
    void start() throws IOException {
        issuer = new Issuer();
    }

    @AfterEach
    void stop() {
        issuer.close();
    }

    @Test
    void theHighestMappedRoleCounts() {
        Jwts jwts = reader(
                "role-claim",
                "realm_access.roles",
                "roles.viewer",
                "noc",
                "roles.operator",
                "core, edge",
                "name-claim",
                "email");
        JWTClaimsSet.Builder claims = issuer.claims("waymark-admin").claim("email", "alice@example.net");

        assertThat(identify(
                                jwts,
                                issuer.sign(claims.claim(
                                        "realm_access", Map.of("roles", List.of("edge", 7, "noc", "admin")))))
                        .at(""))
                .isEqualTo(new Caller("oidc:alice@example.net", Role.OPERATOR, ""));
        assertThatThrownBy(() -> identify(
                        jwts, issuer.sign(claims.claim("realm_access", Map.of("roles", List.of("waymark-viewer"))))))
                .isInstanceOfSatisfying(
                        WaymarkException.class, e -> assertThat(e.code()).isEqualTo(Failure.Code.FORBIDDEN))
                .hasMessageContaining("nothing in its claim realm_access.roles gives a role");
    }

    @Test
    void aClaimMayBeAUrlAndOnlyScopesAreSplit() {
        String url = "https://example.net/roles";
        assertThat(identify(
                                reader("role-claim", url),
                                issuer.sign(issuer.claims().claim(url, "waymark-admin")))
                        .role())
                .isEqualTo(Role.ADMIN);
        assertThat(identify(
                                reader("role-claim", "scope"),
                                issuer.sign(issuer.claims().claim("scope", "openid waymark-viewer")))
                        .role())
                .isEqualTo(Role.VIEWER);
        assertThatThrownBy(
                        () -> identify(reader(), issuer.sign(issuer.claims().claim("roles", "former waymark-admin"))))
                .hasMessageContaining("gives a role");
    }

    @Test
    void eachFaultIsNamed() throws Exception {
        Jwts jwts = reader();
        SignedJWT symmetric = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), admin().build());
        symmetric.sign(new MACSigner(new byte[32]));

        Map.of(
                        issuer.sign(admin().issuer(issuer.url() + "/other")),
                        "issuer is not",
                        issuer.sign(admin().audience("billing")),
                        "audience does not include waymark",
                        issuer.sign(admin().claim("aud", null)),
                        "audience does not include waymark",
                        issuer.sign(admin().claim("exp", null)),
                        "has no expiry",
                        issuer.sign(admin().claim("nbf", now.getEpochSecond() + 600)),
                        "not valid before",
                        issuer.sign(admin().subject(null)),
                        "has no name in its claim sub",
                        issuer.forge(admin()),
                        "not signed with",
                        new PlainJWT(admin().build()).serialize(),
                        "not signed with",
                        symmetric.serialize(),
                        "not signed with",
                        "a.b.c",
                        "malformed")
                .forEach((token, words) -> assertThatThrownBy(() -> identify(jwts, token))
                        .isInstanceOfSatisfying(
                                WaymarkException.class,
                                e -> assertThat(e.code()).isEqualTo(Failure.Code.UNAUTHENTICATED))
                        .hasMessageContaining(words)
                        .hasMessageNotContaining(token));
    }

    @Test
    void aTokenThatWasTakenStillExpires() {
        Jwts jwts = reader();
        String token = issuer.sign(admin());
        Identity identity = identify(jwts, token);

        now = now.plus(Duration.ofHours(2));

        assertThat(identity.lapse()).isPresent();
        assertThatThrownBy(() -> identify(jwts, token)).hasMessageStartingWith("the JWT expired at");
    }

    @Test
    void aNewKeyIsFetchedAndTheWithdrawnOneStopsWorking() {
        Jwts jwts = reader();
        Identity before = identify(jwts, issuer.sign(admin()));
        issuer.replaceKey();
        String token = issuer.sign(admin());

        await().atMost(Duration.ofMinutes(2))
                .ignoreExceptions()
                .until(() -> identify(jwts, token).role() == Role.ADMIN);

        assertThat(before.lapse().orElseThrow()).hasMessageContaining("withdrawn");
    }

    @Test
    void keysOutlastTheIssuerAndBadTokensDoNotLoadIt() {
        Jwts jwts = reader();
        String good = issuer.sign(admin());
        issuer.replaceKey();
        String known = issuer.sign(admin());
        keys.refreshSoon();
        issuer.away(true);
        long start = System.nanoTime();

        for (int i = 0; i < 100; i++) {
            assertThatThrownBy(() -> identify(jwts, good)).hasMessageContaining("not signed with");
        }

        assertThat(issuer.requests.get())
                .isLessThanOrEqualTo(4 + (int) TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start));
        assertThat(identify(jwts, known).role()).isEqualTo(Role.ADMIN);
    }

    @Test
    void withoutKeysTheFaultIsNotTheCallers() {
        issuer.away(true);
        assertThatThrownBy(() -> identify(reader(), issuer.sign(admin())))
                .isInstanceOfSatisfying(
                        WaymarkException.class, e -> assertThat(e.code()).isEqualTo(Failure.Code.UNAVAILABLE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ES256", "ES384", "ES512", "PS256", "RS512"})
    void aKeyMayBeOfAnyUsualKindButMustBeTheIssuers(String name) throws Exception {
        JWSAlgorithm algorithm = JWSAlgorithm.parse(name);
        JWKGenerator<? extends JWK> generator = name.startsWith("ES")
                ? new ECKeyGenerator(Curve.forJWSAlgorithm(algorithm).iterator().next())
                : new RSAKeyGenerator(2048);
        generator.algorithm(algorithm).keyID("one");
        issuer.replaceKey(generator.generate());
        String forged = issuer.sign(admin());
        issuer.replaceKey(generator.generate());
        Jwts jwts = reader();

        assertThat(identify(jwts, issuer.sign(admin())).role()).isEqualTo(Role.ADMIN);
        assertThatThrownBy(() -> identify(jwts, forged)).hasMessageContaining("not signed with");
    }

    @Test
    void anIssuerIsTrustedOnlyByItsAuthorityAndUnderItsName(@TempDir Path folder) throws IOException {
        Authority authority = new Authority(folder, "logins");
        String ca = authority.certificate().toString();
        String otherCa = new Authority(folder, "others").certificate().toString();

        serveWith(authority.issue("localhost"));
        assertThat(identify(reader("ca", ca), issuer.sign(admin())).role()).isEqualTo(Role.ADMIN);
        assertHasNoKeys(reader("ca", otherCa));
        assertHasNoKeys(reader());

        serveWith(authority.issue("login.example.net"));
        assertHasNoKeys(reader("ca", ca));
    }

    private void serveWith(Authority.Issued own) throws IOException {
        issuer.close();
        issuer = Issuer.withTls(new Credentials(null, null, null, own.certificate(), own.key(), false).sslContext());
    }

    private void assertHasNoKeys(Jwts jwts) {
        assertThatThrownBy(() -> identify(jwts, issuer.sign(admin())))
                .hasMessageContaining("has not got the issuer's keys");
    }

    private JWTClaimsSet.Builder admin() {
        return issuer.claims("waymark-admin");
    }

    private static Identity identify(Jwts jwts, String token) {
        return jwts.identify(token, Keyring.hash(token)).checked();
    }

    private Jwts reader(String... more) {
        Map<String, String> written = new HashMap<>(Map.of("issuer", issuer.url(), "audience", Issuer.AUDIENCE));
        for (int i = 0; i < more.length; i += 2) {
            written.put(more[i], more[i + 1]);
        }
        OidcSettings settings = OidcSettings.read(new Section(written));
        keys = new IssuerKeys(settings, Runnable::run);
        return new Jwts(settings, keys, () -> now);
    }
}
