package dev.waymark.api.client;

import com.google.common.net.InetAddresses;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import io.grpc.CallCredentials;
import io.grpc.ChannelCredentials;
import io.grpc.CompositeChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.Metadata;
import io.grpc.TlsChannelCredentials;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * How a client trusts a controller and proves itself. Files are read for each connection, so they can be renewed in place.
 *
 * @param tokenFile outranks {@code token}
 * @param ca null to trust what the JVM trusts
 * @param plainText whether a token may go beyond loopback without TLS
 */
public record Credentials(
        @Nullable BearerToken token,
        @Nullable Path tokenFile,
        @Nullable Path ca,
        @Nullable Path certificate,
        @Nullable Path key,
        boolean plainText) {
    public static final Credentials NONE = new Credentials(null, null, null, null, null, false);
    public static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

    public Credentials {
        if ((certificate == null) != (key == null)) {
            throw WaymarkException.badRequest("--cert and --key go together");
        }
    }

    /** Takes the options that are given, and for each other its variable. An empty variable counts as absent. */
    public static Credentials of(
            Map<String, String> variables,
            @Nullable Path tokenFile,
            @Nullable Path ca,
            @Nullable Path certificate,
            @Nullable Path key,
            boolean plainText) {
        Function<String, Optional<String>> variable =
                name -> Optional.ofNullable(variables.get("WAYMARK_" + name)).filter(value -> !value.isBlank());
        BearerToken token;
        try {
            token = tokenFile != null
                    ? null
                    : variable.apply("TOKEN").map(BearerToken::of).orElse(null);
        } catch (WaymarkException e) {
            throw e.at("$WAYMARK_TOKEN");
        }
        return new Credentials(
                token,
                token != null ? null : either(tokenFile, variable.apply("TOKEN_FILE")),
                either(ca, variable.apply("CA")),
                either(certificate, variable.apply("CERT")),
                either(key, variable.apply("KEY")),
                plainText
                        || variable.apply("PLAIN_TEXT")
                                .filter(value -> value.matches("(?i)true|yes|1"))
                                .isPresent());
    }

    public boolean hasTlsFiles() {
        return ca != null || certificate != null;
    }

    /** The token to send to a host, if there is one. It refuses to give one away in the clear. */
    public Optional<BearerToken> tokenFor(String host, boolean tls) {
        Optional<BearerToken> own = Optional.ofNullable(tokenFile == null ? token : BearerToken.read(tokenFile));
        if (own.isPresent() && !tls && !plainText && !isLoopback(host)) {
            throw WaymarkException.badRequest(
                    "the token would go to " + Text.printable(host) + " without TLS; --plain-text accepts that");
        }
        return own;
    }

    public SSLContext sslContext() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keyManagers(), ca == null ? null : new TrustManager[] {Pem.trust(ca)}, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** For a gRPC channel. A CA or a certificate implies TLS. */
    public ChannelCredentials channelTo(String host, boolean tls) {
        boolean secure = tls || hasTlsFiles();
        ChannelCredentials transport = secure ? tlsChannel() : InsecureChannelCredentials.create();
        return tokenFor(host, secure)
                .map(own -> CompositeChannelCredentials.create(transport, new Bearer(own)))
                .orElse(transport);
    }

    /** By its spelling alone, since whoever runs the DNS can point any other name there. */
    public static boolean isLoopback(String host) {
        String bare = host.startsWith("[") && host.endsWith("]") ? host.substring(1, host.length() - 1) : host;
        return bare.equalsIgnoreCase("localhost")
                || (InetAddresses.isInetAddress(bare)
                        && !bare.contains("%")
                        && InetAddresses.forString(bare).isLoopbackAddress());
    }

    private ChannelCredentials tlsChannel() {
        TlsChannelCredentials.Builder tls = TlsChannelCredentials.newBuilder();
        if (ca != null) {
            tls.trustManager(Pem.trust(ca));
        }
        Optional.ofNullable(keyManagers()).ifPresent(tls::keyManager);
        return tls.build();
    }

    private KeyManager @Nullable [] keyManagers() {
        return certificate == null || key == null ? null : Pem.keyManagers(Pem.identity(certificate, key));
    }

    private static @Nullable Path either(@Nullable Path given, Optional<String> variable) {
        return given != null ? given : variable.map(Path::of).orElse(null);
    }

    private static final class Bearer extends CallCredentials {
        private final BearerToken token;

        Bearer(BearerToken token) {
            this.token = token;
        }

        @Override
        public void applyRequestMetadata(RequestInfo request, Executor executor, MetadataApplier applier) {
            Metadata headers = new Metadata();
            headers.put(AUTHORIZATION, token.header());
            applier.apply(headers);
        }
    }
}
