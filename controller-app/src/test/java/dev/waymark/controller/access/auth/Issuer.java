package dev.waymark.controller.access.auth;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;

/** An OpenID provider on loopback, with no more than discovery and keys. */
public final class Issuer implements AutoCloseable {
    public static final String AUDIENCE = "waymark";

    final AtomicInteger requests = new AtomicInteger();
    private final HttpServer server;
    private volatile JWK key = newKey();
    private volatile boolean away;

    public Issuer() throws IOException {
        this(HttpServer.create());
    }

    private Issuer(HttpServer server) throws IOException {
        this.server = server;
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext(
                "/noc/.well-known/openid-configuration",
                exchange -> answer(exchange, "{\"issuer\": \"%1$s\", \"jwks_uri\": \"%1$s/keys\"}".formatted(url())));
        server.createContext("/noc/keys", exchange -> answer(exchange, new JWKSet(key).toString()));
        server.start();
    }

    /** The context's certificate must name localhost. */
    static Issuer withTls(SSLContext context) throws IOException {
        HttpsServer server = HttpsServer.create();
        server.setHttpsConfigurator(new HttpsConfigurator(context));
        return new Issuer(server);
    }

    public String url() {
        return (server instanceof HttpsServer ? "https://localhost:" : "http://127.0.0.1:")
                + server.getAddress().getPort() + "/noc";
    }

    public void away(boolean value) {
        away = value;
    }

    /** Alice's, for an hour. */
    public JWTClaimsSet.Builder claims(String... roles) {
        return new JWTClaimsSet.Builder()
                .issuer(url())
                .audience(AUDIENCE)
                .subject("alice")
                .claim("exp", Instant.now().getEpochSecond() + 3600)
                .claim("roles", List.of(roles));
    }

    public String sign(JWTClaimsSet.Builder claims) {
        return sign(claims, key);
    }

    /** With a key of its own that has the ID of the real one. */
    String forge(JWTClaimsSet.Builder claims) {
        return sign(claims, new RSAKey.Builder(newKey()).keyID(key.getKeyID()).build());
    }

    void replaceKey(JWK next) {
        key = next;
    }

    void replaceKey() {
        key = newKey();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private static String sign(JWTClaimsSet.Builder claims, JWK key) {
        try {
            SignedJWT jwt = new SignedJWT(
                    new JWSHeader.Builder(
                                    key.getAlgorithm() == null
                                            ? JWSAlgorithm.RS256
                                            : JWSAlgorithm.parse(
                                                    key.getAlgorithm().getName()))
                            .keyID(key.getKeyID())
                            .build(),
                    claims.build());
            jwt.sign(key instanceof ECKey curved ? new ECDSASigner(curved) : new RSASSASigner(key.toRSAKey()));
            return jwt.serialize();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    private static RSAKey newKey() {
        try {
            return new RSAKeyGenerator(2048).keyIDFromThumbprint(true).generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    private void answer(HttpExchange exchange, String json) throws IOException {
        requests.incrementAndGet();
        byte[] body = json.getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(away ? 503 : 200, body.length);
        try (exchange) {
            exchange.getResponseBody().write(body);
        }
    }
}
