package dev.waymark.push.gribi;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.Pem;
import io.grpc.ChannelCredentials;
import io.grpc.TlsChannelCredentials;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The PEM files for a TLS connection.
 *
 * @param ca null to trust what the JVM trusts
 * @param serverName what the router's certificate must name, if not the host that is dialled
 */
public record Tls(
        @Nullable Path ca,
        @Nullable Identity identity,
        @Nullable String serverName) {
    /** What Waymark shows to a router that asks for a client certificate. */
    public record Identity(Path certificate, Path key) {}

    /**
     * Reads the files as they are now.
     *
     * @throws WaymarkException naming the file that cannot be used, and why
     */
    public ChannelCredentials credentials() {
        TlsChannelCredentials.Builder credentials = TlsChannelCredentials.newBuilder();
        if (ca != null) {
            credentials.trustManager(Pem.trust(ca));
        }
        if (identity != null) {
            credentials.keyManager(Pem.keyManagers(Pem.identity(identity.certificate, identity.key)));
        }
        return credentials.build();
    }
}
