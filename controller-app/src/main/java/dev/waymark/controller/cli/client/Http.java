package dev.waymark.controller.cli.client;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.Message;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.BearerToken;
import dev.waymark.api.client.Credentials;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Failure;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Carries the API's messages to a controller and back. Every fault is a {@link WaymarkException}. */
public final class Http {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration ANSWER_TIMEOUT = Duration.ofMinutes(10);
    /** Six heartbeats. */
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(1);

    private static final String AUTHORIZATION = "Authorization";
    private static final int SHORT_BODY = 1 << 20;
    private static final String DATA = "data:";

    private final String server;
    private final Credentials credentials;
    private final @Nullable SSLContext tls;
    private final HttpClient client;

    Http(String address, Credentials credentials) {
        this.credentials = credentials;
        if (address.contains("@")) {
            throw WaymarkException.badRequest(
                    "the controller's URL takes no login; give a token with --token-file or $WAYMARK_TOKEN");
        }
        server = (address.contains("://") ? address : (credentials.hasTlsFiles() ? "https://" : "http://") + address)
                .replaceAll("/+$", "");
        try {
            HttpRequest.newBuilder(URI.create(server));
        } catch (IllegalArgumentException e) {
            throw WaymarkException.badRequest(
                    "\"" + address + "\" is not a controller's URL, such as " + ControllerClient.DEFAULT_URL);
        }
        tls = isHttps() ? credentials.sslContext() : null;
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT_TIMEOUT);
        client = (tls == null ? builder : builder.sslContext(tls)).build();
    }

    public <B extends Message.Builder> B get(Target target, B answer) {
        return call("GET", target, BodyPublishers.noBody(), answer);
    }

    public <B extends Message.Builder> B delete(Target target, B answer) {
        return call("DELETE", target, BodyPublishers.noBody(), answer);
    }

    <B extends Message.Builder> B send(String method, Target target, Message body, B answer) {
        return call(method, target, BodyPublishers.ofString(Json.print(body)), answer);
    }

    public <B extends Message.Builder> B call(String method, Target target, BodyPublisher body, B answer) {
        try {
            return exchange(method, target, body, answer);
        } catch (WaymarkException e) {
            if (e.getCause() instanceof IOException
                    && (body.contentLength() < 0 || body.contentLength() > SHORT_BODY)) {
                requireAdmitted(method, target, answer);
            }
            throw e;
        }
    }

    /** A controller hangs up on a long body that it has refused, and the client then drops the answer. No route takes this short one. */
    private void requireAdmitted(String method, Target target, Message.Builder answer) {
        try {
            exchange(method, target, BodyPublishers.ofString("?"), answer);
        } catch (WaymarkException e) {
            if (e.code() == Failure.Code.UNAUTHENTICATED || e.code() == Failure.Code.FORBIDDEN) {
                throw e;
            }
        }
    }

    private <B extends Message.Builder> B exchange(String method, Target target, BodyPublisher body, B answer) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(uri(target)).method(method, body).timeout(ANSWER_TIMEOUT);
        target.headers().forEach(request::header);
        token().ifPresent(token -> request.header(AUTHORIZATION, token.header()));
        try {
            HttpResponse<InputStream> response = persist(request.build(), body.contentLength() >= 0);
            try (InputStream content = response.body()) {
                if (response.statusCode() / 100 != 2) {
                    throw advised(Problems.read(server, response.statusCode(), content));
                }
                return response.statusCode() == 204 ? answer : read(() -> Json.read(content, answer));
            }
        } catch (IOException e) {
            throw absent(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new WaymarkException(Failure.Code.UNAVAILABLE, "interrupted while waiting for " + server, e);
        }
    }

    /**
     * Gives server-sent events to a reader until it says no, and returns that event. Unlike the newer client, a URL connection can time out
     * between two reads.
     *
     * @param question is posted, if there is one
     */
    <B extends Message.Builder> B follow(
            Target target, @Nullable Message question, Supplier<B> blank, Predicate<B> reader) {
        InputStream events = open(target, question);
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(events, StandardCharsets.UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith(DATA)) {
                    String data = line.substring(DATA.length());
                    B event = read(() -> Json.read(data, blank.get()));
                    if (!reader.test(event)) {
                        return event;
                    }
                }
            }
        } catch (IOException e) {
            throw new WaymarkException(
                    Failure.Code.UNAVAILABLE, "the stream from " + server + " broke off" + reason(e), e);
        }
        throw new WaymarkException(Failure.Code.UNAVAILABLE, server + " ended the stream");
    }

    /** A request that was shed has done nothing, so any may be sent again, unless its body is a stream that is now spent. */
    private HttpResponse<InputStream> persist(HttpRequest request, boolean repeatable)
            throws IOException, InterruptedException {
        Backoff backoff = new Backoff();
        while (true) {
            HttpResponse<InputStream> response = client.send(request, BodyHandlers.ofInputStream());
            Optional<Duration> pause = response.statusCode() == 429 && repeatable
                    ? backoff.next(response.headers().firstValue("Retry-After"))
                    : Optional.empty();
            if (pause.isEmpty()) {
                return response;
            }
            response.body().close();
            Thread.sleep(pause.get().toMillis());
        }
    }

    private InputStream open(Target target, @Nullable Message question) {
        Backoff backoff = new Backoff();
        try {
            while (true) {
                HttpURLConnection connection = connect(target, question);
                int status = connection.getResponseCode();
                if (status == HttpURLConnection.HTTP_OK) {
                    return connection.getInputStream();
                }
                Optional<Duration> pause = status == 429 && question != null
                        ? backoff.next(Optional.ofNullable(connection.getHeaderField("Retry-After")))
                        : Optional.empty();
                if (pause.isEmpty()) {
                    throw advised(Problems.read(
                            server,
                            status,
                            Objects.requireNonNullElse(connection.getErrorStream(), InputStream.nullInputStream())));
                }
                connection.disconnect();
                Uninterruptibles.sleepUninterruptibly(pause.get());
            }
        } catch (IOException e) {
            throw absent(e);
        }
    }

    private HttpURLConnection connect(Target target, @Nullable Message question) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) uri(target).toURL().openConnection();
        connection.setConnectTimeout((int) CONNECT_TIMEOUT.toMillis());
        connection.setReadTimeout((int) LONGEST_SILENCE.toMillis());
        connection.setInstanceFollowRedirects(false);
        token().ifPresent(token -> connection.setRequestProperty(AUTHORIZATION, token.header()));
        if (tls != null && connection instanceof HttpsURLConnection secure) {
            secure.setSSLSocketFactory(tls.getSocketFactory());
        }
        if (question != null) {
            target.headers().forEach(connection::setRequestProperty);
            connection.setDoOutput(true);
            connection.getOutputStream().write(Json.print(question).getBytes(StandardCharsets.UTF_8));
        }
        return connection;
    }

    private boolean isHttps() {
        return server.regionMatches(true, 0, "https:", 0, "https:".length());
    }

    private Optional<BearerToken> token() {
        return credentials.tokenFor(URI.create(server).getHost(), isHttps());
    }

    private WaymarkException advised(WaymarkException failure) {
        return failure.code() == Failure.Code.UNAUTHENTICATED && token().isEmpty()
                ? new WaymarkException(
                        failure.code(), failure.getMessage() + "; give one with --token-file or $WAYMARK_TOKEN")
                : failure;
    }

    private URI uri(Target target) {
        return URI.create(server + "/api/v1/" + target.path());
    }

    private <B> B read(Supplier<B> reading) {
        try {
            return reading.get();
        } catch (WaymarkException e) {
            throw new WaymarkException(
                    Failure.Code.UNAVAILABLE, "the answer of " + server + " cannot be read: " + e.getMessage(), e);
        }
    }

    private WaymarkException absent(IOException cause) {
        if (Throwables.getCausalChain(cause).stream().anyMatch(SSLException.class::isInstance)) {
            boolean untrusted =
                    Throwables.getCausalChain(cause).stream().anyMatch(CertificateException.class::isInstance);
            return new WaymarkException(
                    Failure.Code.UNAVAILABLE,
                    "TLS with " + server + " failed ("
                            + Throwables.getRootCause(cause).getMessage() + ")"
                            + (untrusted
                                    ? "; its certificate must name this host, and come from the authority in --ca"
                                    : ""),
                    cause);
        }
        return new WaymarkException(
                Failure.Code.UNAVAILABLE,
                "no controller answers at " + server + reason(cause)
                        + "; start one with `waymark serve`, or give --server",
                cause);
    }

    private static String reason(IOException cause) {
        return cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")";
    }
}
