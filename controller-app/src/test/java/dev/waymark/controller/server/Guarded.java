package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.waymark.api.client.BearerToken;
import dev.waymark.api.client.Credentials;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.CreateTokenResponse;
import dev.waymark.controller.access.Role;
import dev.waymark.controller.access.auth.Issuer;
import dev.waymark.push.gribi.strict.Authority;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** One controller with TLS and every means of authentication, which all the tests that ask for it share. */
public final class Guarded implements AutoCloseable {
    public static final String ADMIN = "the-first-admin-0123456789abcdef0123456789";

    /** Gives it to a test's constructor. */
    public static final class Shared implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Guarded.class;
        }

        @Override
        public Guarded resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).computeIfAbsent(Guarded.class);
        }
    }

    public final Path folder = Files.createTempDirectory("guarded");
    public final Authority servers = new Authority(folder, "servers");
    public final Authority routers = new Authority(folder, "routers");
    final Authority.Issued own = servers.issue("localhost");
    final Path rotating = Files.writeString(folder.resolve("rotating"), "a".repeat(32));
    final Issuer issuer = new Issuer();
    public final Controller controller;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .sslContext(credentials(null).sslContext())
            .build();
    private final List<ManagedChannel> channels = new ArrayList<>();
    private int made;

    private Guarded() throws IOException {
        Path config = Files.writeString(folder.resolve("waymark.yaml"), """
                waymark.access:
                  tokens:
                    admin: {role: admin, file: '%s'}
                    rotating: {role: viewer, file: '%s'}
                  tls: {certificate: '%s', key: '%s', client-ca: '%s', crl: '%s'}
                  oidc: {issuer: '%s', audience: waymark}
                  origins: [https://waymark.example.net]
                waymark.replica.lease: 30s
                management.endpoints.web.exposure.include: '*'
                management.endpoint.health.show-details: always
                """.formatted(
                        Files.writeString(folder.resolve("admin"), ADMIN + "\r\n"),
                        rotating,
                        own.certificate(),
                        own.key(),
                        routers.certificate(),
                        routers.revoke(),
                        issuer.url()));
        issuer.away(true);
        controller = Controller.start(Client.options(folder.resolve("data")).configFile(config));
        issuer.away(false);
        assertThat(send(ADMIN, "POST", "/api/v1/topology:import", Client.triangle(50))
                        .statusCode())
                .isEqualTo(200);
    }

    public String url() {
        return "https://localhost:" + controller.httpPort();
    }

    /** A new token. A headend's is for r1. */
    public String token(Role role) {
        return create(
                "'name': 't" + ++made + "', 'role': '" + role + "'" + (role == Role.HEADEND ? ", 'node': 'r1'" : ""));
    }

    String create(String fields) {
        HttpResponse<String> answer = send(ADMIN, "POST", "/api/v1/tokens", "{" + fields.replace('\'', '"') + "}");
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(201);
        return Json.read(answer.body(), CreateTokenResponse.newBuilder()).getSecret();
    }

    void revoke(String name) {
        assertThat(send(ADMIN, "DELETE", "/api/v1/tokens/" + name, "").statusCode())
                .isEqualTo(200);
    }

    HttpResponse<String> get(@Nullable String token, String path, String... headers) {
        return send(token, "GET", path, "", HttpResponse.BodyHandlers.ofString(), headers);
    }

    HttpResponse<String> send(@Nullable String token, String method, String path, String body) {
        return send(token, method, path, body, HttpResponse.BodyHandlers.ofString());
    }

    <T> HttpResponse<T> send(
            @Nullable String token,
            String method,
            String path,
            String body,
            HttpResponse.BodyHandler<T> reader,
            String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url() + path))
                .timeout(Client.PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        return http.sendAsync((headers.length == 0 ? request : request.headers(headers)).build(), reader)
                .join();
    }

    Credentials credentials(@Nullable String token) {
        return new Credentials(
                token == null ? null : BearerToken.of(token), null, servers.certificate(), null, null, false);
    }

    Credentials credentialsOf(Authority.Issued certificate) {
        return new Credentials(null, null, servers.certificate(), certificate.certificate(), certificate.key(), false);
    }

    ManagedChannel channel(Credentials credentials) {
        ManagedChannel channel = Grpc.newChannelBuilderForAddress(
                        "127.0.0.1", controller.grpcPort(), credentials.channelTo("localhost", true))
                .overrideAuthority("localhost")
                .build();
        channels.add(channel);
        return channel;
    }

    @Override
    public void close() throws IOException {
        channels.forEach(ManagedChannel::shutdownNow);
        controller.close();
        issuer.close();
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
}
